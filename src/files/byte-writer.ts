/** Up to here a loop is quicker than making a view to copy from. */
const SHORT_BYTES = 32;

/** A little-endian file that grows at its end. */
export class ByteWriter {
  #bytes = new Uint8Array(4096);
  #length = 0;

  get length(): number {
    return this.#length;
  }

  u8(...values: number[]): this {
    return this.append(values);
  }

  u16(value: number): this {
    return this.u8(value, value >> 8);
  }

  u32(value: number): this {
    return this.u16(value).u16(value >> 16);
  }

  ascii(text: string): this {
    return this.append(Array.from(text, (letter) => letter.charCodeAt(0)));
  }

  append(bytes: ArrayLike<number>, from = 0, to = bytes.length): this {
    this.#makeRoom(to - from);
    if (bytes instanceof Uint8Array && to - from > SHORT_BYTES) {
      this.#bytes.set(bytes.subarray(from, to), this.#length);
      this.#length += to - from;
    } else {
      for (let at = from; at < to; at++) this.#bytes[this.#length++] = bytes[at];
    }
    return this;
  }

  /** Replaces four bytes that were written before. */
  setU32(at: number, value: number): void {
    new DataView(this.#bytes.buffer).setUint32(at, value, true);
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  #makeRoom(size: number): void {
    if (this.#length + size <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(this.#length + size, 2 * this.#bytes.length));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}
