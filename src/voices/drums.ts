import type { PcmSample } from '../chips/bus.ts';
import { DRUM_RECIPES } from './drums/recipes.ts';
import { synthesiseDrum } from './drums/synthesis.ts';

export const FIRST_DRUM_KEY = 27;
export const LAST_DRUM_KEY = 87;
const SIDE_STICK = 37;

const made = new Map<number, PcmSample>();

/** Our own drum for a General MIDI key, made on first use. A key that has no drum gets the side stick. */
export function standInDrum(generalMidiKey: number): PcmSample {
  const key = generalMidiKey in DRUM_RECIPES ? generalMidiKey : SIDE_STICK;
  const recipe = DRUM_RECIPES[key];
  const sample = made.get(key) ?? {
    kind: 'pcm',
    name: recipe.name,
    bytes: synthesiseDrum(recipe, key),
    rate: recipe.rate,
    drumKey: key,
  };
  made.set(key, sample);
  return sample;
}
