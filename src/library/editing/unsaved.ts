import type { ChipVoice, FmVoice, PsgVoice, Voice } from '../../voices/voice.ts';
import { sameData } from '../same-data.ts';

type Parts<Kind> = Readonly<Record<string, (voice: Kind) => unknown>>;

/** What a song's file may have no room for. Every format holds the rest of an FM voice. */
const FM_PARTS: Parts<FmVoice> = {
  'LFO rate': ({ lfo }) => lfo,
  'tremolo depth (AMS)': ({ ams }) => ams,
  'vibrato depth (FMS)': ({ fms }) => fms,
  'SSG-EG': ({ operators }) => operators.map(({ ssg }) => ssg),
  transposition: ({ transpose }) => transpose,
};

const PSG_PARTS: Parts<PsgVoice> = {
  envelope: ({ steps, loop }) => [steps.map(({ attenuation }) => attenuation), loop],
  'pitch steps': ({ steps }) => steps.flatMap(({ shift }, step) => (shift === 0 ? [] : [step, shift])),
  waveform: ({ noise }) => noise,
};

function differing<Kind>(parts: Parts<Kind>, a: Kind, b: Kind): string[] {
  return Object.keys(parts).filter((name) => !sameData(parts[name](a), parts[name](b)));
}

/** The names of the parts of an edit that are missing from the voice as it was read back from a saved file. */
export function unsavedParts(edit: ChipVoice, readBack: Voice | undefined): string[] {
  if (edit.kind === 'fm' && readBack?.kind === 'fm') return differing(FM_PARTS, edit, readBack);
  if (edit.kind === 'psg' && readBack?.kind === 'psg') return differing(PSG_PARTS, edit, readBack);
  return ['whole edit'];
}
