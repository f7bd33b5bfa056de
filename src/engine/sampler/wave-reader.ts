import type { Wave } from '../../voices/sampled.ts';
import { type Kernel, kernels, MAX_TAPS } from './kernels.ts';

/** Samples between two looks at a note's pitch and level: 1.2 ms. */
export const BLOCK = 64;
export const MAX_STEP = 64;

const NO_WAVE: Wave = { name: '', samples: new Int16Array(), rate: 1, loop: null };
/** The stretch of a wave that one block reads, with its loop laid out straight. Readers take turns with it. */
const span = new Float64Array(BLOCK * MAX_STEP + MAX_TAPS + 2);

/** Reads a wave at any speed, without aliasing. */
export class WaveReader {
  /** Wave samples per output sample, up to `MAX_STEP`. */
  step = 0.5;
  readonly #kernels = kernels();
  #wave = NO_WAVE;
  #position = 0.5;

  /** Whether an unlooped wave has passed right through the filter. */
  get ended(): boolean {
    return this.#wave.loop === null && this.#position > this.#wave.samples.length + this.#kernel().taps / 2;
  }

  start(wave: Wave): void {
    this.#wave = wave;
    this.#position = 0;
  }

  /** Lets go of the wave, so that a closed bank can be collected. */
  stop(): void {
    this.#wave = NO_WAVE;
  }

  /** Writes the next `count` samples, at most `BLOCK`, at the wave's own scale. */
  read(out: Float64Array, count: number): void {
    const { taps, phases, weights } = this.#kernel();
    const step = this.step;
    const whole = Math.floor(this.#position) | 0;
    let offset = this.#position - whole;
    this.#gather(whole - (taps >> 1) + 1, (Math.ceil(offset + count * step) | 0) + taps);
    const source = span;
    for (let index = 0; index < count; index++) {
      let at = offset | 0;
      let weight = (((offset - at) * phases + 0.5) | 0) * taps;
      let even = 0;
      let odd = 0;
      for (const end = at + taps; at < end; at += 8, weight += 8) {
        even += source[at] * weights[weight] + source[at + 2] * weights[weight + 2];
        odd += source[at + 1] * weights[weight + 1] + source[at + 3] * weights[weight + 3];
        even += source[at + 4] * weights[weight + 4] + source[at + 6] * weights[weight + 6];
        odd += source[at + 5] * weights[weight + 5] + source[at + 7] * weights[weight + 7];
      }
      out[index] = even + odd;
      offset += step;
    }
    this.skip(count);
  }

  /** The position goes back only once the whole filter is past the loop's end, so what it looks back on is true. */
  skip(count: number): void {
    this.#position += count * this.step;
    const { loop } = this.#wave;
    if (loop === null || this.#position < loop.end + MAX_TAPS) return;
    const base = loop.start + MAX_TAPS;
    this.#position = base + ((this.#position - base) % (loop.end - loop.start));
  }

  #kernel(): Kernel {
    let index = 0;
    while (index < this.#kernels.length - 1 && this.#kernels[index].maxStep < this.step) index++;
    return this.#kernels[index];
  }

  #gather(first: number, count: number): void {
    const { samples, loop } = this.#wave;
    const end = loop === null ? samples.length : loop.end;
    let from = loop !== null && first >= end ? loop.start + ((first - loop.start) % (end - loop.start)) : first;
    for (let index = 0; index < count; index++, from++) {
      if (from === end && loop !== null) from = loop.start;
      span[index] = from >= 0 && from < end ? samples[from] : 0;
    }
  }
}
