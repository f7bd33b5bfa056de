import type { Driver } from '../driver.ts';
import { EventKind, type EventSink } from '../events.ts';
import { CHANNEL_COUNT, type Program } from '../song.ts';
import { Channel, type Clock } from './channel.ts';
import { Outbox } from './outbox.ts';
import { EVENT_SIZE, Field, Op, type Score, Setting, type Track } from './score.ts';

export interface NoteDriver extends Driver {
  /**
   * Called after `start`. Each track begins nothing new after this many of its own passes; the notes that then
   * sound run to their written ends, and the driver is `finished`.
   */
  finishAfter(passes: number): void;
}

const NEVER = Number.POSITIVE_INFINITY;

/** A track's place in its events. */
class Cursor {
  readonly track: Track;
  offset = 0;
  /** What its loops have added to the written ticks. */
  shift = 0;
  /** The tick of its next event; infinity once it has stopped. */
  due = NEVER;
  passes = 0;
  lastKey = 0;

  constructor(track: Track) {
    this.track = track;
  }

  rewind(): void {
    this.offset = -EVENT_SIZE;
    this.shift = 0;
    this.passes = 0;
    this.lastKey = 0;
    this.advance();
  }

  advance(): void {
    const { events, loop } = this.track;
    this.offset += EVENT_SIZE;
    if (this.offset >= events.length && loop) {
      this.offset = loop.offset;
      this.shift += loop.ticks;
    }
    this.due = this.offset < events.length ? events[this.offset + Field.Tick] + this.shift : NEVER;
  }
}

/** On each tick notes end, then fades move, then the tracks run in their order: the DS driver's sequence. */
class ScoreDriver implements NoteDriver {
  stepSeconds = 1;
  tickRate = 1;
  finished = false;
  readonly #score: Score;
  readonly #out: Outbox;
  readonly #clock: Clock = { tick: 0 };
  readonly #channels: readonly Channel[];
  readonly #cursors: readonly Cursor[];
  #nextTick = 0;
  #passLimit = NEVER;

  constructor(score: Score, sink: EventSink) {
    this.#score = score;
    this.#out = new Outbox(sink);
    this.#channels = Array.from({ length: CHANNEL_COUNT }, (_, id) => new Channel(id, score, this.#clock, this.#out));
    this.#cursors = score.tracks.map((track) => new Cursor(track));
    this.start();
  }

  get tick(): number {
    return this.#clock.tick;
  }

  start(): void {
    for (let id = 0; id < CHANNEL_COUNT; id++) this.#channels[id].reset();
    for (let index = 0; index < this.#cursors.length; index++) this.#cursors[index].rewind();
    this.#clock.tick = 0;
    this.#nextTick = 0;
    this.#passLimit = NEVER;
    this.finished = false;
    this.#setTempo(this.#score.tempo);
    this.stepSeconds = 1 / this.tickRate;
  }

  finishAfter(passes: number): void {
    this.#passLimit = passes;
  }

  step(): void {
    this.#clock.tick = this.#nextTick;
    if (!this.finished) this.#runTick();
    // A finished song goes on counting beats, so that whoever waits for its releases takes few steps.
    if (this.finished) this.#nextTick = this.#clock.tick + this.#score.ticksPerQuarter;
    this.stepSeconds = (this.#nextTick - this.#clock.tick) / this.tickRate;
  }

  #runTick(): void {
    const { cutTick } = this.#score;
    if (cutTick !== null && this.#clock.tick >= cutTick) this.#stopAll();
    for (let id = 0; id < CHANNEL_COUNT; id++) {
      const channel = this.#channels[id];
      channel.expire();
      if (channel.settings.fading) channel.settings.advance();
    }
    const running = this.#runTracks();
    if (!running) this.#untieAll();
    this.#plan();
    this.#out.flush();
  }

  /** Returns whether any track goes on. */
  #runTracks(): boolean {
    let running = false;
    for (let index = 0; index < this.#cursors.length; index++) {
      const cursor = this.#cursors[index];
      if (cursor.track.follows && !running) cursor.due = NEVER;
      while (cursor.due <= this.#clock.tick) this.#perform(cursor);
      running ||= cursor.due !== NEVER;
    }
    return running;
  }

  #perform(cursor: Cursor): void {
    const { events } = cursor.track;
    const at = cursor.offset;
    const op = events[at + Field.Op];
    const id = events[at + Field.Channel];
    cursor.advance();
    if (op === Op.Note) {
      const key = events[at + Field.A];
      this.#channels[id].play(key, events[at + Field.B], events[at + Field.C], cursor.lastKey);
      cursor.lastKey = key;
    } else if (op !== Op.PassEnd) {
      this.#apply(op, id, events[at + Field.A], events[at + Field.B], events[at + Field.C]);
    } else if (++cursor.passes >= this.#passLimit) {
      cursor.due = NEVER;
      // A silent track that shares the channel must not undo another's tie.
      if (events[at + Field.A] === 1) this.#untie(id);
    }
  }

  #apply(op: number, id: number, a: number, b: number, c: number): void {
    const channel = this.#channels[id];
    if (op === Op.Set) channel.settings.set(a, b, c);
    else if (op === Op.Add) channel.settings.add(a, b);
    else if (op === Op.Control) channel.control(a, b);
    else if (op === Op.Shape) this.#out.emit(EventKind.Shape, id, a, b);
    else if (op === Op.Patch) channel.select(a);
    else if (op === Op.NextRange) channel.setNextRange(a);
    else if (op === Op.Tie) channel.tied = true;
    else if (op === Op.Cut) channel.endNotes();
    else if (op === Op.Tempo) this.#setTempo(a);
    else if (op === Op.FadeSong) this.#fadeSong(b, c);
    else if (op === Op.Glide) channel.settings.glide(b, c, channel.tied);
  }

  #setTempo(microseconds: number): void {
    this.tickRate = (this.#score.ticksPerQuarter * 1e6) / microseconds;
  }

  #fadeSong(volume: number, milliseconds: number): void {
    const ticks = Math.round((milliseconds / 1000) * this.tickRate) | 0;
    for (let id = 0; id < CHANNEL_COUNT; id++) this.#channels[id].settings.set(Setting.SongVolume, volume, ticks);
  }

  #untie(id: number): void {
    this.#channels[id].tied = false;
    this.#channels[id].expire();
  }

  #untieAll(): void {
    for (let id = 0; id < CHANNEL_COUNT; id++) this.#untie(id);
  }

  #stopAll(): void {
    for (let index = 0; index < this.#cursors.length; index++) this.#cursors[index].due = NEVER;
    for (let id = 0; id < CHANNEL_COUNT; id++) this.#channels[id].endNotes();
  }

  /** Finds the next tick on which anything happens, or that there is none. */
  #plan(): void {
    let next = NEVER;
    let fading = 0;
    for (let index = 0; index < this.#cursors.length; index++) next = Math.min(next, this.#cursors[index].due);
    for (let id = 0; id < CHANNEL_COUNT; id++) {
      const channel = this.#channels[id];
      if (!channel.tied) next = Math.min(next, channel.nextEnd);
      fading |= channel.settings.fading;
    }
    if (next === NEVER) {
      this.finished = true;
      for (let id = 0; id < CHANNEL_COUNT; id++) this.#channels[id].liftPedals();
      return;
    }
    const soonest = this.#clock.tick + 1;
    this.#nextTick = fading ? soonest : Math.max(soonest, Math.min(next, this.#score.cutTick ?? NEVER));
  }
}

/** The driver comes started. */
export function createDriver(program: Program, sink: EventSink): NoteDriver {
  return new ScoreDriver(program as Score, sink);
}
