import { CENTRE, MIDDLE_C } from '../../basics/midi.ts';
import { FIRST_DRUM_KEY, LAST_DRUM_KEY, standInDrum } from '../drums.ts';
import type { ChipVoice, Drum, KitVoice } from '../voice.ts';

/** A key of a kit that a chip voice plays, in place of the sample. */
export interface ChipDrum {
  readonly voice: ChipVoice;
  readonly pitch: number;
  readonly attenuation: number;
}

/** General MIDI's exclusive classes: scratches, hi-hats, whistles, guiros, cuicas, triangles and surdos. */
const GROUPS: readonly (readonly number[])[] = [
  [29, 30],
  [42, 44, 46],
  [71, 72],
  [73, 74],
  [78, 79],
  [80, 81],
  [86, 87],
];

function drumAt(key: number, chipDrum?: ChipDrum): Drum {
  return {
    key,
    // A getter, so that a program which never plays the kit does not wait for its samples to be made.
    get sound() {
      return chipDrum?.voice ?? standInDrum(key);
    },
    pitch: chipDrum?.pitch ?? MIDDLE_C,
    attenuation: chipDrum?.attenuation ?? 0,
    // The console can only pan hard, which would put a drum in one ear.
    pan: CENTRE,
    group: GROUPS.findIndex((keys) => keys.includes(key)) + 1,
  };
}

/** A drum for every General MIDI key: our sample, unless `chipDrumAt` has another sound for it. */
export function buildKit(name: string, chipDrumAt: (key: number) => ChipDrum | undefined): KitVoice {
  const keys = Array.from({ length: LAST_DRUM_KEY - FIRST_DRUM_KEY + 1 }, (_, index) => FIRST_DRUM_KEY + index);
  return { kind: 'kit', name, drums: keys.map((key) => drumAt(key, chipDrumAt(key))) };
}
