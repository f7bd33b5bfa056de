import { range } from '../../../basics/integers.ts';
import { hex, hexDigits } from '../../../files/hex.ts';
import { driverStandIn } from '../../../voices/factory.ts';
import { decodeSmpsVoice, encodeSmpsVoice, SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import { isSmpsBank } from '../../../voices/formats/smps-bank.ts';
import type { SongVoice } from '../../song.ts';
import { type Sequence, usedVoices, voiceTableSize } from './sequence.ts';
import type { SideData } from './side-data.ts';

/** For each voice of Sonic 3's shared bank, a General MIDI program of its kind: bass, brass, bell, keyboard and so on. */
const SHARED_BANK_PROGRAMS: readonly number[] = [
  38, 61, 36, 38, 11, 9, 61, 62, 61, 33, 62, 11, 12, 38, 4, 5, 9, 61, 4, 36, 33, 38, 12, 73, 16, 62, 5, 38, 33, 36, 11,
  9, 80, 16, 38,
];

interface VoiceBank {
  readonly listed: readonly SongVoice[];
  /** The listed voices, then those that only a stray index reaches. */
  readonly bytes: Uint8Array;
  readonly slots: ReadonlyMap<number, number>;
  readonly warnings: readonly string[];
}

interface Entry {
  readonly key: number;
  readonly bytes: Uint8Array;
  readonly standIn?: boolean;
}

/** Bytes outside the table read as 0. */
function voiceAt(table: Uint8Array, at: number): Uint8Array {
  return Uint8Array.from({ length: SMPS_VOICE_SIZE }, (_, index) => table[at + index] ?? 0);
}

function standIn({ rules }: Sequence, key: number): Entry {
  const program = SHARED_BANK_PROGRAMS[(key & 0x7f) % SHARED_BANK_PROGRAMS.length];
  return { key, bytes: encodeSmpsVoice(driverStandIn(program), rules.operatorOrder), standIn: true };
}

function labelOf(key: number): string {
  return key > 0xff ? `${hex(key & 0x7f)} of song ${hex((key >> 8) - 0x80)}` : hex(key);
}

/** Nothing marks a table's end. Beyond the last voice in use, it ends at the first bytes that do not look like one. */
function countVoices(table: Uint8Array, used: readonly number[]): number {
  const room = Math.floor(table.length / SMPS_VOICE_SIZE);
  let count = (used.findLast((index) => index < room) ?? -1) + 1;
  while (count < room && isSmpsBank(voiceAt(table, count * SMPS_VOICE_SIZE))) count++;
  return count;
}

/** All the voices of a song's table, which ends at `end` at the latest, and any that it borrows. */
export function collectVoices(sequence: Sequence, side: SideData, title: string, end?: number): VoiceBank {
  const { voicesAt, header, rules } = sequence;
  const used = usedVoices(sequence);
  const table = voicesAt === null ? side.sharedVoices?.(header.voicePointer) : sequence.data;
  const size = voicesAt === null ? (table?.length ?? 0) : voiceTableSize(sequence, end);
  const count = voicesAt === null ? 0 : countVoices(sequence.data.subarray(voicesAt, voicesAt + size), used);

  const entries = [...new Set([...range(count), ...used])].map((key): Entry => {
    const [source, at] =
      key > 0xff
        ? [side.voicesOfSong?.(key >> 8), (key & 0x7f) * SMPS_VOICE_SIZE]
        : [table, (voicesAt ?? 0) + key * SMPS_VOICE_SIZE];
    return source ? { key, bytes: voiceAt(source, at) } : standIn(sequence, key);
  });
  const isStray = ({ key, standIn }: Entry): boolean => !standIn && key <= 0xff && (key + 1) * SMPS_VOICE_SIZE > size;
  const listed = entries.filter((entry) => !isStray(entry));
  const strays = entries.filter(isStray);
  const all = [...listed, ...strays];
  return {
    listed: listed.map(({ key, bytes, standIn }) => ({
      label: labelOf(key),
      voice: decodeSmpsVoice(bytes, rules.operatorOrder, `${title} ${labelOf(key)}`),
      ...(standIn && { standIn }),
    })),
    bytes: Uint8Array.from(all.flatMap(({ bytes }) => [...bytes])),
    slots: new Map(all.map(({ key }, slot) => [key, slot])),
    warnings: describeGaps(sequence, listed, strays),
  };
}

function describeGaps({ header }: Sequence, listed: readonly Entry[], strays: readonly Entry[]): string[] {
  const labels = (entries: readonly Entry[]): string => entries.map(({ key }) => labelOf(key)).join(', ');
  const shared = listed.filter(({ key, standIn }) => standIn && key <= 0xff);
  const borrowed = listed.filter(({ key, standIn }) => standIn && key > 0xff);
  const bankFile = `InsSet.${hexDigits(header.voicePointer, 4)}.bin`;
  return [
    shared.length > 0 && `The game's shared voices (${bankFile}) are missing, so factory voices stand in.`,
    borrowed.length > 0 && `Factory voices stand in for those borrowed from other songs: ${labels(borrowed)}.`,
    strays.length > 0 &&
      `The song loads voices that are not in its table (${labels(strays)}); bytes outside the file read as 0, which is silent.`,
  ].filter((sentence) => sentence !== false);
}
