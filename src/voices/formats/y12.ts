import { decodeName, encodeText } from '../../files/text.ts';
import type { FmVoice } from '../voice.ts';
import { checkRecord, type PatchCodec, singleWriter } from './codec.ts';
import { buildVoice, cutName, inRegisterOrder, readRegisters, writeRegisters } from './fields.ts';

/** Rows of 16 bytes: four operators of seven registers each, the algorithm and feedback, then three texts. */
const ROW = 16;
const SIZE = 8 * ROW;
const ALGORITHM = 4 * ROW;
const FEEDBACK = ALGORITHM + 1;
const NAME = 5 * ROW;

function fitName(name: string): string {
  return cutName(name, ROW);
}

function fits(bytes: Uint8Array): boolean {
  const padded = bytes.subarray(0, ALGORITHM).every((byte, offset) => offset % ROW < 7 || byte === 0);
  return padded && bytes[ALGORITHM] < 8 && bytes[FEEDBACK] < 8;
}

function encode(voice: FmVoice): Uint8Array {
  const bytes = new Uint8Array(SIZE);
  for (const [place, operator] of inRegisterOrder(voice).entries()) bytes.set(writeRegisters(operator), place * ROW);
  bytes.set([voice.algorithm, voice.feedback], ALGORITHM);
  bytes.set(encodeText(fitName(voice.name)), NAME);
  return bytes;
}

export const y12: PatchCodec = {
  id: 'y12',
  name: 'Gens KMod dump',
  extensions: ['y12'],
  recognises: ({ bytes }) => bytes.length === SIZE && fits(bytes),
  read({ bytes }) {
    checkRecord(bytes, SIZE, 'a Y12 dump', fits);
    const name = decodeName(bytes.subarray(NAME, NAME + ROW));
    const header = { name, algorithm: bytes[ALGORITHM], feedback: bytes[FEEDBACK] };
    return { voices: [buildVoice(header, 'register', (place) => readRegisters(bytes, place * ROW))] };
  },
  writer: { ...singleWriter('y12', ['ams', 'fms', 'lfo', 'transpose'], encode), fitName },
};
