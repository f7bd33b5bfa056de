import { MAX_BLOCK } from '../block.ts';
import { chipRate } from '../console.ts';
import { windowedSinc } from '../windowed-sinc.ts';

/** A PSG tick is exactly 5/21 of a sample on either console, so 21 kernels put each of the chip's edges in its place. */
const PHASES = 21;
/** Time here is in 256ths of a phase, for the periods between the chip's own that a live note may have. */
export const FINE_BITS = 8;
export const UNITS_PER_SAMPLE = PHASES << FINE_BITS;

/** With these, images that could fold below 20 kHz are over 70 dB down. The delay is half the span. */
const SPAN = 16;
const CUTOFF_HERTZ = 25_000;
const KAISER_BETA = 7;
const TAPS = SPAN + 1;
/** What a step of 1 comes out as. */
export const STEP_GAIN = 1 << 14;

/**
 * The differences of a filtered step, for each phase and the one after the last. A sampled sinc would not do: summing
 * it lifts the low aliases by 20 dB. They are whole numbers that add up to `STEP_GAIN`, so the sum can never drift.
 */
function designKernels(): Int16Array {
  const impulse = windowedSinc(SPAN * PHASES, 0.5, CUTOFF_HERTZ / chipRate('ntsc') / PHASES, KAISER_BETA);
  const rising = [0];
  for (const [index, weight] of impulse.entries()) rising.push(rising[index] + weight);
  const step = (time: number): number => Math.round(STEP_GAIN * rising[Math.max(0, Math.min(impulse.length, time))]);
  return Int16Array.from({ length: (PHASES + 1) * TAPS }, (_, index) => {
    const time = (index % TAPS) * PHASES - Math.floor(index / TAPS);
    return step(time + PHASES) - step(time);
  });
}

const KERNELS = designKernels();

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
    const sample = (time / UNITS_PER_SAMPLE) | 0;
    const phase = (time - sample * UNITS_PER_SAMPLE) >> FINE_BITS;
    const later = Math.imul(change, time & ((1 << FINE_BITS) - 1)) >> FINE_BITS;
    this.#spread(sample, phase, change - later);
    if (later !== 0) this.#spread(sample, phase + 1, later);
    this.#end = Math.max(this.#end, sample + TAPS);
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

  #spread(sample: number, phase: number, change: number): void {
    const differences = this.#differences;
    for (let tap = 0; tap < TAPS; tap++) differences[sample + tap] += Math.imul(change, KERNELS[phase * TAPS + tap]);
  }
}
