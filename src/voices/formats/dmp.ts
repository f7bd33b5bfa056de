import { sameBytes } from '../../basics/bytes.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import type { FmVoice } from '../voice.ts';
import { checkSize, type Decoded, type PatchCodec, type PatchSource, singleWriter } from './codec.ts';
import {
  buildVoice,
  fromLinearDetune,
  inRegisterOrder,
  type Layout,
  readOperator,
  SECOND_DETUNE_DROPPED,
  toLinearDetune,
  writeOperator,
} from './fields.ts';

const OPERATOR: Layout = ['mul', 'tl', 'ar', 'd1r', 'sl', 'rr', 'am', 'rs', 'dt', 'd2r', 'ssg'];
/** After a header that depends on the version: FMS, feedback, algorithm, AMS and four operators. */
const BODY_SIZE = 4 + 4 * OPERATOR.length;
const HEADER_SIZES: Readonly<Record<number, number>> = { 0: 1, 9: 3, 10: 2, 11: 3 };
const NEWEST = 11;
const FM_MODE = 1;
const System = { MegaDrive: 0x02, Ym2151: 0x08, NeoGeo: 0x09 } as const;

function decodeBody(body: Uint8Array): FmVoice {
  const [fms, feedback, algorithm, ams] = body;
  return buildVoice({ fms, feedback, algorithm, ams }, 'register', (place) =>
    fromLinearDetune(readOperator(OPERATOR, (position) => body[4 + place * OPERATOR.length + position])),
  );
}

function encodeBody(voice: FmVoice): Uint8Array {
  const operators = inRegisterOrder(voice).flatMap((operator) => writeOperator(OPERATOR, toLinearDetune(operator)));
  return Uint8Array.from([voice.fms, voice.feedback, voice.algorithm, voice.ams, ...operators]);
}

/** Versions 1-8 have not been seen, so their header is taken to be whatever precedes a body. */
function headerSizeOf(bytes: Uint8Array): number {
  return HEADER_SIZES[bytes[0]] ?? Math.max(1, Math.min(3, bytes.length - BODY_SIZE));
}

function isFm(bytes: Uint8Array): boolean {
  return headerSizeOf(bytes) === 1 || bytes[bytes[0] === NEWEST ? 2 : 1] === FM_MODE;
}

/** Some real files end in a stray line feed. */
function resembles({ bytes }: PatchSource): boolean {
  const spare = bytes.length - BODY_SIZE - HEADER_SIZES[bytes[0]];
  return (spare === 0 || (spare === 1 && bytes[0] > 0)) && isFm(bytes);
}

function read({ bytes }: PatchSource): Decoded {
  if (bytes[0] > NEWEST) throw new InputError(`DMP version ${bytes[0]} is unknown; the newest is ${NEWEST}`);
  const headerSize = headerSizeOf(bytes);
  if (bytes.length >= headerSize && !isFm(bytes)) throw new InputError('it is an envelope for another chip, not FM');
  checkSize(bytes, headerSize + BODY_SIZE, `a version ${bytes[0]} DMP preset`);
  const system = bytes[0] === NEWEST ? bytes[1] : System.MegaDrive;
  if (!Object.values<number>(System).includes(system)) {
    throw new InputError(`it is for DefleMask's system ${hex(system)}, not the Mega Drive, YM2151 or Neo Geo`);
  }
  const body = bytes.subarray(headerSize);
  const detunes = [0, 1, 2, 3].map((place) => body[4 + place * OPERATOR.length + OPERATOR.indexOf('dt')]);
  const secondDetune = system === System.Ym2151 && detunes.some((detune) => detune >> 4);
  return {
    voices: [decodeBody(body)],
    warnings: secondDetune ? [SECOND_DETUNE_DROPPED] : [],
  };
}

export const dmp: PatchCodec = {
  id: 'dmp',
  name: 'DefleMask preset',
  extensions: ['dmp'],
  recognises(source) {
    // Version 0 has a single zero for a header, so only a body without junk is proof.
    const body = source.bytes.subarray(1);
    return resembles(source) && (source.bytes[0] > 0 || sameBytes(body, encodeBody(decodeBody(body))));
  },
  resembles,
  read,
  writer: singleWriter('dmp', ['name', 'lfo', 'transpose'], (voice) =>
    Uint8Array.of(NEWEST, System.MegaDrive, FM_MODE, ...encodeBody(voice)),
  ),
};
