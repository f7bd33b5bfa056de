import { chipRate, PSG_CLOCK, type Region } from './console.ts';

/** A pitch in cents is a MIDI key times 100. */
const A4_CENTS = 6900;
const A4_HERTZ = 440;
const OCTAVE = 1200;

const HIGHEST_BLOCK = 7;
const MAX_F_NUMBER = 0x7ff;
/**
 * Games change block between B and C, with F-numbers of about 625-1250. Doing the same gives a voice the key codes,
 * and so the detune and envelope rates, that it was made for. One F-number step is then under 3 cents.
 */
const LOWEST_F_NUMBER = 625;
export const MAX_PSG_PERIOD = 0x3ff;

function byRegion(hertz: (region: Region) => number): Float64Array {
  return Float64Array.from(
    ['ntsc', 'pal'] as const,
    (region) => A4_CENTS + OCTAVE * Math.log2(hertz(region) / A4_HERTZ),
  );
}

/** The pitch of F-number 1 in block 0, and of PSG period 1. */
const FM_UNIT_CENTS = byRegion((region) => chipRate(region) / 2 ** 21);
const PSG_UNIT_CENTS = byRegion((region) => PSG_CLOCK[region] / 32);

/**
 * The nearest FM pitch, `--bb bfff ffff ffff`: its high byte goes to register $A4, then its low byte to $A0.
 * Pitches above the chip's highest, near key 116, give the highest.
 */
export function fmPitch(cents: number, region: Region): number {
  const octaves = (cents - FM_UNIT_CENTS[region === 'pal' ? 1 : 0]) / OCTAVE;
  const block = Math.max(0, Math.min(HIGHEST_BLOCK, Math.floor(octaves - Math.log2(LOWEST_F_NUMBER))));
  return (block << 11) | Math.min(MAX_F_NUMBER, Math.round(2 ** (octaves - block)));
}

/** The cents of an FM pitch at multiple 1. F-number 0 counts as 1. */
export function fmCents(pitch: number, region: Region): number {
  const octaves = Math.log2(Math.max(1, pitch & MAX_F_NUMBER)) + ((pitch >> 11) & HIGHEST_BLOCK);
  return Math.round(FM_UNIT_CENTS[region === 'pal' ? 1 : 0] + OCTAVE * octaves) | 0;
}

/** The nearest PSG tone period, 1-1023. Pitches below the chip's lowest, just under key 45, give the lowest. */
export function psgPeriod(cents: number, region: Region): number {
  return roundedPeriod(cents, region, 1);
}

/** As `psgPeriod`, in 256ths, for `SoundBoard.tunePsg`. Whole periods are up to 30 cents off by key 107. */
export function finePsgPeriod(cents: number, region: Region): number {
  return roundedPeriod(cents, region, 256);
}

function roundedPeriod(cents: number, region: Region, scale: number): number {
  const period = 2 ** ((PSG_UNIT_CENTS[region === 'pal' ? 1 : 0] - cents) / OCTAVE);
  return Math.round(scale * Math.max(1, Math.min(MAX_PSG_PERIOD, period))) | 0;
}

/** The cents of a PSG tone period. Period 0 acts as 1. */
export function psgCents(period: number, region: Region): number {
  return Math.round(PSG_UNIT_CENTS[region === 'pal' ? 1 : 0] - OCTAVE * Math.log2(Math.max(1, period))) | 0;
}
