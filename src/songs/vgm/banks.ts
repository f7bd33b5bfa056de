import { BANK_COUNT, commandSize, DATA_BLOCK_HEADER } from './commands.ts';
import type { DataBank } from './program.ts';

/** A log's banks, each only as far as the data blocks that have been passed. */
export class Banks {
  readonly #banks: readonly DataBank[];
  readonly #sizes = new Int32Array(BANK_COUNT);

  constructor(banks: readonly DataBank[]) {
    this.#banks = banks;
  }

  reset(): void {
    this.#sizes.fill(0);
  }

  /** Passes the data block at `at`. By a loop's second pass its bank is full, so nothing is added twice. */
  pass(bytes: Uint8Array, at: number): void {
    const type = bytes[at + 2];
    if (type >= BANK_COUNT) return;
    const size = commandSize(bytes, at, 0) - DATA_BLOCK_HEADER;
    this.#sizes[type] = Math.min(this.#banks[type].bytes.length, this.#sizes[type] + size);
  }

  sizeOf(type: number): number {
    return this.#sizes[type];
  }

  /** -1 outside the bank. */
  byteAt(type: number, position: number): number {
    return position >= 0 && position < this.#sizes[type] ? this.#banks[type].bytes[position] : -1;
  }

  /** Where a block begins, which is also where the one before it ends; -1 past the end of the last. */
  boundOf(type: number, block: number): number {
    const { bounds } = this.#banks[type];
    return block < bounds.length ? bounds[block] : -1;
  }
}
