import { bigEndian } from '../../basics/integers.ts';
import { ByteWriter } from '../../files/byte-writer.ts';
import { type Message, SYSEX_START } from '../output/messages.ts';
import { END_OF_TRACK, type TrackEvent, variableLength } from './meta-events.ts';

const HEADER_BYTES = 6;
const SIMULTANEOUS_TRACKS = 1;

/**
 * A track of a Standard MIDI File, encoded as it grows. The `midi-file` package wants an object for each event and
 * copies the whole track for each SysEx, and a long song has a million of the one or the other.
 */
export class Track {
  /** All but the first delta time, which depends on what the track is joined to. */
  readonly #bytes = new ByteWriter();
  #firstTick: number | null = null;
  #lastTick = 0;

  /** Events of one tick keep their order. */
  static of(events: readonly TrackEvent[]): Track {
    const track = new Track();
    for (const { tick, message } of events.toSorted((a, b) => a.tick - b.tick)) track.add(tick, message);
    return track;
  }

  add(tick: number, message: Message): void {
    this.#waitFor(tick);
    if (message[0] !== SYSEX_START) {
      this.#bytes.append(message);
      return;
    }
    this.#bytes.append(message, 0, 1);
    this.#appendNumber(message.length - 1);
    this.#bytes.append(message, 1);
  }

  /** Appends a track that begins no earlier than this one ends. */
  join(later: Track): void {
    if (later.#firstTick === null) return;
    this.#waitFor(later.#firstTick);
    this.#bytes.append(later.#bytes.finish());
    this.#lastTick = later.#lastTick;
  }

  /** Ends it, and appends it to a file as a chunk. */
  close(file: ByteWriter, endTick: number): void {
    this.add(endTick, END_OF_TRACK);
    const lead = variableLength(this.#firstTick ?? 0);
    file.ascii('MTrk').append(bigEndian(lead.length + this.#bytes.length, 4));
    file.append(lead).append(this.#bytes.finish());
  }

  #waitFor(tick: number): void {
    const delta = Math.max(0, tick - this.#lastTick);
    this.#lastTick += delta;
    if (this.#firstTick === null) this.#firstTick = tick;
    else this.#appendNumber(delta);
  }

  #appendNumber(value: number): void {
    if (value < 0x80) this.#bytes.u8(value);
    else this.#bytes.append(variableLength(value));
  }
}

/** A file of type 1, whose tracks all last until `endTick` or their last event. */
export function writeMidiFile(tracks: readonly Track[], ticksPerQuarter: number, endTick: number): Uint8Array {
  const file = new ByteWriter().ascii('MThd').append(bigEndian(HEADER_BYTES, 4));
  for (const value of [SIMULTANEOUS_TRACKS, tracks.length, ticksPerQuarter]) file.append(bigEndian(value, 2));
  for (const track of tracks) track.close(file, endTick);
  return file.finish();
}
