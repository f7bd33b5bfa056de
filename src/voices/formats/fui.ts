import { littleEndian } from '../../basics/integers.ts';
import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { decodeName, encodeText } from '../../files/text.ts';
import type { FmVoice, Operator } from '../voice.ts';
import { type Decoded, type PatchCodec, singleWriter } from './codec.ts';
import {
  buildVoice,
  cutName,
  fromLinearDetune,
  inRegisterOrder,
  type Layout,
  readOperator,
  readRegisters,
  SECOND_DETUNE_DROPPED,
  SILENT_LEVEL,
  toLinearDetune,
  writeRegisters,
} from './fields.ts';

// Source: tildearrow/furnace papers/newIns.md and papers/oldIns.md.
const NEW_SIGNATURE = 'FINS';
/** Furnace-B, a fork, signs the same format so. */
const FORK_SIGNATURE = 'FINB';
const OLD_SIGNATURE = '-Furnace instr.-';
const Type = { Opn: 1, Opm: 33 } as const;
const Version = { Written: 181, OldFmMacros: 29, OldCanDisable: 114, LongerFmHeader: 224 } as const;

const OLD_OPERATOR: Layout = ['am', 'ar', 'd1r', 'mul', 'rr', 'sl', 'tl', null, 'rs', 'dt', 'd2r', 'ssg'];
const OLD_OPERATOR_SIZE = 32;
const OLD_SECOND_DETUNE = 7;
const OLD_ENABLED = 20;

const OPERATOR_SIZE = 8;
const SECOND_DETUNE_BITS = 0x18;
const FOUR_ENABLED_OPERATORS = 0xf4;
const FOUR_OPERATOR_FLAG = 0x20;
/** In the second-decay byte: the channel's volume acts on this operator if it is a carrier. */
const VOLUME_IF_CARRIER = 0x40;
const MACRO_BLOCKS: readonly string[] = ['MA', 'O1', 'O2', 'O3', 'O4'];
const MAX_NAME_BYTES = 255;

const MACROS_DROPPED = "Furnace's macros were dropped.";

function checkType(type: number): void {
  if (type !== Type.Opn && type !== Type.Opm) {
    throw new InputError(`it is a Furnace instrument of type ${type}, not an FM instrument for OPN or OPM chips`);
  }
}

function switched(operator: Operator, enabled: boolean): Operator {
  return fromLinearDetune(enabled ? operator : { ...operator, tl: SILENT_LEVEL });
}

/**
 * Where an old file has its lists of macro lengths, counted from the end of the operators, and how many each holds:
 * the standard ones, the FM ones, and each operator's. Macro data moves the later lists, but by then we know.
 */
const OLD_MACRO_LISTS: readonly (readonly [offset: number, count: number])[] = [
  [44, 8],
  [112, 4],
  ...[156, 264, 372, 480].map((offset) => [offset, 12] as const),
];

function hasOldMacros(rest: Uint8Array): boolean {
  return OLD_MACRO_LISTS.some(([offset, count]) => rest.subarray(offset, offset + 4 * count).some(Boolean));
}

function readOld(file: ByteReader): Decoded {
  const version = file.u16(16);
  const start = file.u32(20);
  if (!hasSignature(file.slice(start, 4), 'INST')) throw new InputError('its header does not point to an instrument');
  const type = file.u8(start + 10);
  checkType(type);
  const nameEnd = file.bytes.indexOf(0, start + 12);
  const body = file.slice(nameEnd < 0 ? file.length : nameEnd + 1, 8 + 4 * OLD_OPERATOR_SIZE);
  const [algorithm, feedback, fms, ams] = body;
  const name = decodeName(file.bytes.subarray(start + 12));
  const rows = [0, 1, 2, 3].map((place) => body.subarray(8 + place * OLD_OPERATOR_SIZE));
  const voice = buildVoice({ name, algorithm, feedback, fms, ams }, 'register', (place) =>
    switched(
      readOperator(OLD_OPERATOR, (position) => rows[place][position]),
      version < Version.OldCanDisable || rows[place][OLD_ENABLED] !== 0,
    ),
  );
  const secondDetune = type === Type.Opm && rows.some((row) => row[OLD_SECOND_DETUNE] !== 0);
  const macros = version >= Version.OldFmMacros && hasOldMacros(file.bytes.subarray(nameEnd + 1 + body.length));
  return {
    voices: [voice],
    warnings: [...(macros ? [MACROS_DROPPED] : []), ...(secondDetune ? [SECOND_DETUNE_DROPPED] : [])],
  };
}

/** Each is two letters, a length and the data, up to `EN` or the end of the file. */
function blocksOf(file: ByteReader): Map<string, Uint8Array> {
  const blocks = new Map<string, Uint8Array>();
  for (let offset = 8; file.has(offset, 2) && !hasSignature(file.bytes, 'EN', offset); ) {
    const data = file.slice(offset + 4, file.u16(offset + 2));
    blocks.set(String.fromCharCode(file.u8(offset), file.u8(offset + 1)), data);
    offset += 4 + data.length;
  }
  return blocks;
}

function readNew(file: ByteReader): Decoded {
  const type = file.u16(6);
  checkType(type);
  const blocks = blocksOf(file);
  const fm = blocks.get('FM');
  const headerSize = file.u16(4) >= Version.LongerFmHeader ? 5 : 4;
  if (!fm || fm.length < headerSize + 4 * OPERATOR_SIZE) throw new InputError('it holds no four-operator FM settings');
  const name = decodeName(blocks.get('NA') ?? new Uint8Array());
  const header = { name, algorithm: fm[1] >> 4, feedback: fm[1], ams: fm[2] >> 3, fms: fm[2] };
  const starts = [0, 1, 2, 3].map((place) => headerSize + place * OPERATOR_SIZE);
  const voice = buildVoice(header, 'register', (place) =>
    switched(readRegisters(fm, starts[place]), (fm[0] & (0x10 << place)) !== 0),
  );
  const warnings: string[] = [];
  if (MACRO_BLOCKS.some((code) => blocks.has(code))) warnings.push(MACROS_DROPPED);
  if (type === Type.Opm && starts.some((start) => fm[start + 7] & SECOND_DETUNE_BITS))
    warnings.push(SECOND_DETUNE_DROPPED);
  return { voices: [voice], warnings };
}

function block(code: string, data: readonly number[]): number[] {
  return [...encodeText(code), ...littleEndian(data.length, 2), ...data];
}

function fitName(name: string): string {
  return cutName(name, MAX_NAME_BYTES);
}

function encode(voice: FmVoice): Uint8Array {
  const header = [FOUR_ENABLED_OPERATORS, (voice.algorithm << 4) | voice.feedback, (voice.ams << 3) | voice.fms];
  const operators = inRegisterOrder(voice).flatMap((operator) => [
    ...writeRegisters({ ...toLinearDetune(operator), d2r: operator.d2r | VOLUME_IF_CARRIER }),
    0,
  ]);
  return Uint8Array.from([
    ...encodeText(NEW_SIGNATURE),
    ...littleEndian(Version.Written, 2),
    ...littleEndian(Type.Opn, 2),
    ...block('NA', [...encodeText(fitName(voice.name)), 0]),
    ...block('FM', [...header, FOUR_OPERATOR_FLAG, ...operators]),
  ]);
}

function isNew(bytes: Uint8Array): boolean {
  return hasSignature(bytes, NEW_SIGNATURE) || hasSignature(bytes, FORK_SIGNATURE);
}

export const fui: PatchCodec = {
  id: 'fui',
  name: 'Furnace instrument',
  extensions: ['fui'],
  recognises: ({ bytes }) => isNew(bytes) || hasSignature(bytes, OLD_SIGNATURE),
  read({ bytes }) {
    if (isNew(bytes)) return readNew(new ByteReader(bytes, 'little'));
    if (hasSignature(bytes, OLD_SIGNATURE)) return readOld(new ByteReader(bytes, 'little'));
    throw new InputError('it does not start as a Furnace instrument does');
  },
  writer: { ...singleWriter('fui', ['lfo', 'transpose'], encode), fitName },
};
