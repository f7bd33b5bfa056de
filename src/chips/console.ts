export type Region = 'ntsc' | 'pal';
export type FmChip = 'ym2612' | 'ym3438';

/** Which Mega Drive is being played. */
export interface ConsoleModel {
  readonly chip: FmChip;
  readonly region: Region;
  /** The first-order 3390 Hz low-pass of a Model 1. */
  readonly lowPass: boolean;
}

export const DEFAULT_CONSOLE: ConsoleModel = { chip: 'ym2612', region: 'ntsc', lowPass: true };

export const FM_CLOCK: Readonly<Record<Region, number>> = { ntsc: 7_670_453, pal: 7_600_489 };
export const PSG_CLOCK: Readonly<Record<Region, number>> = { ntsc: 3_579_545, pal: 3_546_895 };
export const CLOCKS_PER_SAMPLE = 144;

/** Video frames a second: the master clock (7 FM clocks) over 3420 clocks a line and 262 or 313 lines. */
export const FRAME_RATE: Readonly<Record<Region, number>> = {
  ntsc: (FM_CLOCK.ntsc * 7) / (3420 * 262),
  pal: (FM_CLOCK.pal * 7) / (3420 * 313),
};

/** The FM chip's own sample rate. Everything is mixed at this rate, then resampled once. */
export function chipRate(region: Region): number {
  return FM_CLOCK[region] / CLOCKS_PER_SAMPLE;
}

/** Anything that makes sound at the chip rate. */
export interface SoundSource {
  /** Adds `count` samples, full scale ±1, to the buffers from index `start`. Allocates nothing. */
  render(left: Float32Array, right: Float32Array, start: number, count: number): void;
}
