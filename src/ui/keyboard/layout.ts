import { clamp } from '../../basics/clamp.ts';
import { isBlackKey } from '../../basics/key-names.ts';

/** By semitone: a white key's place among the seven, or a black key's centre, in white keys from the C. */
const PLACES = [0, 0.93, 1, 2.07, 2, 3, 3.9, 4, 5, 5, 6.1, 6];
const BLACK_WIDTH = 0.6;
const HIGHEST_C = 120;

/** Whole octaves and the C above them. */
export interface KeyRange {
  readonly lowest: number;
  readonly octaves: number;
}

/** As many octaves as fit, with the computer keys' octave in or just below the middle. */
export function fitRange(width: number, whiteKeyWidth: number, computerBase: number): KeyRange {
  const octaves = clamp(Math.floor((width / whiteKeyWidth - 1) / 7), 2, 7);
  const centred = 60 - 12 * Math.floor(octaves / 2);
  const showingComputerKeys = Math.min(computerBase, Math.max(centred, computerBase + 24 - 12 * octaves));
  return { lowest: Math.min(showingComputerKeys, HIGHEST_C - 12 * octaves), octaves };
}

export function keysOf({ lowest, octaves }: KeyRange): number[] {
  return Array.from({ length: 12 * octaves + 1 }, (_, index) => lowest + index);
}

/** A key's left and right edges, as fractions of the keyboard's width. Outside the range they lie outside 0-1. */
export function edgesOf({ lowest, octaves }: KeyRange, key: number): [left: number, right: number] {
  const place = 7 * Math.floor((key - lowest) / 12) + PLACES[key % 12];
  const [left, right] = isBlackKey(key) ? [place - BLACK_WIDTH / 2, place + BLACK_WIDTH / 2] : [place, place + 1];
  const whiteKeys = 7 * octaves + 1;
  return [left / whiteKeys, right / whiteKeys];
}
