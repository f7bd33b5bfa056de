import { sameBytes } from '../../basics/bytes.ts';
import { sensitivityByte } from '../registers.ts';
import type { FmVoice } from '../voice.ts';
import { checkRecord, type Feature, type PatchCodec, singleWriter } from './codec.ts';
import {
  buildVoice,
  fromLinearDetune,
  inRegisterOrder,
  type Layout,
  readOperator,
  toLinearDetune,
  writeOperator,
} from './fields.ts';

/** TFI is the algorithm, the feedback and four of these. VGI adds register $B4 to the header, and AM to `d1r`. */
const OPERATOR: Layout = ['mul', 'dt', 'tl', 'rs', 'ar', 'd1r', 'd2r', 'rr', 'sl', 'ssg'];
const DECAY = OPERATOR.indexOf('d1r');

function fits([algorithm, feedback]: Uint8Array): boolean {
  return algorithm < 8 && feedback < 8;
}

function makerCodec(id: 'tfi' | 'vgi', name: string, lacks: readonly Feature[]): PatchCodec {
  const hasLfo = id === 'vgi';
  const headerSize = hasLfo ? 3 : 2;
  const size = headerSize + 4 * OPERATOR.length;

  function decode(bytes: Uint8Array): FmVoice {
    checkRecord(bytes, size, `a ${id.toUpperCase()} instrument`, fits);
    const sensitivity = hasLfo ? bytes[2] : 0;
    const header = { algorithm: bytes[0], feedback: bytes[1], ams: sensitivity >> 4, fms: sensitivity };
    return buildVoice(header, 'register', (place) => {
      const start = headerSize + place * OPERATOR.length;
      const operator = readOperator(OPERATOR, (position) => bytes[start + position]);
      return fromLinearDetune({ ...operator, am: hasLfo ? bytes[start + DECAY] >> 7 : 0 });
    });
  }

  function encode(voice: FmVoice): Uint8Array {
    const header = [voice.algorithm, voice.feedback, sensitivityByte(voice)].slice(0, headerSize);
    const operators = inRegisterOrder(voice).flatMap((operator) =>
      writeOperator(OPERATOR, { ...toLinearDetune(operator), d1r: operator.d1r | (hasLfo ? operator.am << 7 : 0) }),
    );
    return Uint8Array.from([...header, ...operators]);
  }

  return {
    id,
    name,
    extensions: [id],
    recognises: ({ bytes }) => bytes.length === size && sameBytes(bytes, encode(decode(bytes))),
    resembles: ({ bytes }) => bytes.length === size && fits(bytes),
    read: ({ bytes }) => ({ voices: [decode(bytes)] }),
    writer: singleWriter(id, lacks, encode),
  };
}

export const tfi = makerCodec('tfi', 'TFM Music Maker instrument', ['name', 'am', 'ams', 'fms', 'lfo', 'transpose']);
export const vgi = makerCodec('vgi', 'VGM Music Maker instrument', ['name', 'lfo', 'transpose']);
