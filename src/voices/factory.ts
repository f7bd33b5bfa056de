import { type FactoryVoice, readSheets } from './factory/sheet.ts';
import type { FmVoice, KitVoice } from './voice.ts';

export type { FactoryVoice } from './factory/sheet.ts';

const sheets = import.meta.glob<string>('../../patches/*.voices', { eager: true, query: '?raw', import: 'default' });

/** In the order of the General MIDI families, then the PSG voices and the drums. */
export const FACTORY_VOICES: readonly FactoryVoice[] = readSheets(Object.values(sheets));

function voiceWithId(wanted: string): FactoryVoice['voice'] | undefined {
  return FACTORY_VOICES.find(({ id }) => id === wanted)?.voice;
}

/** A drum for every General MIDI key from 27 to 87. */
export const FACTORY_KIT = voiceWithId('mega-kit') as KitVoice;

/** The first sound that a new user hears. */
export const DEFAULT_VOICE_ID = 'tine-piano';
export const DEFAULT_VOICE = voiceWithId(DEFAULT_VOICE_ID) as FmVoice;

const FAMILY_SIZE = 8;
const byProgram = new Map(
  FACTORY_VOICES.flatMap(({ voice, programs }) =>
    voice.kind === 'fm' ? programs.map((program) => [program, voice]) : [],
  ),
);

/** The voice for a General MIDI program, 0-127. */
export function generalMidiVoice(program: number): FmVoice {
  return byProgram.get(program) ?? DEFAULT_VOICE;
}

/**
 * A stand-in for a chip song's missing voice. Drivers write their own frequencies and LFO, so a voice that needs
 * transposing to be in tune gives way to the next of its General MIDI family that does not.
 */
export function driverStandIn(program: number): FmVoice {
  const first = program - (program % FAMILY_SIZE);
  const family = Array.from({ length: FAMILY_SIZE }, (_, step) =>
    generalMidiVoice(first + ((program + step) % FAMILY_SIZE)),
  );
  return { ...(family.find(({ transpose }) => transpose === 0) ?? DEFAULT_VOICE), ams: 0, fms: 0, lfo: null };
}
