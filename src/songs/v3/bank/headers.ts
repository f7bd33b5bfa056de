import { ByteReader } from '../../../files/byte-reader.ts';
import { hex } from '../../../files/hex.ts';
import type { SongKind } from '../../song.ts';
import {
  CHANNEL_IDS,
  CHANNEL_ORDER,
  FIRST_COMMAND_REQUEST,
  FIRST_EFFECT_REQUEST,
  FIRST_SONG_REQUEST,
  MAX_EFFECT_TRACKS,
  ONE_TICK_A_FRAME,
  type Sound,
  type TrackHeader,
} from '../program.ts';
import { readAddressTable, type Section } from './layout.ts';

const PCM_SLOT_COUNTS: readonly number[] = [0, 1, 2];
/** A song's slots but for PCM: six FM, four PSG and four PWM. */
const FIXED_SLOTS = 14;
const HIGHEST_TEMPO = 0x0fff;

/** A header as read. One with a `fault` and a `sound` plays without its faulty tracks. */
export interface Header {
  readonly sound: Sound | null;
  /** What is wrong with it, as a clause with the offset. */
  readonly fault?: string;
  /** Whether its first track begins right after it, as in every file that a tool has made. */
  readonly isTight: boolean;
}

function unreadable({ origin }: Section, start: number, cause: string): Header {
  return { sound: null, fault: `the header at offset ${hex(origin + start, 4)} ${cause}`, isTight: false };
}

/** A slot is a 16-bit address, a transposition and a volume. */
function readTrack(reader: ByteReader, at: number, lane: number): TrackHeader {
  return { lane, address: reader.u16(at), transposition: reader.s8(at + 2), volume: reader.s8(at + 3) };
}

function withTracks(sound: Sound, size: number): Header {
  const { section, origin, start, tracks } = sound;
  const isSound = ({ address }: TrackHeader): boolean => address >= size && start + address < section.length;
  const stray = tracks.find((track) => !isSound(track));
  return {
    sound: { ...sound, tracks: tracks.filter(isSound) },
    fault: stray && `a track at offset ${hex(origin + start + stray.address, 4)} lies outside its data`,
    isTight: Math.min(...tracks.map(({ address }) => address)) === size,
  };
}

/** Drivers were built with 0, 1 or 2 PCM channels. Only the place of the first track tells which a song is for. */
function readSong(section: Section, start: number, pcmSlotsIfUnclear: number): Header {
  const reader = new ByteReader(section.bytes, 'big');
  const read = (pcmSlots: number): Header => {
    const size = 4 + 4 * (pcmSlots + FIXED_SLOTS);
    if (!reader.has(start, size)) return unreadable(section, start, 'is cut short');
    const tempo = { ntsc: reader.u16(start), pal: reader.u16(start + 2) };
    if (Math.min(tempo.ntsc, tempo.pal) === 0 || Math.max(tempo.ntsc, tempo.pal) > HIGHEST_TEMPO) {
      return unreadable(section, start, 'has an impossible tempo');
    }
    const lanes = [...CHANNEL_ORDER.slice(0, pcmSlots), ...CHANNEL_ORDER.slice(-FIXED_SLOTS)];
    const tracks = lanes
      .map((lane, slot) => readTrack(reader, start + 4 + 4 * slot, lane))
      .filter(({ address }) => address !== 0);
    return withTracks({ section: section.bytes, origin: section.origin, start, tempo, priority: 0, tracks }, size);
  };
  const readings = PCM_SLOT_COUNTS.map(read);
  return readings.find(({ isTight }) => isTight) ?? readings[pcmSlotsIfUnclear];
}

function readEffect(section: Section, start: number): Header {
  const reader = new ByteReader(section.bytes, 'big');
  const count = section.bytes[start] ?? 1;
  const size = 2 + 6 * count;
  if (count < 1 || count > MAX_EFFECT_TRACKS) return unreadable(section, start, `has ${count} tracks, not 1 to 5`);
  if (!reader.has(start, size)) return unreadable(section, start, 'is cut short');
  const tracks = Array.from({ length: count }, (_, index) => {
    const at = start + 2 + 6 * index;
    return readTrack(reader, at + 2, CHANNEL_IDS.indexOf(reader.u8(at + 1)));
  });
  const lanes = new Set(tracks.map(({ lane }) => lane));
  if (lanes.has(-1) || lanes.size < count) return unreadable(section, start, 'names a channel wrongly or twice');
  const tempo = { ntsc: ONE_TICK_A_FRAME, pal: ONE_TICK_A_FRAME };
  const used = tracks.filter(({ address }) => address !== 0);
  const priority = reader.u8(start + 1);
  return withTracks({ section: section.bytes, origin: section.origin, start, tempo, priority, tracks: used }, size);
}

export function readHeader(section: Section, start: number, kind: SongKind, pcmSlots = 1): Header {
  return kind === 'music' ? readSong(section, start, pcmSlots) : readEffect(section, start);
}

/** A section's headers by entry, as far as requests reach; null for an empty entry. Read as they are asked for. */
export function* readHeaders(section: Section, kind: SongKind, pcmSlots?: number): Generator<Header | null> {
  const most =
    kind === 'music' ? FIRST_COMMAND_REQUEST - FIRST_SONG_REQUEST : FIRST_SONG_REQUEST - FIRST_EFFECT_REQUEST;
  for (const start of readAddressTable(section).slice(0, most)) {
    yield start === 0 ? null : readHeader(section, start, kind, pcmSlots);
  }
}
