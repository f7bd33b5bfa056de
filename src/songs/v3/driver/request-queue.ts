import type { Bank } from '../program.ts';

const CAPACITY = 4;

/** The requests that wait for the next frame. Each remembers the bank whose number it is. */
export class RequestQueue {
  length = 0;
  readonly numbers = new Uint8Array(CAPACITY);
  readonly banks: Bank[];

  constructor(bank: Bank) {
    this.banks = new Array(CAPACITY).fill(bank);
  }

  /** Request 0 is none, and a fifth request is lost. */
  add(number: number, bank: Bank): void {
    if (number === 0 || this.length === CAPACITY) return;
    this.numbers[this.length] = number;
    this.banks[this.length++] = bank;
  }
}
