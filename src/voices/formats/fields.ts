import { clamp } from '../../basics/clamp.ts';
import { decodeName, encodeText } from '../../files/text.ts';
import {
  mapOperators,
  OPERATOR_LIMITS,
  OPERATOR_REGISTERS,
  operatorByte,
  operatorFromRegisters,
} from '../registers.ts';
import type { FmVoice, Operator } from '../voice.ts';
import { type OperatorOrder, placeOf } from './smps.ts';

export type Field = keyof Operator;
const FIELDS = Object.keys(OPERATOR_LIMITS) as readonly Field[];

/** The fields of an operator as a format lists them; null is a value that is not ours. */
export type Layout = readonly (Field | null)[];

export const SILENT_LEVEL = OPERATOR_LIMITS.tl;
/** Beyond this no MIDI key is left in range. */
export const MAX_TRANSPOSE = 127;

export const SECOND_DETUNE_DROPPED = "The YM2151's second detune was dropped: the YM2612 has none.";

/** Trackers count detune from 0 (three steps down) to 6 (three up). These are its register codes; 7 is the second zero. */
const DETUNE_CODES: readonly number[] = [7, 6, 5, 0, 1, 2, 3, 4];

export function fromLinearDetune(operator: Operator): Operator {
  return { ...operator, dt: DETUNE_CODES[operator.dt] };
}

/** Some tools refuse 7, so the second zero is written as the first. */
export function toLinearDetune(operator: Operator): Operator {
  return { ...operator, dt: DETUNE_CODES.indexOf(operator.dt === 4 ? 0 : operator.dt) };
}

/** Values are masked and not clamped, as the chip would take them: real files have junk in unused bits. */
export function readOperator(layout: Layout, valueAt: (position: number) => number): Operator {
  const operator = { ...OPERATOR_LIMITS };
  for (const field of FIELDS) operator[field] &= layout.includes(field) ? valueAt(layout.indexOf(field)) : 0;
  return operator;
}

export function writeOperator(layout: Layout, operator: Operator): number[] {
  return layout.map((field) => (field ? operator[field] : 0));
}

/** An operator from its seven registers, $30 to $90. */
export function readRegisters(bytes: Uint8Array, offset: number): Operator {
  return operatorFromRegisters((register) => bytes[offset + OPERATOR_REGISTERS.indexOf(register)]);
}

export function writeRegisters(operator: Operator): number[] {
  return OPERATOR_REGISTERS.map((register) => operatorByte(operator, register));
}

export type VoiceHeader = Partial<Omit<FmVoice, 'kind' | 'operators'>>;

/** Registers $B0 and $B4. */
export function readChannelBytes(wiring: number, sensitivity: number): VoiceHeader {
  return { algorithm: wiring, feedback: wiring >> 3, ams: sensitivity >> 4, fms: sensitivity };
}

/** `stored` gives the operator at each of the file's four places. What the header lacks is 0; the rest is masked. */
export function buildVoice(header: VoiceHeader, order: OperatorOrder, stored: (place: number) => Operator): FmVoice {
  const { name = '', algorithm = 0, feedback = 0, ams = 0, fms = 0, lfo = null, transpose = 0 } = header;
  return {
    kind: 'fm',
    name,
    algorithm: algorithm & 7,
    feedback: feedback & 7,
    ams: ams & 3,
    fms: fms & 7,
    lfo: ams & 3 || fms & 7 ? lfo : null,
    transpose: clamp(transpose, -MAX_TRANSPOSE, MAX_TRANSPOSE) | 0,
    operators: mapOperators((index) => stored(placeOf(index, order))),
  };
}

/** OP1, OP3, OP2, OP4. */
export function inRegisterOrder({ operators }: FmVoice): Operator[] {
  return operators.map((_, place) => operators[placeOf(place, 'register')]);
}

/** As much of a name as fits in `size` bytes of UTF-8, in whole characters. */
export function cutName(name: string, size: number): string {
  const bytes = encodeText(name);
  let end = Math.min(size, bytes.length);
  while ((bytes[end] & 0xc0) === 0x80) end--;
  return decodeName(bytes.subarray(0, end));
}
