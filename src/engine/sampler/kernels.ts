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

/** The modified Bessel function of order 0, by its series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

/** One side of the unstretched filter, at `PHASES` points a sample. */
function prototype(): Float64Array {
  const length = (TAPS / 2) * PHASES;
  return new Float64Array(length + 1).map((_, index) => {
    const angle = (Math.PI * index) / PHASES;
    return (index === 0 ? 1 : Math.sin(angle) / angle) * bessel(KAISER_BETA * Math.sqrt(1 - (index / length) ** 2));
  });
}

function stretched(shape: Float64Array, stretch: number): Kernel {
  const taps = TAPS * stretch;
  const phases = Math.ceil(PHASES / stretch);
  const weights = new Float32Array((phases + 1) * taps);
  for (let phase = 0; phase <= phases; phase++) {
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) {
      const distance = Math.abs(tap - (taps / 2 - 1) - phase / phases);
      weights[phase * taps + tap] = shape[Math.round((distance / stretch) * PHASES)];
      sum += weights[phase * taps + tap];
    }
    for (let tap = 0; tap < taps; tap++) weights[phase * taps + tap] /= sum;
  }
  return { maxStep: stretch, taps, phases, weights };
}

let shared: readonly Kernel[] | undefined;

/** By rising `maxStep`. Built by the first sampler, and shared. */
export function kernels(): readonly Kernel[] {
  if (shared) return shared;
  const shape = prototype();
  shared = STRETCHES.map((stretch) => stretched(shape, stretch));
  return shared;
}
