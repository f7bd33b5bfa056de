import type { SongEvent, Step } from '../../engine/timeline/pass.ts';
import { InputError } from '../../files/input-error.ts';
import { EventKind } from '../../songs/events.ts';

/** The busiest game songs have about 40,000 in a pass. */
export const MOST_EVENTS = 2_000_000;
const FIRST_ROOM = 4096;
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

  constructor(keepsRegisters: boolean) {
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
    if (this.#eventsEnd === MOST_EVENTS * EVENT_FIELDS) throw new InputError('it has too many events for a MIDI file');
    const larger = new Int32Array(Math.min(2 * this.#eventsEnd, MOST_EVENTS * EVENT_FIELDS));
    larger.set(this.#events);
    this.#events = larger;
  }

  #keeps(kind: EventKind): boolean {
    return kind === EventKind.FmWrite ? this.#keepsRegisters : kind !== EventKind.Offset && kind !== EventKind.Shape;
  }
}
