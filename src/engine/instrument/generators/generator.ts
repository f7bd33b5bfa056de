import type { Note } from '../note.ts';

/** Turns a note into writes to one channel of one chip. */
export interface Generator {
  start(note: Note): void;
  /** Brings the channel up to date, `samples` after the last call. False once nothing more will be heard. */
  update(note: Note, samples: number): boolean;
  /** The key has come up. */
  release(note: Note): void;
  /** Ends the sound as fast as can be done without a click, and returns the samples that this takes. */
  damp(): number;
}

const LEFT_BELOW = 32;
const RIGHT_ABOVE = 96;

/** The pan bits of register $B4: the console has only left, right and both. */
export function sideBits(pan: number): number {
  if (pan < LEFT_BELOW) return 0x80;
  return pan > RIGHT_ABOVE ? 0x40 : 0xc0;
}

/** Moves a pitch by whole octaves until it lies between two others, so that a key out of range is still in tune. */
export function foldPitch(cents: number, lowest: number, highest: number): number {
  if (cents < lowest) return cents + 1200 * (((lowest - cents + 1199) / 1200) | 0);
  return cents > highest ? cents - 1200 * (((cents - highest + 1199) / 1200) | 0) : cents;
}
