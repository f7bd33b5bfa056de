import { EventKind, type EventSink } from '../../songs/events.ts';

/** A chip has no velocity: its loudness is in `Level`. This leaves a synth's hardest layer unused. */
export const CHIP_VELOCITY = 100;
/** In cents. A slide that goes further from its key becomes a new note. */
export const WIDEST_BEND = 1200;
export const NO_KEY = -1;

const UNSAID = -0x8000;

/** One lane's way to the sink. It drops repeated values, and holds at most one note. */
export class LaneWriter {
  /** The note that is on. */
  key = NO_KEY;
  /** Whether the lane has had a note. Until then its level and pan are only a driver's housekeeping. */
  hasPlayed = false;
  readonly #sink: EventSink;
  readonly #lane: number;
  readonly #said = new Int32Array(EventKind.Offset + 1).fill(UNSAID);

  constructor(sink: EventSink, lane: number) {
    this.#sink = sink;
    this.#lane = lane;
  }

  reset(): void {
    this.key = NO_KEY;
    this.hasPlayed = false;
    this.#said.fill(UNSAID);
  }

  emit(kind: EventKind, a: number, b: number): void {
    this.#sink.emit(kind, this.#lane, a, b);
  }

  set(kind: EventKind, value: number): void {
    if (this.#said[kind] === value) return;
    this.#said[kind] = value;
    this.emit(kind, value, 0);
  }

  noteOn(key: number, velocity: number): void {
    this.noteOff();
    this.key = key;
    this.hasPlayed = true;
    this.emit(EventKind.NoteOn, key, velocity);
  }

  noteOff(): void {
    if (this.key !== NO_KEY) this.emit(EventKind.NoteOff, this.key, 0);
    this.key = NO_KEY;
  }
}
