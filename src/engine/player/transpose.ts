import { MAX_PSG_PERIOD } from '../../chips/pitch.ts';

const MAX_BLOCK = 7;
const MAX_F_NUMBER = 0x7ff;
/** Above this, games go up a block and halve the F-number. */
const HIGH_F_NUMBER = 1300;

/** An FM block and F-number, moved by semitones. A pitch above the chip's range folds down by octaves. */
export function transposeFm(pitch: number, semitones: number): number {
  if (semitones === 0) return pitch;
  const octaves = Math.floor(semitones / 12);
  let block = ((pitch >> 11) & MAX_BLOCK) + octaves;
  let fNumber = (pitch & MAX_F_NUMBER) * 2 ** ((semitones - 12 * octaves) / 12);
  for (; block < 0 || (fNumber > HIGH_F_NUMBER && block < MAX_BLOCK); block++) fNumber /= 2;
  for (; block > MAX_BLOCK; block--) fNumber *= 2;
  while (fNumber > MAX_F_NUMBER) fNumber /= 2;
  return (block << 11) | Math.round(fNumber);
}

/** A PSG period, moved by semitones. A pitch below the chip's range folds up by octaves. */
export function transposePsg(period: number, semitones: number): number {
  if (semitones === 0 || period === 0) return period;
  let moved = period * 2 ** (-semitones / 12);
  while (moved > MAX_PSG_PERIOD) moved /= 2;
  return Math.max(1, Math.round(moved)) | 0;
}
