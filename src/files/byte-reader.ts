import { hex } from './hex.ts';
import { InputError } from './input-error.ts';

/** Reads numbers at offsets of a file. A read outside it is an `InputError` that says where. */
export class ByteReader {
  readonly bytes: Uint8Array;
  readonly #view: DataView;
  readonly #little: boolean;

  constructor(bytes: Uint8Array, order: 'big' | 'little') {
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#little = order === 'little';
  }

  get length(): number {
    return this.bytes.length;
  }

  has(offset: number, size = 1): boolean {
    return offset >= 0 && size >= 0 && offset + size <= this.bytes.length;
  }

  u8(offset: number): number {
    return this.#view.getUint8(this.#check(offset, 1));
  }

  s8(offset: number): number {
    return this.#view.getInt8(this.#check(offset, 1));
  }

  u16(offset: number): number {
    return this.#view.getUint16(this.#check(offset, 2), this.#little);
  }

  s16(offset: number): number {
    return this.#view.getInt16(this.#check(offset, 2), this.#little);
  }

  u32(offset: number): number {
    return this.#view.getUint32(this.#check(offset, 4), this.#little);
  }

  s32(offset: number): number {
    return this.#view.getInt32(this.#check(offset, 4), this.#little);
  }

  /** A view, not a copy. */
  slice(offset: number, size: number): Uint8Array {
    return this.bytes.subarray(this.#check(offset, size), offset + size);
  }

  #check(offset: number, size: number): number {
    if (this.has(offset, size)) return offset;
    throw new InputError(
      `the data ends at ${hex(this.bytes.length, 4)}, but more is needed at ${hex(Math.max(0, offset), 4)}`,
    );
  }
}

/** Whether the ASCII `signature` stands at `offset`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  for (let index = 0; index < signature.length; index++) {
    if (bytes[offset + index] !== signature.charCodeAt(index)) return false;
  }
  return true;
}
