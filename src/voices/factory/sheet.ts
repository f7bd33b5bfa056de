import { mapOperators } from '../registers.ts';
import {
  type ChipVoice,
  type FmVoice,
  isChipVoice,
  type KitVoice,
  type Operator,
  type PsgStep,
  type PsgVoice,
} from '../voice.ts';
import { buildKit } from './kit.ts';

/** A voice of a sheet in `patches/`, whose README gives the notation. */
export interface FactoryVoice {
  /** Never changes, so that set-ups and stars can refer to it. */
  readonly id: string;
  readonly voice: ChipVoice | KitVoice;
  /** A General MIDI family such as `Bass`, or `PSG` or `Drums`. */
  readonly family: string;
  readonly tags: readonly string[];
  /** The General MIDI programs, from 0, that it plays. */
  readonly programs: readonly number[];
}

/** The words after each `key:` of one paragraph. */
type Fields = ReadonlyMap<string, readonly string[]>;

function fieldsOf(paragraph: string): Fields {
  const pairs = paragraph.matchAll(/(\w+):(.*?)(?=\s\w+:|$)/gm);
  return new Map(Array.from(pairs, ([, key, words]) => [key, words.trim().split(/\s+/)]));
}

function textOf(fields: Fields, key: string): string {
  return fields.get(key)?.join(' ') ?? '';
}

function numberOf(fields: Fields, key: string): number | null {
  return fields.has(key) ? Number(textOf(fields, key)) : null;
}

function operatorOf(row: readonly string[] = []): Operator {
  const [mul, steps, tl, rs, ar, d1r, sl, d2r, rr, am = 0, ssg = 0] = row.map(Number);
  return { dt: steps < 0 ? 4 - steps : steps, mul, tl, rs, ar, am, d1r, d2r, sl, rr, ssg };
}

function fmVoiceOf(fields: Fields): FmVoice {
  return {
    kind: 'fm',
    name: textOf(fields, 'name'),
    algorithm: numberOf(fields, 'algorithm') ?? 0,
    feedback: numberOf(fields, 'feedback') ?? 0,
    ams: numberOf(fields, 'ams') ?? 0,
    fms: numberOf(fields, 'fms') ?? 0,
    lfo: numberOf(fields, 'lfo'),
    transpose: numberOf(fields, 'transpose') ?? 0,
    operators: mapOperators((index) => operatorOf(fields.get(`op${index + 1}`))),
  };
}

/** `3+12x4` is four steps of attenuation 3, an octave up. */
function stepsOf(words: readonly string[] = []): PsgStep[] {
  return words.flatMap((word) => {
    const [step, count = '1'] = word.split('x');
    const [attenuation, shift = 0] = step.split(/(?=[+-])/).map(Number);
    return Array.from({ length: Number(count) }, () => ({ attenuation, shift }));
  });
}

function psgVoiceOf(fields: Fields): PsgVoice {
  const [intro, loop] = [stepsOf(fields.get('steps')), stepsOf(fields.get('loop'))];
  return {
    kind: 'psg',
    name: textOf(fields, 'name'),
    noise: numberOf(fields, 'noise'),
    steps: [...intro, ...loop],
    loop: loop.length > 0 ? intro.length : null,
  };
}

function kitOf(fields: Fields, earlier: readonly FactoryVoice[]): KitVoice {
  return buildKit(textOf(fields, 'name'), (key) => {
    const [id, pitch, attenuation] = fields.get(String(key)) ?? [];
    const voice = earlier.find((entry) => entry.id === id)?.voice;
    return voice && isChipVoice(voice) ? { voice, pitch: Number(pitch), attenuation: Number(attenuation) } : undefined;
  });
}

function voiceOf(fields: Fields, earlier: readonly FactoryVoice[]): ChipVoice | KitVoice {
  if (fields.has('algorithm')) return fmVoiceOf(fields);
  return fields.has('steps') || fields.has('loop') ? psgVoiceOf(fields) : kitOf(fields, earlier);
}

function paragraphsOf(sheet: string): Fields[] {
  const text = sheet.replaceAll('\r', '').replace(/^#.*\n/gm, '');
  return text
    .trim()
    .split(/\n{2,}/)
    .map(fieldsOf);
}

/** Reads our own sheets. They are part of the build and checked by its tests, so nothing is validated here. */
export function readSheets(sheets: readonly string[]): FactoryVoice[] {
  const entries: FactoryVoice[] = [];
  for (const [heading, ...paragraphs] of sheets.map(paragraphsOf)) {
    for (const fields of paragraphs) {
      entries.push({
        id: textOf(fields, 'id'),
        voice: voiceOf(fields, entries),
        family: textOf(heading, 'family'),
        tags: fields.get('tags') ?? [],
        programs: fields.get('programs')?.map((program) => Number(program) - 1) ?? [],
      });
    }
  }
  return entries;
}
