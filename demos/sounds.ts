import { standInDrum } from '../src/voices/drums.ts';
import { FACTORY_VOICES } from '../src/voices/factory.ts';
import { type ChipVoice, isChipVoice } from '../src/voices/voice.ts';

const STEPS: Readonly<Record<string, number>> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };

/** Semitones above C of `c`, `F#` or `Bb`. */
export function stepOf([letter, accidental]: string): number {
  return STEPS[letter.toLowerCase()] + (accidental === '#' ? 1 : accidental === 'b' ? -1 : 0);
}

export function factoryVoice(id: string): ChipVoice {
  const voice = FACTORY_VOICES.find((entry) => entry.id === id)?.voice;
  if (!voice || !isChipVoice(voice)) throw new Error(`There is no factory voice ${id}.`);
  return voice;
}

/** One of our drums at `rate`. Each byte is the mean of those that it spans, which keeps aliasing down. */
export function drumWave(generalMidiKey: number, rate: number): Uint8Array {
  const drum = standInDrum(generalMidiKey);
  const ratio = drum.rate / rate;
  return Uint8Array.from({ length: Math.floor(drum.bytes.length / ratio) }, (_, index) => {
    const span = drum.bytes.subarray(Math.floor(index * ratio), Math.ceil((index + 1) * ratio));
    return Math.round(span.reduce((sum, byte) => sum + byte, 0) / span.length);
  });
}
