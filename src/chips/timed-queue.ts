import { FAR_FUTURE } from './block.ts';

/** Times wrap at 29 bits, so that they stay small integers for ever. Only differences are read. */
const SPARE_BITS = 3;

function wrap(time: number): number {
  return (time << SPARE_BITS) >> SPARE_BITS;
}

/** Words that wait for their sample, first in, first out. When it `isFull`, take one before adding one. */
export class TimedQueue {
  readonly #times: Int32Array;
  readonly #words: Int32Array;
  readonly #mask: number;
  #first = 0;
  #length = 0;
  #now = 0;

  /** `capacity` is a power of two. */
  constructor(capacity: number) {
    this.#times = new Int32Array(capacity);
    this.#words = new Int32Array(capacity);
    this.#mask = capacity - 1;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  get isFull(): boolean {
    return this.#length > this.#mask;
  }

  /** The sample of the present block at which the first word is due; negative if it is overdue. */
  get due(): number {
    return this.#length === 0 ? FAR_FUTURE : wrap(this.#times[this.#first] - this.#now);
  }

  add(samplesAhead: number, word: number): void {
    const at = (this.#first + this.#length++) & this.#mask;
    this.#times[at] = this.#now + samplesAhead;
    this.#words[at] = word;
  }

  take(): number {
    const word = this.#words[this.#first];
    // Starting over when empty leaves most of a lightly used queue's memory untouched.
    this.#first = --this.#length === 0 ? 0 : (this.#first + 1) & this.#mask;
    return word;
  }

  clear(): void {
    this.#length = 0;
  }

  endBlock(length: number): void {
    this.#now = wrap(this.#now + length);
  }
}
