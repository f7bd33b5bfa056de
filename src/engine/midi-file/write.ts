import { ByteWriter } from '../../files/byte-writer.ts';

/** `bytes` is a whole MIDI message, or a meta event from the functions here. */
export interface TrackEvent {
  readonly tick: number;
  readonly bytes: readonly number[];
}

const META = 0xff;
const SYSEX = 0xf0;
const MetaType = { TrackName: 0x03, Marker: 0x06, EndOfTrack: 0x2f, Tempo: 0x51, TimeSignature: 0x58 } as const;
const LONGEST_QUARTER = 0xff_ffff;
const LONGEST_TEXT = 200;

function variableLength(value: number): number[] {
  const bytes = [value & 127];
  for (let rest = value >>> 7; rest > 0; rest >>>= 7) bytes.unshift(0x80 | (rest & 127));
  return bytes;
}

function bigEndian(value: number, size: number): number[] {
  return Array.from({ length: size }, (_, index) => (value >>> (8 * (size - 1 - index))) & 0xff);
}

function meta(type: number, data: readonly number[]): number[] {
  return [META, type, ...variableLength(data.length), ...data];
}

function text(type: number, words: string): number[] {
  return meta(type, [...new TextEncoder().encode(words.slice(0, LONGEST_TEXT))]);
}

export function trackName(name: string): number[] {
  return text(MetaType.TrackName, name);
}

export function marker(name: string): number[] {
  return text(MetaType.Marker, name);
}

export function tempo(quarterSeconds: number): number[] {
  return meta(MetaType.Tempo, bigEndian(Math.max(1, Math.min(LONGEST_QUARTER, Math.round(quarterSeconds * 1e6))), 3));
}

/** With a click on each quarter note. */
export function timeSignature(beats: number, beatValue: number): number[] {
  return meta(MetaType.TimeSignature, [beats, Math.log2(beatValue), 24, 8]);
}

function writeTrack(events: readonly TrackEvent[], endTick: number): Uint8Array {
  const track = new ByteWriter();
  let now = 0;
  for (const { tick, bytes } of events.toSorted((a, b) => a.tick - b.tick)) {
    track.append(variableLength(tick - now));
    if (bytes[0] === SYSEX)
      track
        .append([SYSEX])
        .append(variableLength(bytes.length - 1))
        .append(bytes, 1);
    else track.append(bytes);
    now = tick;
  }
  return track.append([...variableLength(Math.max(0, endTick - now)), ...meta(MetaType.EndOfTrack, [])]).finish();
}

/**
 * A Standard MIDI File of type 1. Events of one tick keep their order. The `midi-file` package would do, but it copies
 * the whole track for each SysEx, and some profiles have tens of thousands.
 */
export function writeMidiFile(
  tracks: readonly (readonly TrackEvent[])[],
  ticksPerQuarter: number,
  endTick: number,
): Uint8Array {
  const file = new ByteWriter().ascii('MThd').append(bigEndian(6, 4));
  for (const value of [1, tracks.length, ticksPerQuarter]) file.append(bigEndian(value, 2));
  for (const events of tracks) {
    const track = writeTrack(events, endTick);
    file.ascii('MTrk').append(bigEndian(track.length, 4)).append(track);
  }
  return file.finish();
}
