import { FIRST_DRUM_KEY, LAST_DRUM_KEY, standInDrum } from '../voices/drums.ts';

const GAP_MILLISECONDS = 40;

/**
 * Our drums are made when a kit is first sent to the worklet, which would hold up the page, and so the keys, for a
 * fifth of a second. This makes them beforehand, one at a time.
 */
export function prepareDrums(key = FIRST_DRUM_KEY): void {
  if (key > LAST_DRUM_KEY) return;
  setTimeout(() => {
    standInDrum(key);
    prepareDrums(key + 1);
  }, GAP_MILLISECONDS);
}
