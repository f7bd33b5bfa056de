import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { mebibytes } from '../../files/limits.ts';
import { MidiEvents, type TrackPlace } from './events.ts';

export interface MidiFile {
  readonly format: number;
  readonly trackCount: number;
  readonly ticksPerQuarter: number;
  /** For a file timed in SMPTE frames, the one tempo that gives its ticks their length. */
  readonly fixedTempo: number | null;
  readonly events: MidiEvents;
  readonly cutShort: boolean;
}

const MAX_TRACK_BYTES = 2 * 1024 * 1024;
const CHUNK_HEADER = 8;
const RIFF_HEADER = 12;
const MAC_BINARY_HEADER = 128;
const SMPTE = 0x8000;

/** Where `MThd` stands: first, inside a RIFF `RMID` file, or after the header that old Macs put before a file. */
export function headerOffset(bytes: Uint8Array): number | undefined {
  if (!hasSignature(bytes, 'RIFF') || !hasSignature(bytes, 'RMID', 8)) {
    return [0, MAC_BINARY_HEADER].find((offset) => hasSignature(bytes, 'MThd', offset));
  }
  const reader = new ByteReader(bytes, 'little');
  for (let at = RIFF_HEADER; reader.has(at, CHUNK_HEADER); at += CHUNK_HEADER + 2 * Math.ceil(reader.u32(at + 4) / 2)) {
    if (hasSignature(bytes, 'data', at) && hasSignature(bytes, 'MThd', at + CHUNK_HEADER)) return at + CHUNK_HEADER;
  }
  return undefined;
}

function timing(division: number): Pick<MidiFile, 'ticksPerQuarter' | 'fixedTempo'> {
  const frames = 0x100 - (division >> 8);
  const dropFrame = frames === 29;
  const ticksPerQuarter = division & SMPTE ? (dropFrame ? 30 : frames) * (division & 0xff) : division;
  if (ticksPerQuarter === 0) throw new InputError('its header gives a tick no length');
  const second = dropFrame ? 1_001_000 : 1_000_000;
  return { ticksPerQuarter, fixedTempo: division & SMPTE ? second : null };
}

/** Chunks that are not tracks are passed over, as the standard asks. */
export function readMidiFile(bytes: Uint8Array): MidiFile {
  const start = headerOffset(bytes);
  if (start === undefined) throw new InputError('it does not begin with "MThd", as a MIDI file does');
  const reader = new ByteReader(bytes, 'big');
  const format = reader.u16(start + 8);
  if (format > 1) throw new InputError(`it is a format ${format} MIDI file, and only formats 0 and 1 can be played`);
  const promised = reader.u16(start + 10);
  const tracks: TrackPlace[] = [];
  let at = start;
  for (; reader.has(at, CHUNK_HEADER) && tracks.length < promised; at += CHUNK_HEADER + reader.u32(at + 4)) {
    const body = at + CHUNK_HEADER;
    if (hasSignature(bytes, 'MTrk', at))
      tracks.push({ start: body, end: Math.min(bytes.length, body + reader.u32(at + 4)) });
  }
  if (tracks.length === 0) throw new InputError('it holds no track');
  if (tracks.reduce((size, track) => size + track.end - track.start, 0) > MAX_TRACK_BYTES) {
    throw new InputError(`its tracks are over the limit of ${mebibytes(MAX_TRACK_BYTES)} for a MIDI file`);
  }
  return {
    format,
    trackCount: tracks.length,
    ...timing(reader.u16(start + 12)),
    events: new MidiEvents(bytes, tracks),
    cutShort: tracks.length < promised || at > bytes.length,
  };
}
