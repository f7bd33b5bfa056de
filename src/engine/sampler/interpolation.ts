import { windowedSinc } from '../../chips/windowed-sinc.ts';

/** Samples between two looks at a note's pitch and level: 1.2 ms. */
export const BLOCK = 64;
/** In wave samples per output sample. */
export const MAX_STEP = 64;

/**
 * Sixteen taps under this Kaiser window are flat to 3/8 of a rate and about 65 dB down from 5/8. At the chip rate,
 * what lies between those folds back to above 20 kHz.
 */
const TAPS = 16;
const KAISER_BETA = 6.4;
/** Up to this step a wave holds nothing that folds back to below 20 kHz, and only its images must go. */
const UNFILTERED_STEP = 1.25;
/** A wave that is read faster needs the filter stretched by as much. */
const STRETCHES = [1.5, 2, 2.5, 3, 4, 6, 8, 12, 16];
const PHASES = 1024;
/** The spline looks one sample further each way than the filter before it. */
const SPLINE_TAPS = TAPS + 4;

export const MAX_TAPS = TAPS * STRETCHES[STRETCHES.length - 1];

/** What one block reads and yields. All notes take turns with these. */
export const input = new Float64Array(BLOCK * MAX_STEP + MAX_TAPS + 2);
export const output = new Float64Array(BLOCK);
const doubled = new Float64Array(2 * (BLOCK * UNFILTERED_STEP + 5));

/** Where a block begins between two samples, and how fast it moves. Fields, because V8 would box such arguments. */
export interface Motion {
  readonly fraction: number;
  readonly step: number;
}

export interface Interpolator {
  readonly maxStep: number;
  /** Even. `input` must begin `taps / 2 - 1` samples before the block does. */
  readonly taps: number;
  run(motion: Motion, count: number): void;
}

/** The symmetric filter that finds the value midway between two samples. */
const MIDWAY = Float64Array.from(windowedSinc(TAPS, 0.5, 0.5, KAISER_BETA));

/**
 * Doubles a wave's rate. Sample 2 of `to` is the one at which the block begins. Here and below, a loop takes its
 * tables and weights into locals, which V8 checks only once.
 */
function double(from: Float64Array, to: Float64Array, count: number): void {
  const h0 = MIDWAY[0];
  const h1 = MIDWAY[1];
  const h2 = MIDWAY[2];
  const h3 = MIDWAY[3];
  const h4 = MIDWAY[4];
  const h5 = MIDWAY[5];
  const h6 = MIDWAY[6];
  const h7 = MIDWAY[7];
  for (let at = 0; at < count; at++) {
    const outer =
      h0 * (from[at + 1] + from[at + 16]) +
      h1 * (from[at + 2] + from[at + 15]) +
      (h2 * (from[at + 3] + from[at + 14]) + h3 * (from[at + 4] + from[at + 13]));
    const inner =
      h4 * (from[at + 5] + from[at + 12]) +
      h5 * (from[at + 6] + from[at + 11]) +
      (h6 * (from[at + 7] + from[at + 10]) + h7 * (from[at + 8] + from[at + 9]));
    to[2 * at] = from[at + 8];
    to[2 * at + 1] = outer + inner;
  }
}

/**
 * Most notes read their wave slowly, so the sharp filter runs once for each wave sample, and a cubic B-spline
 * through the doubled wave is enough for the rest. It dulls the top about as the consoles' own playback does.
 */
class Spline implements Interpolator {
  readonly maxStep = UNFILTERED_STEP;
  readonly taps = SPLINE_TAPS;

  run({ fraction, step }: Motion, count: number): void {
    const points = doubled;
    const out = output;
    double(input, points, ((fraction + count * step) | 0) + 3);
    let position = 2 * fraction + 1;
    for (let index = 0; index < count; index++) {
      const at = position | 0;
      const t = position - at;
      const before = points[at];
      const here = points[at + 1];
      const next = points[at + 2];
      const cubic = (points[at + 3] - before) * (1 / 6) + (here - next) * 0.5;
      const square = (before + next) * 0.5 - here;
      out[index] = ((cubic * t + square) * t + (next - before) * 0.5) * t + here + square * (1 / 3);
      position += 2 * step;
    }
  }
}

/** A low-pass filter, tabled at many offsets between two samples. */
class Decimator implements Interpolator {
  readonly maxStep: number;
  readonly taps: number;
  readonly #phases: number;
  readonly #weights: Float32Array;

  constructor(stretch: number) {
    this.maxStep = stretch;
    this.taps = TAPS * stretch;
    this.#phases = Math.ceil(PHASES / stretch);
    this.#weights = new Float32Array((this.#phases + 1) * this.taps);
    for (let phase = 0; phase <= this.#phases; phase++) {
      this.#weights.set(windowedSinc(this.taps, phase / this.#phases, 0.5 / stretch, KAISER_BETA), phase * this.taps);
    }
  }

  run({ fraction, step }: Motion, count: number): void {
    const { taps } = this;
    const weights = this.#weights;
    const phases = this.#phases;
    const from = input;
    const out = output;
    for (let index = 0; index < count; index++) {
      const position = fraction + index * step;
      let at = position | 0;
      let weight = (((position - at) * phases + 0.5) | 0) * taps;
      let even = 0;
      let odd = 0;
      for (const end = at + taps; at < end; at += 4, weight += 4) {
        even += from[at] * weights[weight] + from[at + 2] * weights[weight + 2];
        odd += from[at + 1] * weights[weight + 1] + from[at + 3] * weights[weight + 3];
      }
      out[index] = even + odd;
    }
  }
}

let shared: readonly Interpolator[] | undefined;

/** By rising `maxStep`. Built by the first sampler, and shared. */
export function interpolators(): readonly Interpolator[] {
  shared ??= [new Spline(), ...STRETCHES.map((stretch) => new Decimator(stretch))];
  return shared;
}
