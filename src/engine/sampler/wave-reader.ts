import type { Wave } from '../../voices/sampled.ts';
import { type Interpolator, input, interpolators, MAX_TAPS, type Motion } from './interpolation.ts';

const NO_WAVE: Wave = { name: '', samples: new Int16Array(), rate: 1, loop: null };

/** A note's place in its wave. */
export class WaveReader implements Motion {
  /** Wave samples per output sample, up to `MAX_STEP`. */
  step = 0;
  fraction = 0;
  #whole = 0;
  #wave = NO_WAVE;
  readonly #interpolators = interpolators();

  /** Whether an unlooped wave has passed right through the filter. */
  get ended(): boolean {
    return this.#wave.loop === null && this.#whole > this.#wave.samples.length + (this.#interpolator().taps >> 1);
  }

  start(wave: Wave): void {
    this.#wave = wave;
    this.#whole = 0;
    this.fraction = 0;
  }

  /** Lets go of the wave, so that a closed bank can be collected. */
  stop(): void {
    this.#wave = NO_WAVE;
  }

  /** Puts the next `count` samples, at most a block, into the interpolators' `output`. */
  read(count: number): void {
    const interpolator = this.#interpolator();
    const { taps } = interpolator;
    this.#gather(this.#whole - (taps >> 1) + 1, ((this.fraction + count * this.step) | 0) + taps);
    interpolator.run(this, count);
    this.skip(count);
  }

  /** The position goes back only once the whole filter is past the loop's end, so what it looks back on is true. */
  skip(count: number): void {
    const moved = this.fraction + count * this.step;
    this.#whole += moved | 0;
    this.fraction = moved - (moved | 0);
    const { loop } = this.#wave;
    if (loop === null || this.#whole < loop.end + MAX_TAPS) return;
    const base = loop.start + MAX_TAPS;
    this.#whole = base + ((this.#whole - base) % (loop.end - loop.start));
  }

  #interpolator(): Interpolator {
    let index = 0;
    while (index < this.#interpolators.length - 1 && this.#interpolators[index].maxStep < this.step) index++;
    return this.#interpolators[index];
  }

  /** Lays a stretch of the wave out straight, through its loop and with silence beyond its ends. */
  #gather(first: number, count: number): void {
    const { samples, loop } = this.#wave;
    const end = loop === null ? samples.length : loop.end;
    let from = loop !== null && first >= end ? loop.start + ((first - loop.start) % (end - loop.start)) : first;
    const to = input;
    let index = 0;
    for (; from < 0 && index < count; from++) to[index++] = 0;
    while (index < count && from < end) {
      for (const stop = Math.min(count, index + end - from); index < stop; ) to[index++] = samples[from++];
      if (loop !== null) from = loop.start;
    }
    while (index < count) to[index++] = 0;
  }
}
