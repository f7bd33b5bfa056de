import { factoryKit } from './factory/kit.ts';
import { readSheet } from './factory/sheet.ts';
import type { ChipVoice, FmVoice, KitVoice } from './voice.ts';

export interface FactoryVoice {
  /** Never changes, so that set-ups and stars can refer to it. */
  readonly id: string;
  readonly voice: ChipVoice | KitVoice;
  /** A General MIDI family such as `Bass`, or `PSG` or `Drums`. */
  readonly family: string;
  readonly tags: readonly string[];
}

const sheets = import.meta.glob<string>('../../patches/*.voices', { eager: true, query: '?raw', import: 'default' });
const entries = Object.values(sheets).flatMap(readSheet);

/** A drum for every General MIDI key from 27 to 87. */
export const FACTORY_KIT: KitVoice = factoryKit();

/** In the order of the General MIDI families, then the PSG voices and the drums. */
export const FACTORY_VOICES: readonly FactoryVoice[] = [
  ...entries.map(({ id, voice, family, tags }) => ({ id, voice, family, tags })),
  { id: 'mega-kit', voice: FACTORY_KIT, family: 'Drums', tags: ['kit'] },
];

const byProgram = new Map(
  entries.flatMap(({ voice, programs }) => (voice.kind === 'fm' ? programs.map((program) => [program, voice]) : [])),
);

/** The first sound that a new user hears. */
export const DEFAULT_VOICE_ID = 'tine-piano';
export const DEFAULT_VOICE = entries.find(({ id }) => id === DEFAULT_VOICE_ID)?.voice as FmVoice;

/** The voice for a General MIDI program, 0-127. */
export function generalMidiVoice(program: number): FmVoice {
  return byProgram.get(program) ?? DEFAULT_VOICE;
}
