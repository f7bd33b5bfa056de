/** A byte as two's complement. */
export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function leastCommonMultiple(a: number, b: number): number {
  return (a / greatestCommonDivisor(a, b)) * b;
}

/** The `size` bytes of a number, lowest first. */
export function littleEndian(value: number, size: number): number[] {
  const bytes: number[] = [];
  for (let index = 0; index < size; index++) bytes.push((value >>> (8 * index)) & 0xff);
  return bytes;
}

export function bigEndian(value: number, size: number): number[] {
  return littleEndian(value, size).reverse();
}

/** The first `count` numbers from 0. A fraction is rounded down, and a count below 1 gives none. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
