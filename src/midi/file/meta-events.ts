import { clamp } from '../../basics/clamp.ts';
import { bigEndian } from '../../basics/integers.ts';
import { encodeText } from '../../files/text.ts';
import type { Message } from '../output/messages.ts';

/** A MIDI message or a meta event, at its tick in a file. */
export interface TrackEvent {
  readonly tick: number;
  readonly message: Message;
}

const META = 0xff;
const MetaType = { TrackName: 0x03, Marker: 0x06, EndOfTrack: 0x2f, Tempo: 0x51, TimeSignature: 0x58 } as const;
const LONGEST_QUARTER = 0xff_ffff;
const LONGEST_TEXT = 200;
const CLOCKS_PER_CLICK = 24;
const THIRTY_SECONDS_PER_QUARTER = 8;

export function variableLength(value: number): number[] {
  const bytes = [value & 127];
  for (let rest = value >>> 7; rest > 0; rest >>>= 7) bytes.unshift(0x80 | (rest & 127));
  return bytes;
}

function meta(type: number, data: readonly number[]): Message {
  return [META, type, ...variableLength(data.length), ...data];
}

function text(type: number, words: string): Message {
  return meta(type, [...encodeText(words.slice(0, LONGEST_TEXT))]);
}

export const END_OF_TRACK = meta(MetaType.EndOfTrack, []);

export function trackName(name: string): Message {
  return text(MetaType.TrackName, name);
}

export function marker(name: string): Message {
  return text(MetaType.Marker, name);
}

export function tempo(quarterSeconds: number): Message {
  return meta(MetaType.Tempo, bigEndian(clamp(Math.round(quarterSeconds * 1e6), 1, LONGEST_QUARTER), 3));
}

export function timeSignature(beats: number, beatValue: number): Message {
  return meta(MetaType.TimeSignature, [beats, Math.log2(beatValue), CLOCKS_PER_CLICK, THIRTY_SECONDS_PER_QUARTER]);
}
