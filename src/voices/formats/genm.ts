import { InputError } from '../../files/input-error.ts';
import { encodeText, oneLine } from '../../files/text.ts';
import type { FmVoice, Operator } from '../voice.ts';
import { checkVoiceCount, type PatchCodec } from './codec.ts';
import {
  buildVoice,
  type Field,
  fromLinearDetune,
  inRegisterOrder,
  readOperator,
  SILENT_LEVEL,
  toLinearDetune,
} from './fields.ts';
import { eachLine, readNumbers } from './lines.ts';

/** A record is `slot, ` the algorithm, FMS, AMS, feedback and pan, four values of each of these, a name and `;`. */
const GROUPS: readonly Field[] = ['tl', 'dt', 'ar', 'd1r', 'd2r', 'mul', 'rs', 'sl', 'rr', 'am', 'ssg'];
const HEADER_COUNT = 5;
const VALUE_COUNT = HEADER_COUNT + 4 * GROUPS.length;
const BOTH_SIDES = 3;
const FIRST_RECORD = new RegExp(String.raw`^\s*\d+\s*,\s*-?\d+(\s+-?\d+){${VALUE_COUNT - 1}}`);
const VALUES = new RegExp(String.raw`^(\S+\s*){${VALUE_COUNT}}`);

/** GenMDM counts level upward. */
function invertLevel(operator: Operator): Operator {
  return { ...operator, tl: SILENT_LEVEL - operator.tl };
}

function readRecord(line: string): FmVoice {
  const record = /^\d+\s*,\s*(.*?);?$/s.exec(line)?.[1];
  if (record === undefined) throw new InputError('a record must start with a slot number and a comma');
  const values = readNumbers(record.split(/\s+/, VALUE_COUNT), VALUE_COUNT);
  const [algorithm, fms, ams, feedback] = values;
  const name = record.replace(VALUES, '').trim();
  return buildVoice({ name, algorithm, fms, ams, feedback }, 'register', (place) =>
    invertLevel(fromLinearDetune(readOperator(GROUPS, (group) => values[HEADER_COUNT + 4 * group + place]))),
  );
}

function fitName(name: string): string {
  return oneLine(name.replaceAll(';', ' '));
}

function writeRecord(voice: FmVoice, slot: number): string {
  const operators = inRegisterOrder(voice).map(toLinearDetune).map(invertLevel);
  const groups = GROUPS.flatMap((field) => operators.map((operator) => operator[field]));
  const values = [voice.algorithm, voice.fms, voice.ams, voice.feedback, BOTH_SIDES, ...groups];
  return `${slot}, ${values.join(' ')} ${fitName(voice.name)};\n`;
}

export const genm: PatchCodec = {
  id: 'genm',
  name: 'GenMDM bank',
  extensions: ['genm'],
  recognises: ({ text }) => FIRST_RECORD.test(text),
  read({ text }) {
    const voices: FmVoice[] = [];
    eachLine(text, (line) => checkVoiceCount(voices.push(readRecord(line))));
    return { voices };
  },
  writer: {
    extension: 'genm',
    kinds: ['fm'],
    capacity: 128,
    lacks: ['lfo', 'transpose'],
    fitName,
    write: (voices) => encodeText(voices.map(writeRecord).join('')),
  },
};
