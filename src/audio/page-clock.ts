/** Readings kept, and the least time between two. Their median rides out a late callback, and follows slow drift. */
const READINGS = 41;
const READING_MILLISECONDS = 25;
/** A step of this size is no jitter: the device has dropped out or changed, and the old readings are void. */
const JUMP_MILLISECONDS = 15;
const JUMP_READINGS = 4;
/** So is a smaller step, such as one lost block, that the readings agree on this closely. */
const SLIP_MILLISECONDS = 2;
const AGREEMENT_MILLISECONDS = 0.5;

/** Maps the audio clock to `performance.now()`, which is what Web MIDI and animation go by. */
export class PageClock {
  #offsets: number[] = [];
  #offset = 0;
  #lastReading = Number.NEGATIVE_INFINITY;

  /** Takes a reading: the audio of `audioSeconds` leaves the device at `pageTime`. */
  observe(audioSeconds: number, pageTime: number): void {
    const isSettling = this.#offsets.length < JUMP_READINGS;
    // Spaced by page time, the late readings would be the ones picked.
    const gap = 1000 * audioSeconds - this.#lastReading;
    if (gap <= 0 || (gap < READING_MILLISECONDS && !isSettling)) return;
    if (gap > READINGS * READING_MILLISECONDS) this.#offsets = [];
    this.#lastReading = 1000 * audioSeconds;
    this.#offsets = [...this.#offsets.slice(1 - READINGS), pageTime - 1000 * audioSeconds];
    const latest = this.#offsets.slice(-JUMP_READINGS);
    const step =
      Math.max(...latest) - Math.min(...latest) < AGREEMENT_MILLISECONDS ? SLIP_MILLISECONDS : JUMP_MILLISECONDS;
    if (latest.every((offset) => Math.abs(offset - this.#offset) > step)) this.#offsets = latest;
    this.#offset = this.#offsets.toSorted((a, b) => a - b)[this.#offsets.length >> 1];
  }

  toPageTime(audioSeconds: number): number {
    return 1000 * audioSeconds + this.#offset;
  }
}
