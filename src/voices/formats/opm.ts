import { CENTRE } from '../../basics/midi.ts';
import { InputError } from '../../files/input-error.ts';
import { encodeText, oneLine } from '../../files/text.ts';
import type { FmVoice } from '../voice.ts';
import { checkVoiceCount, type Decoded, type PatchCodec, type PatchSource } from './codec.ts';
import { buildVoice, type Layout, readOperator, SILENT_LEVEL, writeOperator } from './fields.ts';
import { eachLine, readNumbers } from './lines.ts';

const OPERATOR: Layout = ['ar', 'd1r', 'd2r', 'rr', 'sl', 'tl', 'rs', 'mul', 'dt', null, 'am'];
const SECOND_DETUNE = OPERATOR.indexOf(null);
/** OP1 to OP4. */
const OPERATOR_LABELS: readonly string[] = ['M1', 'C1', 'M2', 'C2'];
const VALUE_COUNTS: Readonly<Record<string, number>> = { LFO: 5, CH: 7, M1: 11, C1: 11, M2: 11, C2: 11 };
/** Bits 3-6 of the slot mask switch OP1-OP4 on. */
const FIRST_SLOT = 0x08;
const ALL_SLOTS = 0x78;
const AM_ON = 128;
/** What VOPM pads a bank with. */
const EMPTY_OPERATOR = '31 0 0 4 0 0 0 1 0 0 0';
/** Some readers know the format only by this first line, its spelling included. */
const SIGNATURE = '//MiOPMdrv sound bank Paramer Ver2002.04.22';

interface Slot {
  readonly name: string;
  readonly rows: Record<string, readonly number[]>;
}

function slotsOf(text: string): Slot[] {
  const slots: Slot[] = [];
  eachLine(text, (line) => {
    const [, label, rest] = /^(@|LFO|CH|[MC][12])\s*:\s*(.*)/is.exec(line) ?? [];
    const rows = slots.at(-1)?.rows;
    if (label === '@') {
      checkVoiceCount(slots.push({ name: rest.replace(/^\d+/, '').trim(), rows: {} }));
    } else if (label && rows) {
      const words = rest.split(/\/\/|;/, 1)[0].split(/[\s,]+/, 16);
      rows[label.toUpperCase()] = readNumbers(words.filter(Boolean), VALUE_COUNTS[label.toUpperCase()]);
    }
  });
  return slots;
}

function isPadding({ name, rows }: Slot): boolean {
  return (
    name.toLowerCase() === 'no name' && OPERATOR_LABELS.every((label) => rows[label]?.join(' ') === EMPTY_OPERATOR)
  );
}

function voiceOf({ name, rows }: Slot, index: number): FmVoice {
  const missing = ['CH', ...OPERATOR_LABELS].find((label) => !rows[label]);
  if (missing) throw new InputError(`voice ${index + 1} has no ${missing}: line`);
  const [, feedback, algorithm, ams, fms, mask] = rows.CH;
  return buildVoice({ name, feedback, algorithm, ams, fms }, 'diagram', (place) => {
    const row = rows[OPERATOR_LABELS[place]];
    const operator = readOperator(OPERATOR, (position) => row[position]);
    return { ...operator, am: row.at(-1) ? 1 : 0, tl: mask & (FIRST_SLOT << place) ? operator.tl : SILENT_LEVEL };
  });
}

function usesLfo({ rows }: Slot): boolean {
  const [, amDepth, pmDepth] = rows.LFO ?? [];
  const [, , , ams, fms] = rows.CH;
  return (amDepth > 0 && ams > 0) || (pmDepth > 0 && fms > 0);
}

const YM2151_ONLY: Readonly<Record<string, (slot: Slot) => boolean>> = {
  'second detune': ({ rows }) => OPERATOR_LABELS.some((label) => rows[label][SECOND_DETUNE] !== 0),
  noise: ({ rows }) => rows.CH.at(-1) !== 0,
  'LFO rate, wave and depth': usesLfo,
};

function read({ text }: PatchSource): Decoded {
  const slots = slotsOf(text).filter((slot) => !isPadding(slot));
  const voices = slots.map(voiceOf);
  const warnings = Object.entries(YM2151_ONLY).flatMap(([feature, isUsed]) => {
    const count = slots.filter(isUsed).length;
    return count > 0 ? [`The YM2612 lacks the YM2151's ${feature}, used by ${count} of ${slots.length} voices.`] : [];
  });
  return { voices, warnings };
}

function linesOf(voice: FmVoice, slot: number): string[] {
  return [
    '',
    `@:${slot} ${oneLine(voice.name)}`,
    'LFO: 0 0 0 0 0',
    `CH: ${[CENTRE, voice.feedback, voice.algorithm, voice.ams, voice.fms, ALL_SLOTS, 0].join(' ')}`,
    ...voice.operators.map((operator, index) => {
      const values = writeOperator(OPERATOR, { ...operator, am: operator.am * AM_ON });
      return `${OPERATOR_LABELS[index]}: ${values.join(' ')}`;
    }),
  ];
}

export const opm: PatchCodec = {
  id: 'opm',
  name: 'VOPM bank',
  extensions: ['opm'],
  recognises: ({ text }) => /^[ \t]*@:/m.test(text) && /^[ \t]*M1:/im.test(text),
  read,
  writer: {
    extension: 'opm',
    kinds: ['fm'],
    capacity: 128,
    lacks: ['ssg', 'lfo', 'transpose'],
    fitName: oneLine,
    write: (voices) => encodeText([SIGNATURE, ...voices.flatMap(linesOf), ''].join('\r\n')),
  },
};
