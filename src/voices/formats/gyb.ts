import { littleEndian, signedByte } from '../../basics/integers.ts';
import { ByteReader } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { decodeName, encodeText } from '../../files/text.ts';
import { sensitivityByte } from '../registers.ts';
import type { FmVoice } from '../voice.ts';
import { drumTranspose, lfoByte, readLfoByte } from './bank.ts';
import { checkVoiceCount, type PatchCodec } from './codec.ts';
import { decodeEif, encodeEif } from './eif.ts';
import { buildVoice, cutName, readChannelBytes } from './fields.ts';

// The banks of ValleyBell's mid2smps. A record is registers $30-$9C, $B0, $B4 (from version 2) and a key or transposition.
const SIGNATURE: readonly number[] = [0x1a, 0x0c];
const OPERATOR_BYTES = 28;
const RECORD_SIZE = 31;
/** Versions 1 and 2: the signature, the version, two counts and a map of 256 bytes. */
const OLD_HEADER_SIZE = 261;
const NEW_HEADER_SIZE = 16;
const HAS_CHORD = 0x01;
const PROGRAMS = 128;
const ANY_BANK = 0xff;

interface Entry {
  readonly record: Uint8Array;
  readonly name: string;
  readonly drum: boolean;
}

function voiceOf({ record, name, drum }: Entry, version: number, lfo: number | null): FmVoice {
  const wiring = record[OPERATOR_BYTES];
  const [sensitivity, key] = version === 1 ? [0, record[OPERATOR_BYTES + 1]] : record.subarray(OPERATOR_BYTES + 1);
  // The stored number is what is taken from a note. Source: Wohlstand/OPN2BankEditor format_m2v_gyb.cpp.
  const transpose = drum ? drumTranspose(key) : -signedByte(key);
  const { operators } = decodeEif(Uint8Array.of(wiring, ...record.subarray(0, OPERATOR_BYTES)));
  const header = { ...readChannelBytes(wiring, sensitivity), name, lfo, transpose };
  return buildVoice(header, 'diagram', (place) => operators[place]);
}

function nameAt(file: ByteReader, offset: number): string {
  return decodeName(file.slice(offset + 1, file.u8(offset)));
}

/** All the records, then all the names. */
function oldEntries(file: ByteReader, version: number): Entry[] {
  const melodic = file.u8(3);
  const count = melodic + file.u8(4);
  const [start, size] = version === 1 ? [OLD_HEADER_SIZE, RECORD_SIZE - 1] : [OLD_HEADER_SIZE + 1, RECORD_SIZE + 1];
  const entries: Entry[] = [];
  for (let offset = start + count * size; entries.length < count; offset += 1 + file.u8(offset)) {
    const record = file.slice(start + entries.length * size, size);
    entries.push({ record, name: nameAt(file, offset), drum: entries.length >= melodic });
  }
  return entries;
}

/** A melodic bank and, unless the maps or the end come first, a drum bank. Each entry starts with its size. */
function newEntries(file: ByteReader): Entry[] {
  const entries: Entry[] = [];
  let offset = file.u32(8);
  for (const drum of [false, true]) {
    if (drum && (offset === file.u32(12) || offset === file.u32(4) || offset === file.length)) break;
    const end = entries.length + file.u16(offset);
    checkVoiceCount(end);
    for (offset += 2; entries.length < end; offset += file.u16(offset)) {
      const flags = offset + 2 + RECORD_SIZE;
      if (offset + file.u16(offset) <= flags) throw new InputError(`voice ${entries.length + 1} is too short`);
      const chordSize = file.u8(flags) & HAS_CHORD ? 1 + file.u8(flags + 1) : 0;
      entries.push({ record: file.slice(offset + 2, RECORD_SIZE), name: nameAt(file, flags + 1 + chordSize), drum });
    }
  }
  return entries;
}

function fitName(name: string): string {
  return cutName(name, 0xff);
}

function encodeEntry(voice: FmVoice): number[] {
  const [wiring, ...operators] = encodeEif(voice);
  const name = encodeText(fitName(voice.name));
  const body = [...operators, wiring, sensitivityByte(voice), -voice.transpose, 0, name.length, ...name];
  return [...littleEndian(body.length + 2, 2), ...body];
}

/** Version 3, with voice n on program n, because one editor drops voices that no map uses. */
function write(voices: readonly FmVoice[]): Uint8Array {
  const none = littleEndian(0, 2);
  const maps = Array.from({ length: 2 * PROGRAMS }, (_, index) =>
    index < voices.length ? [...littleEndian(1, 2), ANY_BANK, ANY_BANK, ...littleEndian(index, 2)] : none,
  ).flat();
  const banks = [...littleEndian(voices.length, 2), ...voices.flatMap(encodeEntry), ...none];
  const banksStart = NEW_HEADER_SIZE + maps.length;
  const offsets = [banksStart + banks.length, banksStart, NEW_HEADER_SIZE].flatMap((value) => littleEndian(value, 4));
  return Uint8Array.from([...SIGNATURE, 3, lfoByte(voices), ...offsets, ...maps, ...banks]);
}

function hasHeader(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, offset) => bytes[offset] === byte) && bytes[2] >= 1 && bytes[2] <= 3;
}

export const gyb: PatchCodec = {
  id: 'gyb',
  name: 'mid2smps bank',
  extensions: ['gyb'],
  recognises: ({ bytes }) => hasHeader(bytes) && bytes.length >= OLD_HEADER_SIZE,
  read({ bytes }) {
    if (!hasHeader(bytes)) throw new InputError('it does not start as a GYB bank of version 1 to 3 does');
    const file = new ByteReader(bytes, 'little');
    const version = bytes[2];
    const lfo = version === 1 ? null : readLfoByte(file.u8(version === 2 ? OLD_HEADER_SIZE : 3));
    const entries = version === 3 ? newEntries(file) : oldEntries(file, version);
    return { voices: entries.map((entry) => voiceOf(entry, version, lfo)) };
  },
  writer: { extension: 'gyb', kinds: ['fm'], capacity: PROGRAMS, lacks: ['ownLfo'], fitName, write },
};
