import { WAIT_CLOCKS_PER_SAMPLE } from './commands.ts';
import type { Log } from './program.ts';

/**
 * Cuts a log's time into steps of one frame. A step is shorter where the loop begins or ends inside it, so that each
 * pass starts with a step.
 */
export class LogClock {
  /** The waits before the present step, and in it. */
  tick = 0;
  waits = 0;

  readonly #log: Log;
  /** The waits from the log's start to the present step, within its pass. */
  #position = 0;
  /** What `sampleAt(tick)` rounded away. Carrying it keeps sample times exact however long the song runs. */
  #remainder = 0;

  constructor(log: Log) {
    this.#log = log;
  }

  reset(): void {
    this.tick = this.waits = this.#position = this.#remainder = 0;
  }

  nextStep(): void {
    const { loop, duration, frameWaits, fmClock } = this.#log;
    this.#remainder =
      (this.#remainder + this.waits * fmClock - this.samplesTo(this.waits) * WAIT_CLOCKS_PER_SAMPLE) | 0;
    this.tick += this.waits;
    this.#position += this.waits;
    this.waits = frameWaits;
    if (loop === null) return;
    if (this.#position === duration) this.#position = loop.time;
    this.waits = Math.min(frameWaits, (this.#position < loop.time ? loop.time : duration) - this.#position);
  }

  /** The chip samples from the step's start to this many waits into it. */
  samplesTo(waits: number): number {
    return ((this.#remainder + waits * this.#log.fmClock) / WAIT_CLOCKS_PER_SAMPLE) | 0;
  }
}
