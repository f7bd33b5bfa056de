// Echo reads whatever a slot holds as the type that the event asks for, so none of these readers refuses anything.
import type { PcmSample } from '../../chips/bus.ts';
import { chipRate, type Region } from '../../chips/console.ts';
import { mebibytes } from '../../files/limits.ts';
import { decodeEef, EEF_LOOP_START, MAX_PSG_STEPS } from '../../voices/formats/eef.ts';
import { decodeEif, EIF_SIZE } from '../../voices/formats/eif.ts';
import { isCarrier, mapOperators, OPERATOR_OFFSETS } from '../../voices/registers.ts';
import type { FmVoice, PsgVoice } from '../../voices/voice.ts';
import { byteLength, DEFAULT_TIMER_A } from './program.ts';
import { drumKeyOf } from './stand-ins.ts';
import type { SlotType } from './usage.ts';

export const INSTRUMENT_FILE = /\.(eif|eef|ewf|ins)$/i;
/** Ends an envelope and a sample alike. */
export const END_MARK = 0xff;
const SILENT_STEP = 0x0f;
const EIF_LEVELS = 5;
/** Over a minute and a half. */
const MAX_SAMPLE_BYTES = 1 << 20;

function beforeEndMark(bytes: Uint8Array, most: number): Uint8Array {
  const head = bytes.subarray(0, most);
  const end = head.indexOf(END_MARK);
  return end < 0 ? head : head.subarray(0, end);
}

export function readFm(bytes: Uint8Array, name: string): FmVoice {
  const padded = Uint8Array.from({ length: EIF_SIZE }, (_, index) => bytes[index] ?? 0);
  const voice = decodeEif(padded, name);
  // The chip drops bit 7 of a level, but Echo first limits a carrier's to $7F.
  const operators = mapOperators((index) => {
    const overflows = isCarrier(voice.algorithm, index) && padded[EIF_LEVELS + OPERATOR_OFFSETS[index] / 4] > 0x7f;
    return overflows ? { ...voice.operators[index], tl: 0x7f } : voice.operators[index];
  });
  return { ...voice, operators };
}

export function readEnvelope(bytes: Uint8Array, name: string): PsgVoice {
  const body = beforeEndMark(bytes, MAX_PSG_STEPS);
  const hasSteps = body.some((byte) => byte !== EEF_LOOP_START);
  return decodeEef(Uint8Array.from([...(hasSteps ? body : [SILENT_STEP]), END_MARK]), name);
}

/** Echo tests for the end mark by adding 1 to each byte, and that sum is what the DAC gets. */
export function readSample(bytes: Uint8Array, name: string, region: Region): PcmSample {
  const wave = beforeEndMark(bytes, MAX_SAMPLE_BYTES).map((byte) => byte + 1);
  const rate = chipRate(region) / byteLength(DEFAULT_TIMER_A);
  return { kind: 'pcm', name, bytes: wave, rate, drumKey: drumKeyOf(name) };
}

/** Whether the bytes are well formed for this type. It tells a song's own list from another game's. */
export function suits(bytes: Uint8Array, type: SlotType): boolean {
  // A file may be padded. Its first byte is for register $B0, and its last for SSG-EG.
  const isEif =
    bytes.length >= EIF_SIZE && bytes.length <= EIF_SIZE + 3 && bytes[0] < 0x40 && bytes[EIF_SIZE - 1] < 0x10;
  if (type === 'fm' || isEif) return type === 'fm' && isEif;
  const body = beforeEndMark(bytes, MAX_SAMPLE_BYTES);
  // A wave swings about $80, and an envelope's bytes are mostly below $10.
  const isEnvelope = body.length <= MAX_PSG_STEPS && 8 * body.filter((byte) => byte < 0x10).length >= body.length;
  return body.length > 0 && body.length < bytes.length && (type === 'psg' ? isEnvelope : body.length > EIF_SIZE);
}

/** What is wrong with an instrument that is played all the same, as a clause. */
export function damageOf(bytes: Uint8Array, type: SlotType): string | undefined {
  if (type === 'fm') return bytes.length < EIF_SIZE ? `ends after ${bytes.length} of its ${EIF_SIZE} bytes` : undefined;
  if (bytes.subarray(0, MAX_SAMPLE_BYTES + 1).includes(END_MARK)) return undefined;
  return bytes.length > MAX_SAMPLE_BYTES
    ? `has no end mark within the limit of ${mebibytes(MAX_SAMPLE_BYTES)}`
    : `ends after ${bytes.length} bytes with no end mark`;
}
