import { FAR_FUTURE } from '../block.ts';
import { LFO_ENABLE } from './registers.ts';

/** Samples to a count, by rate. The divider restarts when it has all of these bits, not when it equals them. */
const PERIODS = Uint8Array.of(108, 77, 71, 67, 62, 44, 8, 5);
const TREMOLO_SHIFTS = Uint8Array.of(7, 3, 1, 0);

/** Tremolo is a triangle that starts at its deepest, which is where a disabled LFO stays. */
export function tremoloOf(count: number, depth: number): number {
  return (2 * (count < 64 ? 63 - count : count - 64)) >> TREMOLO_SHIFTS[depth];
}

/** The 7-bit counter behind vibrato and tremolo. Between writes, its value is a function of the sample. */
export class Lfo {
  #enabled = false;
  #period = PERIODS[0];
  /** The count and the divider as they stand at the sample `#origin`. */
  #origin = 0;
  #count = 0;
  #divider = 0;
  /** The first sample after the divider restarts. */
  #restart = 0;

  reset(): void {
    this.#count = this.#divider = this.#origin = 0;
    this.#configure(0);
  }

  /** Register $22, `---- errr`, in force from this sample. */
  write(sample: number, value: number): void {
    this.#moveOrigin(sample);
    this.#configure(value);
  }

  countAt(sample: number): number {
    if (!this.#enabled) return sample > this.#origin ? 0 : this.#count;
    if (sample < this.#restart) return this.#count;
    return (this.#count + 1 + (((sample - this.#restart) / this.#period) | 0)) & 127;
  }

  /** The first sample after this one by which the count may have moved `steps` on. */
  changeAfter(sample: number, steps: number): number {
    if (this.#enabled) return this.#restartAfter(sample) + (steps - 1) * this.#period;
    return this.countAt(sample) === 0 ? FAR_FUTURE : sample + 1;
  }

  endBlock(length: number): void {
    this.#moveOrigin(length);
    this.#origin -= length;
    this.#restart -= length;
  }

  #restartAfter(sample: number): number {
    return sample < this.#restart ? this.#restart : sample + this.#period - ((sample - this.#restart) % this.#period);
  }

  /** The divider runs on while the LFO is disabled. */
  #moveOrigin(sample: number): void {
    this.#count = this.countAt(sample);
    if (sample < this.#restart) this.#divider += sample - this.#origin;
    else this.#divider = 1 + ((sample - this.#restart) % this.#period);
    this.#restart = this.#restartAfter(sample);
    this.#origin = sample;
  }

  #configure(value: number): void {
    this.#enabled = (value & LFO_ENABLE) !== 0;
    this.#period = PERIODS[value & 7];
    let match = this.#divider;
    while ((match & this.#period) !== this.#period) match++;
    this.#restart = this.#origin + match - this.#divider + 1;
  }
}
