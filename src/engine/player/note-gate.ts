import { CENTRE, Controller, KEY_COUNT } from '../../basics/midi.ts';
import { EventKind, type EventSink } from '../../songs/events.ts';
import { CHANNEL_COUNT } from '../../songs/song.ts';
import { Shape, UNSET } from '../../voices/sampled.ts';

/** A slot is a channel and a key or controller: `cccc kkkkkkk`. */
const SLOTS = CHANNEL_COUNT * KEY_COUNT;
/** The bits of `#moved`. */
const CONTROL = 1;
const SHAPE = 2;

/** Whether it acts until it is put back to 0: the wheel, and the pedals from sustain to hold 2. */
function isSprung(controller: number): boolean {
  return controller === Controller.Wheel || (controller >= Controller.Sustain && controller <= Controller.Hold);
}

/**
 * The one way out for a player's events. It transposes keys, and sees to it that each note-on that leaves gets
 * exactly one note-off, for the key that left.
 */
export class NoteGate implements EventSink {
  semitones = 0;
  /** By the song's voice: 1 for a drum kit, whose keys are not pitches. */
  drumVoices: Uint8Array = new Uint8Array();
  readonly #sink: EventSink;
  /** By channel and the song's own key: the key that left, plus 1. */
  readonly #sounding = new Uint8Array(SLOTS);
  /** By the same: the velocity of a note that is held back. */
  readonly #waiting = new Uint8Array(SLOTS);
  /** By channel and number: the controllers and shapes that the song has set. */
  readonly #moved = new Uint8Array(SLOTS);
  /** A bit for each channel that has been bent, and each that has been panned. */
  #bent = 0;
  #panned = 0;
  #holdingBack = false;
  #anyWaiting = false;
  #drumChannels = 0;

  constructor(sink: EventSink) {
    this.#sink = sink;
  }

  /**
   * While on, note-ons wait for `strikeWaiting`. A seek to a bar line lands just before the last bar's notes end,
   * and those must not be heard for an instant.
   */
  holdBack(on: boolean): void {
    this.#holdingBack = on;
  }

  strikeWaiting(): void {
    if (!this.#anyWaiting) return;
    this.#anyWaiting = false;
    for (let slot = 0; slot < SLOTS; slot++) if (this.#waiting[slot] > 0) this.#noteOn(slot, this.#waiting[slot]);
  }

  /** Also lets go of pedals, wheels and shapes, which the next place in the song may never have set. */
  releaseAll(): void {
    for (let slot = 0; slot < SLOTS; slot++) this.#noteOff(slot);
    for (let slot = 0; slot < SLOTS; slot++) {
      const id = slot & 127;
      if (this.#moved[slot] & CONTROL) this.#sink.emit(EventKind.Control, slot >> 7, id, 0);
      if (this.#moved[slot] & SHAPE) this.#sink.emit(EventKind.Shape, slot >> 7, id, id < Shape.Envelope ? 0 : UNSET);
    }
    this.#moved.fill(0);
  }

  /** For a note song's new place, which states only the bends and pans that have been set by then. */
  recentre(): void {
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      if ((this.#bent >> channel) & 1) this.#sink.emit(EventKind.Bend, channel, 0, 0);
      if ((this.#panned >> channel) & 1) this.#sink.emit(EventKind.Pan, channel, CENTRE, 0);
    }
    this.#bent = this.#panned = 0;
  }

  emit(kind: EventKind, channel: number, a: number, b: number): void {
    const bit = 1 << channel;
    if (kind === EventKind.NoteOn) {
      this.#noteOn((channel << 7) | (a & 127), b);
    } else if (kind === EventKind.NoteOff) {
      this.#noteOff((channel << 7) | (a & 127));
    } else {
      if (kind === EventKind.Voice) {
        const isKit = a >= 0 && a < this.drumVoices.length && this.drumVoices[a] === 1;
        this.#drumChannels = isKit ? this.#drumChannels | bit : this.#drumChannels & ~bit;
      }
      if (kind === EventKind.Bend) this.#bent |= bit;
      if (kind === EventKind.Pan) this.#panned |= bit;
      const slot = (channel << 7) | (a & 127);
      if (kind === EventKind.Control && isSprung(a)) this.#moved[slot] |= CONTROL;
      if (kind === EventKind.Shape && a !== Shape.Slur && a !== Shape.Cut) this.#moved[slot] |= SHAPE;
      this.#sink.emit(kind, channel, a, b);
    }
  }

  #noteOn(slot: number, velocity: number): void {
    this.#noteOff(slot);
    if (this.#holdingBack) {
      // A drum struck in its middle would be off the beat.
      this.#waiting[slot] = (this.#drumChannels >> (slot >> 7)) & 1 ? 0 : velocity;
      this.#anyWaiting = true;
      return;
    }
    const channel = slot >> 7;
    const key = (slot & 127) + ((this.#drumChannels >> channel) & 1 ? 0 : this.semitones);
    if (key < 0 || key > 127) return;
    this.#sounding[slot] = key + 1;
    this.#sink.emit(EventKind.NoteOn, channel, key, velocity);
  }

  #noteOff(slot: number): void {
    this.#waiting[slot] = 0;
    if (this.#sounding[slot] === 0) return;
    this.#sink.emit(EventKind.NoteOff, slot >> 7, this.#sounding[slot] - 1, 0);
    this.#sounding[slot] = 0;
  }
}
