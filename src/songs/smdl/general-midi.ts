import { melodic, PLAIN_KIT } from '../score/stand-ins.ts';
import type { GeneralMidiHint } from '../song.ts';

/**
 * Programs are private to each bank, so these are defaults for Explorers of Sky: the most common of the choices
 * that PsyCommando/ppmdu made by ear. Each row is a General MIDI program, a shift, and the DS programs that take it.
 */
const MELODIC: readonly (readonly [program: number, shift: number, ...own: number[]])[] = [
  [5, 0, 2, 3],
  [10, -12, 9, 10],
  [11, -12, 6, 7, 8],
  [12, 0, 5],
  [14, -12, 12],
  [17, 0, 43, 44],
  [25, 0, 21],
  [30, 0, 22],
  [36, -12, 29],
  [38, -24, 25, 26],
  [40, -12, 71, 72, 73],
  [43, -12, 74],
  [45, -12, 75],
  [45, 0, 76],
  [46, -12, 11, 13],
  [47, -12, 121],
  [48, 0, 31, 32],
  [52, -12, 35],
  [52, -24, 36],
  [56, -12, 61],
  [56, 0, 66, 67],
  [57, 0, 62],
  [58, -12, 63],
  [60, -12, 64, 65],
  [62, 0, 4],
  [69, -12, 42],
  [70, -12, 54],
  [72, 0, 53],
  [73, -12, 51, 52],
  [75, 0, 81, 82],
  [80, 0, 95, 96],
  [81, -12, 91, 92],
  [81, 0, 97, 99],
  [83, -12, 1],
  [87, -12, 94],
  [87, 0, 98],
  [90, 0, 33],
  [98, 0, 15],
];

const MAIN_KIT = 127;
const FIRST_KIT = 123;
/** Where the main kit departs from the General MIDI drum map. */
// biome-ignore format: a table
const MAIN_KIT_KEYS = {
  38: 86, 39: 37, 43: 39, 45: 38, 46: 74, 51: 82, 52: 46, 57: 49, 65: 54, 66: 38,
  69: 70, 90: 49, 91: 49, 94: 87, 95: 83, 96: 82, 97: 49, 98: 38, 99: 38,
};

const HINTS = new Map(MELODIC.flatMap(([program, shift, ...own]) => own.map((id) => [id, melodic(program, shift)])));

export function defaultHint(program: number): GeneralMidiHint | undefined {
  if (program === MAIN_KIT) return { drums: true, keys: MAIN_KIT_KEYS };
  return program >= FIRST_KIT && program < MAIN_KIT ? PLAIN_KIT : HINTS.get(program);
}
