import { MAX_BLOCK } from '../block.ts';
import { chipRate } from '../console.ts';
import { windowedSinc } from '../windowed-sinc.ts';

/** Time here is in 21sts of a sample, because a PSG tick is exactly 5 of them on either console. */
export const UNITS_PER_SAMPLE = 21;

/** With these, images that could fold below 20 kHz are over 70 dB down. The delay is half the taps. */
const TAPS = 16;
const CUTOFF_HERTZ = 25_000;
const KAISER_BETA = 7;
/** What a step of 1 comes out as. */
export const STEP_GAIN = 1 << 14;

/** Whole numbers that add up to exactly `STEP_GAIN`, so that the running sum can never drift. */
function kernelAt(phase: number): number[] {
  const weights = windowedSinc(TAPS, phase / UNITS_PER_SAMPLE, CUTOFF_HERTZ / chipRate('ntsc'), KAISER_BETA);
  const whole = weights.map((weight) => Math.round(weight * STEP_GAIN));
  whole[TAPS / 2] += STEP_GAIN - whole.reduce((sum, weight) => sum + weight);
  return whole;
}

const KERNELS = Int16Array.from(Array.from({ length: UNITS_PER_SAMPLE }, (_, phase) => kernelAt(phase)).flat());

/** Turns jumps in level into band-limited samples: each is spread over a few differences, which are then summed. */
export class StepBuffer {
  readonly #differences = new Int32Array(MAX_BLOCK + TAPS);
  #sum = 0;
  /** The differences from here on are all 0. */
  #end = 0;

  /** Whether every step has come out. */
  get isSettled(): boolean {
    return this.#end === 0;
  }

  add(time: number, change: number): void {
    const differences = this.#differences;
    const first = (time / UNITS_PER_SAMPLE) | 0;
    const kernel = (time - first * UNITS_PER_SAMPLE) * TAPS;
    for (let tap = 0; tap < TAPS; tap++) differences[first + tap] += Math.imul(change, KERNELS[kernel + tap]);
    this.#end = Math.max(this.#end, first + TAPS);
  }

  /** Moves the block's `length` samples to `out`. */
  drain(out: Int32Array, length: number): void {
    if (this.#end === 0) {
      out.fill(this.#sum, 0, length);
      return;
    }
    const differences = this.#differences;
    let sum = this.#sum;
    for (let at = 0; at < length; at++) {
      sum = (sum + differences[at]) | 0;
      out[at] = sum;
    }
    this.#sum = sum;
    differences.copyWithin(0, length, length + TAPS).fill(0, TAPS, length + TAPS);
    this.#end = Math.max(0, this.#end - length);
  }

  clear(): void {
    this.#differences.fill(0);
    this.#sum = this.#end = 0;
  }
}
