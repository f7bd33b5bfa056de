import type { ByteReader } from '../../files/byte-reader.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import type { Sequence } from '../score/assemble.ts';
import { MAX_TICK } from '../score/limits.ts';
import { type Dialect, Op, type Track } from '../score/score.ts';
import { eventsInLoop, type LoopMark, type ScoreWriter, TIMELESS_LOOP, TrackWriter } from '../score/writer.ts';
import { hasSongShape, isResolution, SongField } from './layout.ts';
import { Messages, patchId } from './messages.ts';
import { readTempoList } from './tempo-list.ts';

const DIALECT: Dialect = { levels: 'saturn', volume: 127, earlierEndWins: true, rangeWaits: false };

const Status = { Reference: 0x81, Loop: 0x82, End: 0x83, Lengthen: 0x88, Wait: 0x8c } as const;
/** Ticks, whatever the resolution: `88`-`8B` lengthen the next note, and `8C`-`8F` wait. */
const EXTENSIONS = [512, 2048, 4096, 8192, 256, 512, 2048, 4096];
const NoteFlag = { HighChannel: 0x10, LongDelta: 0x20, LongLength: 0x40 } as const;
/** In a message's first data byte. Channels 16-31 take their time and make no sound. */
const HIGH_CHANNEL = 0x80;

/** Follows a song's one stream of events. Each event's delta is its last byte, but passes before it. */
class StreamReader {
  readonly #writer: ScoreWriter;
  readonly #out = new TrackWriter();
  readonly messages: Messages;
  loop: Sequence['loop'] = null;
  readonly #data: ByteReader;
  readonly #first: number;
  #at: number;
  #extraLength = 0;
  /** The driver has one return address and one counter, so references do not nest. */
  #returnTo = 0;
  #eventsLeft = 0;
  #loopStart: { readonly at: number; readonly tick: number } | null = null;
  readonly #visits = new Map<string, LoopMark>();

  constructor(data: ByteReader, first: number, writer: ScoreWriter) {
    this.#writer = writer;
    this.messages = new Messages(this.#out, writer);
    this.#data = data;
    this.#first = first;
    this.#at = first;
  }

  get tick(): number {
    return this.#out.tick;
  }

  read(): Track {
    for (;;) {
      this.#writer.spend();
      const status = this.#byte();
      let again: LoopMark | undefined;
      if (status < 0x80) this.#note(status);
      else if (status >= 0xa0 && status < 0xf0) this.#message(status);
      else if (status >= Status.Wait && status < 0x90) this.#out.wait(EXTENSIONS[status & 7]);
      else if (status >= Status.Lengthen && status < Status.Wait) this.#extraLength += EXTENSIONS[status & 7];
      else if (status === Status.Reference) again = this.#reference();
      else if (status === Status.Loop) again = this.#loopMark();
      else return this.#end(status);
      if (again) return this.#out.finish(again);
    }
  }

  #byte(): number {
    if (!this.#data.has(this.#at)) throw new InputError('the song runs past the end of the file');
    return this.#data.u8(this.#at++);
  }

  #note(status: number): void {
    const [key, velocity, length, delta] = [this.#byte(), this.#byte(), this.#byte(), this.#byte()];
    const ticks = Math.max(1, length + (status & NoteFlag.LongLength ? 256 : 0) + this.#extraLength);
    this.#out.wait(delta + (status & NoteFlag.LongDelta ? 256 : 0));
    if ((status & NoteFlag.HighChannel) === 0 && velocity > 0) {
      this.#out.add(Op.Note, status & 15, key & 127, Math.min(127, velocity), Math.min(MAX_TICK, ticks));
    }
    this.#count();
  }

  #message(status: number): void {
    const first = this.#byte();
    const second = status < 0xc0 ? this.#byte() : 0;
    this.#out.wait(this.#byte());
    if ((first & HIGH_CHANNEL) === 0) this.messages.write(status, first, second);
    this.#count();
  }

  /** Notes and messages use up the pending length, and are all that a reference counts. */
  #count(): void {
    this.#extraLength = 0;
    if (this.#eventsLeft > 0 && --this.#eventsLeft === 0) this.#at = this.#returnTo;
  }

  /** One that counts no events is a jump, and may close a loop. */
  #reference(): LoopMark | undefined {
    const target = this.#first + this.#byte() * 256 + this.#byte();
    const interrupted = this.#eventsLeft > 0;
    this.#eventsLeft = this.#byte();
    if (!this.#data.has(target))
      throw new InputError(`the reference at ${hex(this.#at - 4, 4)} points outside the file`);
    this.#returnTo = this.#at;
    this.#at = target;
    const again = this.#eventsLeft === 0 || interrupted ? this.#visit() : undefined;
    if (again) this.#endPass(again.tick);
    return again;
  }

  #loopMark(): LoopMark | undefined {
    this.#out.wait(this.#byte());
    if (this.#loopStart) this.#endPass(this.#loopStart.tick);
    this.#loopStart ??= { at: this.#at, tick: this.#out.tick };
    this.#at = this.#loopStart.at;
    return this.#visit();
  }

  #endPass(start: number): void {
    if (start === this.#out.tick) throw new InputError(TIMELESS_LOOP);
    this.loop ??= { start, end: this.#out.tick };
    this.#out.add(Op.PassEnd);
  }

  /** Returns where the stream was last in this very state, from which it can only repeat itself. */
  #visit(): LoopMark | undefined {
    const reference = this.#eventsLeft > 0 ? [this.#eventsLeft, this.#returnTo] : [];
    const state = [this.#at, this.#extraLength, reference, this.messages.banks].join(' ');
    const earlier = this.#visits.get(state);
    if (!earlier) this.#visits.set(state, this.#out.mark());
    return earlier;
  }

  #end(status: number): Track {
    if (status !== Status.End) {
      this.#writer.warnings.add(
        `The song stops at the invalid event ${hex(status)}, at offset ${hex(this.#at - 1, 4)}.`,
      );
      this.messages.endAllNotes();
    }
    this.loop = null;
    this.#out.add(Op.Mark);
    return this.#out.finish(null);
  }
}

/** Banks keep unused numbers as songs that end at once. */
export function isPlaceholder(data: ByteReader, song: number): boolean {
  return hasSongShape(data, song) && data.bytes[song + data.u16(song + SongField.Events)] === Status.End;
}

export function readSequence(data: ByteReader, song: number, writer: ScoreWriter): Sequence {
  if (!data.has(song)) throw new InputError('the song starts outside the file');
  if (!hasSongShape(data, song)) throw new InputError(`the header of the song at ${hex(song, 4)} is damaged`);
  const ticksPerQuarter = data.u16(song + SongField.Resolution);
  if (!isResolution(ticksPerQuarter)) {
    throw new InputError(`the song's resolution, ${ticksPerQuarter}, is outside the driver's range of 24 to 960`);
  }
  const { first, track, stopTick } = readTempoList(data, song, writer);
  const stream = new StreamReader(data, song + data.u16(song + SongField.Events), writer);
  const tracks = [stream.read(), track];
  const { loop, messages } = stream;
  // The tempo list goes round for as long as the stream lasts.
  if (track.loop) writer.spend(Math.floor(stream.tick / track.loop.ticks) * eventsInLoop(track));
  if (stopTick !== undefined)
    writer.warnings.add("A tempo outside the driver's range of 40 to 300 BPM stops the song.");
  return {
    writer,
    dialect: DIALECT,
    ticksPerQuarter,
    tempo: first,
    tracks,
    stopTick,
    loop: loop && loop.end <= (stopTick ?? loop.end) ? loop : null,
    firstPatch: (channel) => patchId(messages.firstBanks[channel], 0),
  };
}
