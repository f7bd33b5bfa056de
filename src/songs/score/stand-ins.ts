import { range } from '../../basics/integers.ts';
import { KEY_COUNT } from '../../basics/midi.ts';
import { FACTORY_KIT, generalMidiVoice } from '../../voices/factory.ts';
import type { SampledVoice } from '../../voices/sampled.ts';
import type { KitVoice, Voice } from '../../voices/voice.ts';
import type { GeneralMidiHint } from '../song.ts';
import type { Usage } from './survey.ts';

export const PLAIN_KIT: GeneralMidiHint = { drums: true, keys: {} };

const FINGERED_BASS = 33;
const ELECTRIC_PIANO = 4;
const STRINGS = 48;
/** The C below middle C. */
const BASS_BELOW = 48;

export function melodic(program: number, shift = 0): GeneralMidiHint {
  return { drums: false, program, shift };
}

/** Whether a voice goes on sounding for as long as its key is held. */
export function sustains({ zones }: SampledVoice): boolean {
  return zones.some(({ wave, envelope }) => wave.loop && envelope.sustain > 0.7 && envelope.fade > 30);
}

/** For an instrument known only by the keys that it plays and by whether its sound holds. */
export function guessMelodic(usage: Usage | null, holds: boolean): GeneralMidiHint {
  const keys = [...(usage?.keys ?? [])].sort((a, b) => a - b);
  if (keys[keys.length >> 1] < BASS_BELOW) return melodic(FINGERED_BASS);
  return melodic(holds ? STRINGS : ELECTRIC_PIANO);
}

function remappedKit(keys: Readonly<Record<number, number>>): KitVoice {
  if (Object.keys(keys).length === 0) return FACTORY_KIT;
  const byKey = new Map(FACTORY_KIT.drums.map((drum) => [drum.key, drum]));
  const drums = range(KEY_COUNT).flatMap((key) => {
    const drum = byKey.get(keys[key] ?? key);
    return drum ? [{ ...drum, key }] : [];
  });
  return { ...FACTORY_KIT, drums };
}

/** The factory voice for a hint, made to sound right on the song's own keys. */
export function factoryVoiceFor(hint: GeneralMidiHint): Voice {
  if (hint.drums) return remappedKit(hint.keys);
  const voice = generalMidiVoice(hint.program);
  return hint.shift === 0 ? voice : { ...voice, transpose: voice.transpose + hint.shift };
}
