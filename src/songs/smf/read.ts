import { type MidiEvent, parseMidi } from 'midi-file';
import { concatBytes } from '../../files/archive.ts';
import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { mebibytes } from '../../files/limits.ts';
import { decodeName, oneLine } from '../../files/text.ts';

export interface PlacedEvent {
  readonly tick: number;
  readonly track: number;
  readonly event: MidiEvent;
}

export interface MidiFile {
  readonly format: number;
  readonly trackCount: number;
  readonly ticksPerQuarter: number;
  /** For a file timed in SMPTE frames, the one tempo that gives its ticks their length. */
  readonly fixedTempo: number | null;
  /** Of all tracks, by tick and then by track. */
  readonly events: readonly PlacedEvent[];
  readonly cutShort: boolean;
}

const MAX_TRACK_BYTES = 2 * 1024 * 1024;
const CHUNK_HEADER = 8;
const RIFF_HEADER = 12;
const MAC_BINARY_HEADER = 128;
const SMPTE = 0x8000;
/** A format 0 header and the tag of its track. */
const LONE_TRACK = Uint8Array.from('MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk', (letter) => letter.charCodeAt(0));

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

/** `midi-file` reads an overlong length as a negative one and goes round for ever. Its `slice` is where that shows. */
class ForwardBytes extends Uint8Array {
  override slice(start = 0, end = this.length): Uint8Array<ArrayBuffer> {
    if (end < start) throw new RangeError('negative length');
    return this.subarray(start, end);
  }
}

function parseTrack(body: Uint8Array, track: number): MidiEvent[] {
  const length = new Uint8Array(4);
  new DataView(length.buffer).setUint32(0, body.length);
  try {
    return parseMidi(new ForwardBytes(concatBytes([LONE_TRACK, length, body]).buffer as ArrayBuffer)).tracks[0];
  } catch {
    throw new InputError(`track ${track + 1} holds bytes that are not MIDI events`);
  }
}

function placeEvents(body: Uint8Array, track: number): PlacedEvent[] {
  const events = parseTrack(body, track);
  const end = events.findIndex(({ type }) => type === 'endOfTrack');
  const last = events.at(-1);
  const broken = last !== undefined && Object.values(last).some((value) => value === undefined || Number.isNaN(value));
  let tick = 0;
  return events.slice(0, end >= 0 ? end + 1 : events.length - Number(broken)).map((event) => {
    tick += Math.max(0, event.deltaTime);
    return { tick, track, event };
  });
}

function timing(division: number): Pick<MidiFile, 'ticksPerQuarter' | 'fixedTempo'> {
  const frames = 0x100 - (division >> 8);
  const dropFrame = frames === 29;
  const ticksPerQuarter = division & SMPTE ? (dropFrame ? 30 : frames) * (division & 0xff) : division;
  if (ticksPerQuarter === 0) throw new InputError('its header gives a tick no length');
  const second = dropFrame ? 1_001_000 : 1_000_000;
  return { ticksPerQuarter, fixedTempo: division & SMPTE ? second : null };
}

/** The chunks are walked here, because the standard allows unknown ones and `midi-file` does not. */
export function readMidiFile(bytes: Uint8Array): MidiFile {
  const start = headerOffset(bytes);
  if (start === undefined) throw new InputError('it does not begin with "MThd", as a MIDI file does');
  const reader = new ByteReader(bytes, 'big');
  const format = reader.u16(start + 8);
  if (format > 1) throw new InputError(`it is a format ${format} MIDI file, and only formats 0 and 1 can be played`);
  const promised = reader.u16(start + 10);
  const bodies: Uint8Array[] = [];
  let at = start;
  for (; reader.has(at, CHUNK_HEADER) && bodies.length < promised; at += CHUNK_HEADER + reader.u32(at + 4)) {
    const body = at + CHUNK_HEADER;
    if (hasSignature(bytes, 'MTrk', at)) bodies.push(bytes.subarray(body, body + reader.u32(at + 4)));
  }
  if (bodies.length === 0) throw new InputError('it holds no track');
  if (bodies.reduce((size, body) => size + body.length, 0) > MAX_TRACK_BYTES) {
    throw new InputError(`its tracks are over the limit of ${mebibytes(MAX_TRACK_BYTES)} for a MIDI file`);
  }
  return {
    format,
    trackCount: bodies.length,
    ...timing(reader.u16(start + 12)),
    events: bodies.flatMap(placeEvents).sort((a, b) => a.tick - b.tick),
    cutShort: bodies.length < promised || at > bytes.length,
  };
}

/** `midi-file` gives text as one character a byte, whatever its encoding. */
export function textOf(raw: string): string {
  return oneLine(decodeName(Uint8Array.from(raw, (letter) => letter.charCodeAt(0))));
}
