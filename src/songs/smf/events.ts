import { InputError } from '../../files/input-error.ts';
import { decodeName, oneLine } from '../../files/text.ts';
import { MAX_TICK } from '../score/limits.ts';

const META = 0x100;

/** A channel message's status without its channel, a system message's status, or `META` plus a meta event's type. */
export const Kind = {
  NoteOff: 0x80,
  NoteOn: 0x90,
  Control: 0xb0,
  Program: 0xc0,
  Pressure: 0xd0,
  Wheel: 0xe0,
  Sysex: 0xf0,
  SysexRest: 0xf7,
  Text: META + 0x01,
  Copyright: META + 0x02,
  TrackName: META + 0x03,
  Marker: META + 0x06,
  Cue: META + 0x07,
  Port: META + 0x21,
  EndOfTrack: META + 0x2f,
  Tempo: META + 0x51,
  Metre: META + 0x58,
} as const;

/** Where a track's events lie in the file. */
export interface TrackPlace {
  readonly start: number;
  readonly end: number;
}

const META_STATUS = 0xff;
const NO_STATUS = 0;
/** A delta and one data byte, under running status. */
const SMALLEST_EVENT = 2;
const MAX_TEXT_BYTES = 1024;

/** An event is a row of numbers. Its data stays in the file, from `Start` for `Size` bytes. */
const Column = { Tick: 0, Track: 1, Kind: 2, Channel: 3, Start: 4, Size: 5 } as const;
const ROW_SIZE = 6;

/** Steps through one track. The public fields describe the event that `next` has read. */
class TrackReader {
  tick = 0;
  kind = 0;
  channel = 0;
  start = 0;
  size = 0;
  readonly #bytes: Uint8Array;
  readonly #end: number;
  readonly #track: number;
  #at: number;
  #runningStatus = NO_STATUS;

  constructor(bytes: Uint8Array, { start, end }: TrackPlace, track: number) {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
    this.#track = track;
  }

  /** False after the track's last whole event. What follows its end mark is padding or junk, and is not read. */
  next(): boolean {
    if (this.kind === Kind.EndOfTrack) return false;
    this.tick = Math.min(MAX_TICK + 1, this.tick + Math.max(0, this.#number()));
    if (this.#at >= this.#end) return false;
    if (this.#bytes[this.#at] < Kind.Sysex) this.#readChannelStatus();
    else this.#readSystemStatus();
    this.start = this.#at;
    this.#at += this.size;
    return this.#at <= this.#end;
  }

  #readChannelStatus(): void {
    if (this.#bytes[this.#at] >= Kind.NoteOff) this.#runningStatus = this.#bytes[this.#at++];
    if (this.#runningStatus === NO_STATUS) throw this.#fault();
    this.kind = this.#runningStatus & 0xf0;
    this.channel = this.#runningStatus & 0x0f;
    this.size = this.kind === Kind.Program || this.kind === Kind.Pressure ? 1 : 2;
    if (this.kind === Kind.NoteOn && this.#bytes[this.#at + 1] === 0) this.kind = Kind.NoteOff;
  }

  /** The standard has these end running status, but real files count on it to go on. */
  #readSystemStatus(): void {
    const status = this.#bytes[this.#at++];
    if (status !== META_STATUS && status !== Kind.Sysex && status !== Kind.SysexRest) throw this.#fault();
    this.kind = status === META_STATUS ? META | this.#bytes[this.#at++] : status;
    this.size = this.#number();
    if (this.size < 0) throw this.#fault();
  }

  /** Seven bits a byte, the highest first; bit 7 is clear in the last. One that overflows is negative. */
  #number(): number {
    for (let value = 0; ; ) {
      const byte = this.#at < this.#end ? this.#bytes[this.#at] : 0;
      this.#at++;
      value = (value << 7) | (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  }

  #fault(): InputError {
    return new InputError(`track ${this.#track + 1} holds bytes that are not MIDI events`);
  }
}

/**
 * The events of all tracks, numbered by tick and then by track. They are rows of one typed array, because with an
 * object for each a long song spends most of its opening in the garbage collector.
 */
export class MidiEvents {
  readonly length: number;
  readonly #bytes: Uint8Array;
  readonly #rows: Int32Array;
  /** Where each event's row begins. The rows themselves are in the order of the file. */
  readonly #order: Int32Array;

  constructor(bytes: Uint8Array, tracks: readonly TrackPlace[]) {
    const most = tracks.reduce((sum, { start, end }) => sum + Math.floor((end - start) / SMALLEST_EVENT), 0);
    const rows = new Int32Array(most * ROW_SIZE);
    let row = 0;
    for (const [track, place] of tracks.entries()) {
      for (const event = new TrackReader(bytes, place, track); event.next(); row += ROW_SIZE) {
        rows[row + Column.Tick] = event.tick;
        rows[row + Column.Track] = track;
        rows[row + Column.Kind] = event.kind;
        rows[row + Column.Channel] = event.channel;
        rows[row + Column.Start] = event.start;
        rows[row + Column.Size] = event.size;
      }
    }
    this.length = row / ROW_SIZE;
    this.#bytes = bytes;
    this.#rows = rows;
    this.#order = new Int32Array(this.length)
      .map((_, event) => event * ROW_SIZE)
      .sort((a, b) => rows[a + Column.Tick] - rows[b + Column.Tick]);
  }

  get lastTick(): number {
    return this.length === 0 ? 0 : this.tick(this.length - 1);
  }

  tick(event: number): number {
    return this.#rows[this.#order[event] + Column.Tick];
  }

  track(event: number): number {
    return this.#rows[this.#order[event] + Column.Track];
  }

  kind(event: number): number {
    return this.#rows[this.#order[event] + Column.Kind];
  }

  channel(event: number): number {
    return this.#rows[this.#order[event] + Column.Channel];
  }

  /** How many data bytes it has. */
  size(event: number): number {
    return this.#rows[this.#order[event] + Column.Size];
  }

  /** A channel message's key, controller or program. */
  first(event: number): number {
    return this.#bytes[this.#start(event)] & 0x7f;
  }

  /** A channel message's velocity or value. Some programs write one above 127 for the most. */
  second(event: number): number {
    return Math.min(0x7f, this.#bytes[this.#start(event) + 1]);
  }

  data(event: number): Uint8Array {
    return this.#bytes.subarray(this.#start(event), this.#start(event) + this.size(event));
  }

  text(event: number): string {
    return oneLine(decodeName(this.data(event).subarray(0, MAX_TEXT_BYTES)));
  }

  /** The first event that passes the test. */
  find(test: (event: number) => boolean): number | undefined {
    for (let event = 0; event < this.length; event++) if (test(event)) return event;
    return undefined;
  }

  #start(event: number): number {
    return this.#rows[this.#order[event] + Column.Start];
  }
}
