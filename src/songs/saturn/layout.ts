import { ByteReader } from '../../files/byte-reader.ts';

/** Neither kind of bank has a signature or a length. They are known by their tables agreeing with one another. */
export interface SequenceBankPlace {
  readonly offset: number;
  /** Where each song begins in the file. */
  readonly songs: readonly number[];
}

export interface ToneBankPlace {
  readonly offset: number;
  /** Where each voice begins in the file. */
  readonly voices: readonly number[];
  /** Where its tables end and its samples begin. */
  readonly samplesStart: number;
}

export interface Layout {
  readonly sequenceBanks: readonly SequenceBankPlace[];
  readonly toneBanks: readonly ToneBankPlace[];
}

export const SongField = { Resolution: 0, TempoCount: 2, Events: 4, TempoLoop: 6, Tempos: 8 } as const;
export const TEMPO_SIZE = 8;
export const VOICE_HEADER_SIZE = 4;
export const LAYER_SIZE = 32;

/** Mixers, velocity curves, pitch envelopes and pitch LFOs, in the order of their tables. */
const TABLE_ENTRY_SIZES = [18, 10, 10, 4];
const SONG_TABLE = 2;
const SONG_ENTRY_SIZE = 4;
const VOICE_TABLE = 8;
const MAX_VOICES = 256;
/** A scan stops at these, which are far more than sound RAM holds at once. */
const MAX_BANKS = 64;
const MAX_TABLE_BYTES = 512 * 1024;
const MAX_SCANNED_BYTES = 8 * 1024 * 1024;

export const isResolution = (ticks: number): boolean => ticks >= 24 && ticks <= 960;
export const isTempo = (microseconds: number): boolean => microseconds >= 200_000 && microseconds <= 1_500_000;

/** Stored as one less, so that $FF is none. */
export function layerCount(data: ByteReader, voice: number): number {
  return (data.u8(voice + 2) + 1) & 0xff;
}

/** How many songs a table at `offset` lists; 0 unless its first entry points just past its own end. */
function songCountAt(data: ByteReader, offset: number): number {
  const count = data.bytes[offset + 1];
  const size = SONG_TABLE + SONG_ENTRY_SIZE * count;
  return data.bytes[offset] === 0 && count > 0 && data.has(offset, size) && data.u32(offset + SONG_TABLE) === size
    ? count
    : 0;
}

function songAt(data: ByteReader, table: number, number: number): number {
  return table + data.u32(table + SONG_TABLE + SONG_ENTRY_SIZE * number);
}

/** The songs that a table at `offset` points to; none if there is no table. */
export function songTableAt(data: ByteReader, offset: number): number[] {
  return Array.from({ length: songCountAt(data, offset) }, (_, number) => songAt(data, offset, number));
}

/** Whether a song's header has this format's shape, whatever its values. */
export function hasSongShape(data: ByteReader, song: number): boolean {
  if (!data.has(song, SongField.Tempos + TEMPO_SIZE)) return false;
  const tempos = data.u16(song + SongField.TempoCount);
  return tempos > 0 && data.u16(song + SongField.Events) === SongField.Tempos + TEMPO_SIZE * tempos;
}

function sequenceBankAt(data: ByteReader, offset: number): SequenceBankPlace | undefined {
  const count = songCountAt(data, offset);
  for (let number = 0, last = 0; number < count; number++) {
    const song = songAt(data, offset, number);
    if (song <= last || !hasSongShape(data, song)) return undefined;
    if (!isResolution(data.u16(song)) || !isTempo(data.u32(song + SongField.Tempos + 4))) return undefined;
    last = song;
  }
  return count > 0 ? { offset, songs: songTableAt(data, offset) } : undefined;
}

function toneBankAt(data: ByteReader, offset: number): ToneBankPlace | undefined {
  if (!data.has(offset, VOICE_TABLE + 2)) return undefined;
  const count = (data.u16(offset) - VOICE_TABLE) / 2;
  if (!Number.isInteger(count) || count < 1 || count > MAX_VOICES) return undefined;
  for (let table = 0; table < TABLE_ENTRY_SIZES.length; table++) {
    const size = data.u16(offset + 2 * table + 2) - data.u16(offset + 2 * table);
    if (size <= 0 || size % TABLE_ENTRY_SIZES[table] !== 0) return undefined;
  }
  const voices: number[] = [];
  let next = offset + data.u16(offset + VOICE_TABLE);
  for (let voice = 0; voice < count; voice++) {
    if (!data.has(next, VOICE_HEADER_SIZE) || offset + data.u16(offset + VOICE_TABLE + 2 * voice) !== next)
      return undefined;
    voices.push(next);
    next += VOICE_HEADER_SIZE + LAYER_SIZE * layerCount(data, next);
  }
  return next <= data.length ? { offset, voices, samplesStart: next } : undefined;
}

const layouts = new WeakMap<Uint8Array, Layout>();

/** Tries every even offset. Detection and opening both ask, so the answer is kept. */
export function scan(bytes: Uint8Array): Layout {
  const known = layouts.get(bytes);
  if (known) return known;
  const data = new ByteReader(bytes, 'big');
  const sequenceBanks: SequenceBankPlace[] = [];
  const toneBanks: ToneBankPlace[] = [];
  const end = Math.min(bytes.length, MAX_SCANNED_BYTES);
  let tableBytes = 0;
  for (let at = 0; at < end; at += 2) {
    // Both kinds begin with a small number that is not 0.
    if (bytes[at] > 2 || (bytes[at] | bytes[at + 1]) === 0) continue;
    const sequences = sequenceBankAt(data, at);
    const tones = toneBankAt(data, at);
    if (sequences) sequenceBanks.push(sequences);
    if (tones) toneBanks.push(tones);
    tableBytes += tones ? tones.samplesStart - at : 0;
    if (sequenceBanks.length + toneBanks.length >= MAX_BANKS || tableBytes > MAX_TABLE_BYTES) break;
  }
  const layout = { sequenceBanks, toneBanks };
  layouts.set(bytes, layout);
  return layout;
}
