import { bigEndian, littleEndian } from '../../basics/integers.ts';
import { concatBytes } from '../../files/archive.ts';
import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { decodeName, encodeText } from '../../files/text.ts';
import { algorithmByte, sensitivityByte } from '../registers.ts';
import type { FmVoice } from '../voice.ts';
import { drumTranspose, lfoByte, readLfoByte } from './bank.ts';
import { checkVoiceCount, type Decoded, type PatchCodec, type PatchSource, singleWriter } from './codec.ts';
import { buildVoice, cutName, inRegisterOrder, readChannelBytes, readRegisters, writeRegisters } from './fields.ts';

// The bank (WOPN) and the single instrument (OPNI) of Wohlstand/libOPNMIDI. Each has an old and a versioned signature.
type Signatures = readonly [old: string, versioned: string];
const BANK: Signatures = ['WOPN2-BANK\0', 'WOPN2-B2NK\0'];
const INSTRUMENT: Signatures = ['WOPN2-INST\0', 'WOPN2-IN2T\0'];
const WRITTEN_VERSION = 2;

const Entry = { Transpose: 32, DrumKey: 34, Wiring: 35, Sensitivity: 36, Operators: 37, Size: 65 } as const;
/** From version 2 an entry ends with how long it sounds, held and released. The editor takes zeros for an empty slot. */
const TIMES: readonly number[] = [1000, 1000].flatMap((milliseconds) => bigEndian(milliseconds, 2));
const BANK_TITLE_SIZE = 34;
const BANK_ENTRIES = 128;

function hasEither(bytes: Uint8Array, signatures: Signatures): boolean {
  return signatures.some((signature) => hasSignature(bytes, signature));
}

function readHeader(bytes: Uint8Array, [old, versioned]: Signatures): { version: number; start: number } {
  if (hasSignature(bytes, old)) return { version: 1, start: old.length };
  if (!hasSignature(bytes, versioned))
    throw new InputError(`it does not start with ${old.slice(0, -1)} or its successor`);
  const version = new ByteReader(bytes, 'little').u16(versioned.length);
  if (version > WRITTEN_VERSION)
    throw new InputError(`version ${version} is unknown; the newest is ${WRITTEN_VERSION}`);
  return { version, start: versioned.length + 2 };
}

function voiceOf(entry: Uint8Array, drum: boolean, lfo: number | null): FmVoice {
  const shift = new ByteReader(entry, 'big').s16(Entry.Transpose);
  const header = {
    ...readChannelBytes(entry[Entry.Wiring], entry[Entry.Sensitivity]),
    name: decodeName(entry.subarray(0, Entry.Transpose)),
    transpose: shift + (drum ? drumTranspose(entry[Entry.DrumKey]) : 0),
    lfo,
  };
  return buildVoice(header, 'register', (place) => readRegisters(entry, Entry.Operators + 7 * place));
}

function readBank({ bytes }: PatchSource): Decoded {
  const { version, start } = readHeader(bytes, BANK);
  const file = new ByteReader(bytes, 'big');
  const melodic = file.u16(start);
  const banks = melodic + file.u16(start + 2);
  const lfo = readLfoByte(file.u8(start + 4));
  const [titleSize, entrySize] = version < 2 ? [0, Entry.Size] : [BANK_TITLE_SIZE, Entry.Size + TIMES.length];
  const voices: FmVoice[] = [];
  for (let index = 0; index < banks * BANK_ENTRIES; index++) {
    const entry = file.slice(start + 5 + banks * titleSize + index * entrySize, entrySize);
    const used = entry.subarray(Entry.Wiring, Entry.Size).some((byte) => byte !== 0);
    if (used) checkVoiceCount(voices.push(voiceOf(entry, index >= melodic * BANK_ENTRIES, lfo)));
  }
  return { voices };
}

function fitName(name: string): string {
  return cutName(name, Entry.Transpose - 1);
}

function encodeEntry(voice?: FmVoice): Uint8Array {
  const entry = new Uint8Array(Entry.Size + TIMES.length);
  if (!voice) return entry;
  const channel = [...bigEndian(voice.transpose, 2), 0, algorithmByte(voice), sensitivityByte(voice)];
  entry.set(encodeText(fitName(voice.name)));
  entry.set([...channel, ...inRegisterOrder(voice).flatMap(writeRegisters), ...TIMES], Entry.Transpose);
  return entry;
}

function encodeHeader([, versioned]: Signatures, rest: readonly number[]): Uint8Array {
  return Uint8Array.of(...encodeText(versioned), ...littleEndian(WRITTEN_VERSION, 2), ...rest);
}

/** As many melodic banks as the voices need, told apart by bank MSB, and the one drum bank that players expect. */
function writeBank(voices: readonly FmVoice[]): Uint8Array {
  const melodic = Math.ceil(voices.length / BANK_ENTRIES);
  const titles = new Uint8Array((melodic + 1) * BANK_TITLE_SIZE);
  for (let bank = 0; bank < melodic; bank++) titles[(bank + 1) * BANK_TITLE_SIZE - 1] = bank;
  return concatBytes([
    encodeHeader(BANK, [...bigEndian(melodic, 2), ...bigEndian(1, 2), lfoByte(voices)]),
    titles,
    ...Array.from({ length: (melodic + 1) * BANK_ENTRIES }, (_, index) => encodeEntry(voices[index])),
  ]);
}

export const wopn: PatchCodec = {
  id: 'wopn',
  name: 'libOPNMIDI bank',
  extensions: ['wopn'],
  recognises: ({ bytes }) => hasEither(bytes, BANK),
  read: readBank,
  writer: {
    extension: 'wopn',
    kinds: ['fm'],
    capacity: 128 * BANK_ENTRIES,
    lacks: ['ownLfo'],
    fitName,
    write: writeBank,
  },
};

export const opni: PatchCodec = {
  id: 'opni',
  name: 'libOPNMIDI instrument',
  extensions: ['opni'],
  recognises: ({ bytes }) => hasEither(bytes, INSTRUMENT),
  read({ bytes }) {
    const { start } = readHeader(bytes, INSTRUMENT);
    const entry = new ByteReader(bytes, 'big').slice(start + 1, Entry.Size);
    return { voices: [voiceOf(entry, bytes[start] !== 0, null)] };
  },
  writer: {
    ...singleWriter('opni', ['lfo'], (voice) => concatBytes([encodeHeader(INSTRUMENT, [0]), encodeEntry(voice)])),
    fitName,
  },
};
