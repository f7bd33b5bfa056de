import { sameBytes } from '../../basics/bytes.ts';
import { InputError } from '../../files/input-error.ts';
import type { PsgVoice } from '../voice.ts';
import { checkRecord, type PatchCodec, type PatchSource, singleWriter } from './codec.ts';
import { decodeEef, EEF_LOOP_END, EEF_LOOP_START, encodeEef, MAX_PSG_STEPS } from './eef.ts';
import { decodeEif, EIF_SIZE, encodeEif } from './eif.ts';

/** The unused bits of $B0 and of the four SSG-EG registers are clear. */
function fitsEif(bytes: Uint8Array): boolean {
  return bytes[0] < 0x40 && bytes.subarray(EIF_SIZE - 4, EIF_SIZE).every((ssg) => ssg < 0x10);
}

/** No junk in any unused bit, and two operators that sound. */
function isSurelyEif({ bytes }: PatchSource): boolean {
  if (bytes.length !== EIF_SIZE) return false;
  const voice = decodeEif(bytes);
  return sameBytes(bytes, encodeEif(voice)) && voice.operators.filter(({ ar }) => ar > 0).length >= 2;
}

export const eif: PatchCodec = {
  id: 'eif',
  name: 'Echo FM instrument',
  extensions: ['eif'],
  recognises: isSurelyEif,
  resembles: ({ bytes }) => bytes.length === EIF_SIZE && fitsEif(bytes),
  read({ bytes }) {
    checkRecord(bytes, EIF_SIZE, 'an EIF instrument', fitsEif);
    return { voices: [decodeEif(bytes)] };
  },
  writer: singleWriter('eif', ['name', 'ams', 'fms', 'lfo', 'transpose'], encodeEif),
};

/**
 * Steps with at most one loop mark, then nothing but end marks: some tools pad with them. Echo's samples end alike,
 * but hover around $80, while an envelope spends a good part of its time on the note itself, below $10.
 */
function isEnvelope({ bytes }: PatchSource): boolean {
  const end = bytes.indexOf(EEF_LOOP_END);
  if (end < 1 || bytes.length > MAX_PSG_STEPS + 3) return false;
  const steps = bytes.subarray(0, end);
  const marks = steps.filter((byte) => byte >= 0xf0);
  return (
    5 * steps.filter((byte) => byte < 0x10).length >= steps.length &&
    marks.length <= 1 &&
    marks.every((byte) => byte === EEF_LOOP_START) &&
    bytes.subarray(end).every((byte) => byte === EEF_LOOP_END)
  );
}

export const eef: PatchCodec<PsgVoice> = {
  id: 'eef',
  name: 'Echo PSG envelope',
  extensions: ['eef'],
  resembles: isEnvelope,
  read({ bytes }) {
    if (!bytes.includes(EEF_LOOP_END)) throw new InputError('the PSG envelope has no end mark ($FF)');
    return { voices: [decodeEef(bytes)] };
  },
  writer: {
    extension: 'eef',
    kinds: ['psg'],
    capacity: 1,
    lacks: ['name', 'noise', 'anyShift'],
    write: ([voice]) => encodeEef(voice),
  },
};
