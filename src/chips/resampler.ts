import { CLOCKS_PER_SAMPLE, chipRate, FM_CLOCK, type Region, type SoundSource } from './console.ts';
import { windowedSinc } from './windowed-sinc.ts';

/** The filter is flat up to here, or to this share of the lower Nyquist frequency, and has closed by that frequency. */
const PASS_HERTZ = 18_000;
const PASS_SHARE = 0.82;
const STOP_DECIBELS = 78;
/** Kaiser's formulas for that stop band: the window's shape, and taps times the slope's width in cycles a sample. */
const KAISER_BETA = 0.1102 * (STOP_DECIBELS - 8.7);
const TAPS_TIMES_WIDTH = (STOP_DECIBELS - 7.95) / 14.36;
/** Positions between two input samples that have a kernel. Those between them are interpolated. */
const PHASES = 128;
/** Input samples taken at a time, at most. */
const CHUNK = 1024;
/** Enough for a device at 3 kHz, the lowest that browsers offer. */
const MAX_TAPS = 1024;

/** The kernels of phases 0 to `PHASES`. They suit PAL too, where every frequency is 1% lower. */
function designKernels(deviceRate: number): number[][] {
  const inputRate = chipRate('ntsc');
  const stop = Math.min(deviceRate, inputRate) / 2;
  const pass = Math.min(PASS_HERTZ, PASS_SHARE * stop);
  const taps = Math.min(MAX_TAPS, 2 * Math.ceil((TAPS_TIMES_WIDTH * inputRate) / (stop - pass) / 2));
  const cutoff = (pass + stop) / 2 / inputRate;
  return Array.from({ length: PHASES + 1 }, (_, phase) => windowedSinc(taps, phase / PHASES, cutoff, KAISER_BETA));
}

/** The input as doubles, left and right in turn. All resamplers share it. */
const FRAMES = new Float64Array(2 * (MAX_TAPS + CHUNK));

/** Takes a source at the chip rate to a device's rate, through a windowed-sinc filter. */
export class Resampler {
  readonly #source: SoundSource;
  readonly #kernels: Float64Array;
  readonly #taps: number;
  /** The last `#taps` input samples, then the new ones. */
  readonly #left: Float32Array;
  readonly #right: Float32Array;
  /** Each output moves `#clock / #divisor` input samples on. In whole numbers, the position cannot drift. */
  readonly #divisor: number;
  #clock = 0;
  #remainder = 0;

  constructor(source: SoundSource, region: Region, deviceRate: number) {
    this.#source = source;
    const kernels = designKernels(deviceRate);
    this.#kernels = Float64Array.from(kernels.flat());
    this.#taps = kernels[0].length;
    this.#left = new Float32Array(this.#taps + CHUNK);
    this.#right = new Float32Array(this.#taps + CHUNK);
    this.#divisor = Math.round(CLOCKS_PER_SAMPLE * deviceRate);
    this.setRegion(region);
  }

  /** How long after the source gives a sample it is heard, in samples of the source. */
  get delay(): number {
    return this.#taps / 2;
  }

  setRegion(region: Region): void {
    this.#clock = FM_CLOCK[region];
  }

  /** Fills both buffers. The source is asked for no sample that they do not need. */
  render(left: Float32Array, right: Float32Array): void {
    for (let done = 0; done < left.length; ) {
      const most = Math.max(1, Math.floor(((CHUNK - 1) * this.#divisor) / this.#clock));
      const end = Math.min(left.length, done + most) | 0;
      this.#renderChunk(left, right, done, end);
      done = end;
    }
  }

  #renderChunk(left: Float32Array, right: Float32Array, start: number, end: number): void {
    const taps = this.#taps;
    const clock = this.#clock;
    const travel = this.#remainder + (end - start) * clock;
    const needed = Math.floor(travel / this.#divisor) | 0;
    this.#left.fill(0, taps, taps + needed);
    this.#right.fill(0, taps, taps + needed);
    if (needed > 0) this.#source.render(this.#left, this.#right, taps, needed);
    if (this.#loadFrames(taps + needed)) {
      this.#filter(left, right, start, end);
    } else {
      left.fill(0, start, end);
      right.fill(0, start, end);
    }
    this.#remainder = (travel - needed * this.#divisor) | 0;
    this.#left.copyWithin(0, needed, needed + taps);
    this.#right.copyWithin(0, needed, needed + taps);
  }

  /** Copies the input to `FRAMES`, and tells whether it holds any sound. */
  #loadFrames(length: number): boolean {
    let size = 0;
    for (let at = 0; at < length; at++) {
      FRAMES[2 * at] = this.#left[at];
      FRAMES[2 * at + 1] = this.#right[at];
      size += Math.abs(this.#left[at]) + Math.abs(this.#right[at]);
    }
    return size > 0;
  }

  #filter(left: Float32Array, right: Float32Array, start: number, end: number): void {
    const kernels = this.#kernels;
    const frames = FRAMES;
    const taps = this.#taps | 0;
    const divisor = this.#divisor | 0;
    let remainder = this.#remainder | 0;
    let oldest = 0;
    for (let at = start | 0; at < end; at++) {
      for (remainder += this.#clock; remainder >= divisor; remainder -= divisor) oldest += 2;
      const phase = (remainder / divisor) * PHASES;
      const blend = phase - (phase | 0);
      let sumLeft = 0;
      let sumRight = 0;
      let frame = oldest | 0;
      // Two taps a turn halve the loop's own cost, which is as large as that of the arithmetic.
      for (let tap = Math.imul(phase, taps), last = (tap + taps) | 0; tap < last; tap = (tap + 2) | 0) {
        const even = kernels[tap] + blend * (kernels[(tap + taps) | 0] - kernels[tap]);
        const odd = kernels[(tap + 1) | 0] + blend * (kernels[(tap + taps + 1) | 0] - kernels[(tap + 1) | 0]);
        sumLeft += even * frames[frame] + odd * frames[(frame + 2) | 0];
        sumRight += even * frames[(frame + 1) | 0] + odd * frames[(frame + 3) | 0];
        frame = (frame + 4) | 0;
      }
      left[at] = sumLeft;
      right[at] = sumRight;
    }
  }
}
