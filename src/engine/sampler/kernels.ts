import { windowedSinc } from '../../chips/windowed-sinc.ts';

/** A windowed sinc, sampled at `phases` offsets between two samples of a wave. */
export interface Kernel {
  /** The fastest that a wave may be read through it, in its samples per output sample. */
  readonly maxStep: number;
  /** A multiple of 8. */
  readonly taps: number;
  readonly phases: number;
  /** `taps` weights for each phase, the last phase being a whole sample on. */
  readonly weights: Float32Array;
}

/**
 * Sixteen taps under this Kaiser window are flat to 3/8 of a wave's rate and about 65 dB down from 5/8. At the chip
 * rate, what lies between those folds back above 20 kHz. A wave that is read faster than the output needs the same
 * filter stretched by as much.
 */
const TAPS = 16;
const KAISER_BETA = 6.4;
const PHASES = 1024;
const STRETCHES = [1, 1.5, 2, 3, 4, 6, 8, 12, 16];

export const MAX_TAPS = TAPS * STRETCHES[STRETCHES.length - 1];

function stretched(stretch: number): Kernel {
  const taps = TAPS * stretch;
  const phases = Math.ceil(PHASES / stretch);
  const weights = new Float32Array((phases + 1) * taps);
  for (let phase = 0; phase <= phases; phase++) {
    weights.set(windowedSinc(taps, phase / phases, 0.5 / stretch, KAISER_BETA), phase * taps);
  }
  return { maxStep: stretch, taps, phases, weights };
}

let shared: readonly Kernel[] | undefined;

/** By rising `maxStep`. Built by the first sampler, and shared. */
export function kernels(): readonly Kernel[] {
  shared ??= STRETCHES.map(stretched);
  return shared;
}
