/** Upper-case hex digits, padded to `digits`. */
export function hexDigits(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** A number as Mega Drive documents write it: `$1F`. */
export function hex(value: number, digits = 2): string {
  return `$${hexDigits(value, digits)}`;
}

/** Bytes as in a hex editor: `EF 00 80`. */
export function hexBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => hexDigits(byte)).join(' ');
}
