import { Controller, isOn } from '../../basics/midi.ts';
import { Shape } from '../../voices/sampled.ts';
import { EventKind } from '../events.ts';
import { ChannelSettings } from './channel-settings.ts';
import { HeldNotes } from './held-notes.ts';
import type { Outbox } from './outbox.ts';
import { type Score, Setting } from './score.ts';

const NONE = -1;
const PEDALS: readonly number[] = [Controller.Sustain, Controller.Sostenuto];

/** The song's position. It is shared rather than passed, because V8 boxes a large number that is an argument. */
export interface Clock {
  tick: number;
}

/** One MIDI channel of a playing score. Several tracks may share it. */
export class Channel {
  readonly settings: ChannelSettings;
  tied = false;
  /** The tick at which a note next ends, or infinity. Set by `expire` and lowered by new notes. */
  nextEnd = Number.POSITIVE_INFINITY;
  readonly #id: number;
  readonly #score: Score;
  readonly #clock: Clock;
  readonly #out: Outbox;
  readonly #notes: HeldNotes;
  #patch = NONE;
  #voice = NONE;
  #nextRange = NONE;
  /** A bit for each of `PEDALS` that is down. */
  #pedals = 0;

  constructor(id: number, score: Score, clock: Clock, out: Outbox) {
    this.#id = id;
    this.#score = score;
    this.#clock = clock;
    this.#out = out;
    this.#notes = new HeldNotes(id, out);
    this.settings = new ChannelSettings(id, score.dialect, out);
  }

  reset(): void {
    this.#notes.forget();
    this.settings.reset();
    this.tied = false;
    this.nextEnd = Number.POSITIVE_INFINITY;
    this.#patch = NONE;
    this.#voice = NONE;
    this.#nextRange = NONE;
    this.#pedals = 0;
  }

  /** Ends the notes whose time is up. */
  expire(): void {
    if (this.tied || this.nextEnd > this.#clock.tick) return;
    const notes = this.#notes;
    this.nextEnd = Number.POSITIVE_INFINITY;
    for (let index = 0; index < notes.count; index++) {
      const key = notes.keyAt(index);
      if (notes.ends[key] > this.#clock.tick) {
        this.nextEnd = Math.min(this.nextEnd, notes.ends[key]);
      } else {
        notes.end(key);
        index--;
      }
    }
  }

  /** `lastKey` is that of the same track's note before, which a pending tie moves. */
  play(key: number, velocity: number, ticks: number, lastKey: number): void {
    if (this.tied) {
      this.tied = false;
      this.#slur(lastKey, key, ticks);
      return;
    }
    if (this.#patch === NONE) this.select(this.#score.firstPatches[this.#id]);
    const notes = this.#notes;
    const shortened = this.#score.dialect.earlierEndWins && notes.velocities[key] > 0;
    const length = shortened ? Math.min(ticks, notes.ends[key] - this.#clock.tick) | 0 : ticks;
    notes.end(key);
    if (velocity === 0) return;
    if (this.#nextRange !== NONE) this.settings.set(Setting.Range, this.#nextRange, 0);
    this.#nextRange = NONE;
    this.settings.dropGlide();
    this.settings.prepareNote();
    notes.begin(key, velocity);
    this.#endIn(key, length);
  }

  select(patch: number): void {
    const { voice, bendRange } = this.#score.patches[patch];
    this.#patch = patch;
    if (voice !== NONE && voice !== this.#voice) {
      this.#voice = voice;
      this.#out.emit(EventKind.Voice, this.#id, voice, 0);
    }
    if (bendRange === null) return;
    if (this.#score.dialect.rangeWaits) this.#nextRange = bendRange;
    else this.settings.set(Setting.Range, bendRange, 0);
  }

  setNextRange(cents: number): void {
    if (this.#patch === NONE) this.select(this.#score.firstPatches[this.#id]);
    this.#nextRange = cents > 0 ? cents : (this.#score.patches[this.#patch].bendRange ?? NONE);
  }

  control(controller: number, value: number): void {
    const pedal = PEDALS.indexOf(controller);
    if (pedal >= 0) this.#pedals = isOn(value) ? this.#pedals | (1 << pedal) : this.#pedals & ~(1 << pedal);
    this.#out.emit(EventKind.Control, this.#id, controller, value);
  }

  liftPedals(): void {
    for (let pedal = 0; pedal < PEDALS.length; pedal++) {
      if (this.#pedals & (1 << pedal)) this.control(PEDALS[pedal], 0);
    }
  }

  endNotes(): void {
    this.#notes.endAll();
    this.tied = false;
    this.nextEnd = Number.POSITIVE_INFINITY;
  }

  #slur(from: number, to: number, ticks: number): void {
    const velocity = this.#notes.velocities[from];
    if (velocity === 0) return;
    if (from !== to) {
      this.#notes.end(to);
      this.#out.emit(EventKind.Shape, this.#id, Shape.Slur, from);
      this.#notes.end(from);
      this.#notes.begin(to, velocity);
    }
    this.#endIn(to, ticks);
  }

  #endIn(key: number, ticks: number): void {
    this.#notes.ends[key] = this.#clock.tick + ticks;
    this.nextEnd = Math.min(this.nextEnd, this.#clock.tick + ticks);
  }
}
