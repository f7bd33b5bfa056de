import type { SongEvent, Step } from '../../engine/timeline/pass.ts';
import { EventKind } from '../../songs/events.ts';
import { overLimit } from './limits.ts';

const FIRST_ROOM = 4096;
const GROWTH = 4;
const EVENT_FIELDS = 3;
const STEP_FIELDS = 3;

/**
 * A song's steps, kept to be played again. A long song has a million events, and as objects they would take more time
 * to keep from the collector than to play, so they lie in typed arrays.
 */
export class Tape {
  /** Kind and channel, then `a` and `b`. */
  #events = new Int32Array(FIRST_ROOM * EVENT_FIELDS);
  #eventsEnd = 0;
  /** Tick, seconds, and where the step's events end. */
  readonly #steps: number[] = [];
  readonly #keepsRegisters: boolean;
  readonly #mostEvents: number;

  constructor(keepsRegisters: boolean, mostEvents: number) {
    this.#mostEvents = mostEvents;
    this.#keepsRegisters = keepsRegisters;
  }

  add({ tick, seconds, events }: Step): void {
    const start = this.#eventsEnd;
    for (const { kind, channel, a, b } of events) {
      if (!this.#keeps(kind)) continue;
      if (this.#eventsEnd === this.#events.length) this.#grow();
      this.#events[this.#eventsEnd++] = (kind << 8) | channel;
      this.#events[this.#eventsEnd++] = a;
      this.#events[this.#eventsEnd++] = b;
    }
    if (this.#eventsEnd > start) this.#steps.push(tick, seconds, this.#eventsEnd);
  }

  play(onStep: (step: Step) => void): void {
    const [fields, steps] = [this.#events, this.#steps];
    for (let step = 0, at = 0; step < steps.length; step += STEP_FIELDS) {
      const events: SongEvent[] = [];
      for (const end = steps[step + 2]; at < end; at += EVENT_FIELDS) {
        const kind = (fields[at] >> 8) as EventKind;
        events.push({ kind, channel: fields[at] & 0xff, a: fields[at + 1], b: fields[at + 2] });
      }
      onStep({ tick: steps[step], seconds: steps[step + 1], events });
    }
  }

  #grow(): void {
    const longest = this.#mostEvents * EVENT_FIELDS;
    if (this.#eventsEnd >= longest) throw overLimit(this.#mostEvents, 'events for a MIDI file');
    const larger = new Int32Array(Math.min(GROWTH * this.#eventsEnd, longest));
    larger.set(this.#events);
    this.#events = larger;
  }

  #keeps(kind: EventKind): boolean {
    return kind === EventKind.FmWrite ? this.#keepsRegisters : kind !== EventKind.Offset && kind !== EventKind.Shape;
  }
}
