import { CENTRE, Controller } from '../../basics/midi.ts';
import { Op, Setting } from '../score/score.ts';
import type { TrackWriter } from '../score/writer.ts';
import { CHANNEL_COUNT } from '../song.ts';

export const DEFAULT_VOLUME = 100;

const DEFAULT_SETTINGS: Readonly<Record<number, number>> = {
  [Setting.Volume]: DEFAULT_VOLUME,
  [Setting.Expression]: 127,
  [Setting.Pan]: CENTRE,
  [Setting.Wheel]: 0,
  [Setting.Range]: 200,
  [Setting.Tuning]: 0,
};
const SOFT_PEDAL = 67;
/** The controllers that are off until a song says otherwise. */
export const SWITCHES = [Controller.Wheel, Controller.Sustain, Controller.Sostenuto, SOFT_PEDAL];

interface Change {
  readonly op: Op;
  readonly channel: number;
  readonly a: number;
  readonly b: number;
}

/**
 * Writes the events that set state, and remembers it. A MIDI file states a value only where it changes, so
 * the jump of a loop must put back whatever the loop has changed.
 */
export class StateWriter {
  readonly #track: TrackWriter;
  readonly #now = new Map<number, Change>();
  #saved = new Map<number, Change>();

  constructor(track: TrackWriter, tempo: number, firstPatch: (channel: number) => number) {
    this.#track = track;
    this.#note({ op: Op.Tempo, channel: 0, a: tempo, b: 0 });
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      this.#note({ op: Op.Patch, channel, a: firstPatch(channel), b: 0 });
      for (const [a, b] of Object.entries(DEFAULT_SETTINGS)) this.#note({ op: Op.Set, channel, a: Number(a), b });
      for (const a of SWITCHES) this.#note({ op: Op.Control, channel, a, b: 0 });
    }
  }

  write(op: Op, channel: number, a: number, b = 0): void {
    this.#note({ op, channel, a, b });
    this.#track.add(op, channel, a, b);
  }

  save(): void {
    this.#saved = new Map(this.#now);
  }

  restore(): void {
    for (const [key, { op, channel, a, b }] of this.#saved) {
      const now = this.#now.get(key);
      if (now?.a !== a || now.b !== b) this.write(op, channel, a, b);
    }
  }

  #note(change: Change): void {
    const { op, channel, a } = change;
    const which = op === Op.Set || op === Op.Control ? a : 0;
    this.#now.set((op << 12) | (channel << 8) | which, change);
  }
}
