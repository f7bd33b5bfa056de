import { clamp } from '../../basics/clamp.ts';
import { FULL_GAIN, PCM_CENTRE, type PcmSample } from '../../chips/bus.ts';
import { WAITS_PER_SECOND } from './commands.ts';

/** One playing of a sample. Times are in waits. */
export interface Hit {
  readonly sample: PcmSample;
  readonly leftGain: number;
  readonly rightGain: number;
  readonly start: number;
  /** When it runs out or is cut. */
  end: number;
}

/** Data for a stream: `items` moments of sound, `rate` of them a second. */
export interface Clip {
  readonly bytes: Uint8Array;
  readonly items: number;
  readonly rate: number;
}

/** With this cycle a width of 512 is the centre, and each of the four lanes swings a quarter of the range. */
export const PWM_CYCLE = 1025;
export const PWM_CENTRE = 512;

/** The rate and length that hold the hits from `start` to `end`. */
function measure(hits: readonly Hit[], start: number, end: number): { rate: number; items: number } {
  const rate = clamp(Math.round(Math.max(...hits.map(({ sample }) => sample.rate))), 1, WAITS_PER_SECOND);
  const last = Math.min(end, Math.max(...hits.map((hit) => hit.end)));
  return { rate, items: Math.max(1, Math.ceil(((last - start) * rate) / WAITS_PER_SECOND)) };
}

/** One side's sum, in steps of an 8-bit sample, `elapsed` waits after `start`. */
function levelAt(hits: readonly Hit[], side: 'leftGain' | 'rightGain', start: number, elapsed: number): number {
  let sum = 0;
  for (const hit of hits) {
    if (elapsed >= hit.end - start) continue;
    const index = Math.floor(((start - hit.start + elapsed) * hit.sample.rate) / WAITS_PER_SECOND + 1e-6);
    sum += ((hit.sample.bytes[index] ?? PCM_CENTRE) - PCM_CENTRE) * hit[side];
  }
  return Math.round(sum / FULL_GAIN);
}

/** What the DAC plays from `start` to `end`. A sample that plays alone and at full gain goes in whole, as it is. */
export function dacClip(hits: readonly Hit[], start: number, end: number): Clip {
  const [{ sample, leftGain, start: began }] = hits;
  if (hits.length === 1 && began === start && leftGain === FULL_GAIN && sample.bytes.length > 0) {
    return { bytes: sample.bytes, items: sample.bytes.length, rate: Math.round(sample.rate) };
  }
  const { rate, items } = measure(hits, start, end);
  const bytes = new Uint8Array(items);
  for (let item = 0; item < items; item++) {
    bytes[item] = clamp(PCM_CENTRE + levelAt(hits, 'leftGain', start, (item * WAITS_PER_SECOND) / rate), 0, 0xff);
  }
  return { bytes, items, rate };
}

/** What the PWM plays from `start` to `end`, as pairs of 16-bit widths, left first. */
export function pwmClip(hits: readonly Hit[], start: number, end: number): Clip {
  const { rate, items } = measure(hits, start, end);
  const widths = new DataView(new ArrayBuffer(4 * items));
  for (let index = 0; index < 2 * items; index++) {
    const level = levelAt(hits, index & 1 ? 'rightGain' : 'leftGain', start, ((index >> 1) * WAITS_PER_SECOND) / rate);
    widths.setUint16(2 * index, clamp(PWM_CENTRE + level, 1, PWM_CYCLE - 1), true);
  }
  return { bytes: new Uint8Array(widths.buffer), items, rate };
}
