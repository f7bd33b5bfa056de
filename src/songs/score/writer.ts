import { InputError } from '../../files/input-error.ts';
import { MAX_EVENTS, MAX_EVENTS_AT_ONCE, MAX_PATCHES, MAX_TICK } from './limits.ts';
import { EVENT_SIZE, Field, Op, type Track } from './score.ts';

const FIRST_CAPACITY = 64;

export const TIMELESS_LOOP = 'a loop takes no time';
export const TOO_MANY_EVENTS = `it plays more than the limit of ${MAX_EVENTS.toLocaleString('en')} events`;

/** A place in a track that its end can go back to. */
export interface LoopMark {
  readonly offset: number;
  readonly tick: number;
}

/** What the tracks of one song share while they are read. */
export class ScoreWriter {
  /** The sounds selected so far, each as a number of the format's own making. */
  readonly #patches = new Map<number, number>();
  readonly warnings = new Set<string>();
  #work = 0;

  /** The events counted so far. */
  get work(): number {
    return this.#work;
  }

  get patchIds(): number[] {
    return [...this.#patches.keys()];
  }

  /** The index in the score's patches of the sound with this ID. */
  patch(id: number): number {
    const index = this.#patches.get(id) ?? this.#patches.size;
    if (index === MAX_PATCHES) throw new InputError(`it selects more than the limit of ${MAX_PATCHES} programs`);
    this.#patches.set(id, index);
    return index;
  }

  /** Counts events as read. Those that yield nothing count too, so that no repeat can spin. */
  spend(events = 1): void {
    this.#work += events;
    if (this.#work > MAX_EVENTS) throw new InputError(TOO_MANY_EVENTS);
  }
}

/** Builds one track, event by event. */
export class TrackWriter {
  #tick = 0;
  #atOnce = 0;
  #events = new Int32Array(FIRST_CAPACITY * EVENT_SIZE);
  #size = 0;

  get tick(): number {
    return this.#tick;
  }

  wait(ticks: number): void {
    if (ticks <= 0) return;
    this.#tick += ticks;
    this.#atOnce = 0;
    if (this.#tick > MAX_TICK) throw new InputError('its waits add up to far more than any song lasts');
  }

  add(op: Op, channel = 0, a = 0, b = 0, c = 0): void {
    if (++this.#atOnce > MAX_EVENTS_AT_ONCE) {
      throw new InputError(`a track has more than the limit of ${MAX_EVENTS_AT_ONCE} events at one moment`);
    }
    if (this.#size === this.#events.length) this.#grow();
    const events = this.#events;
    const at = this.#size;
    events[at + Field.Tick] = this.#tick;
    events[at + Field.Op] = op;
    events[at + Field.Channel] = channel;
    events[at + Field.A] = a;
    events[at + Field.B] = b;
    events[at + Field.C] = c;
    this.#size += EVENT_SIZE;
  }

  mark(): LoopMark {
    const offset = this.#size;
    this.add(Op.Mark);
    return { offset, tick: this.#tick };
  }

  /** With a mark, the track goes back there for ever. */
  finish(mark: LoopMark | null, follows = false): Track {
    if (mark?.tick === this.#tick) throw new InputError(TIMELESS_LOOP);
    const loop = mark && { offset: mark.offset, ticks: this.#tick - mark.tick };
    return { events: this.#events.slice(0, this.#size), loop, follows };
  }

  /** One event of a file can make several here, so the limit on those that are read does not bound these. */
  #grow(): void {
    if (this.#size > MAX_EVENTS * EVENT_SIZE) throw new InputError(TOO_MANY_EVENTS);
    const larger = new Int32Array(2 * this.#size);
    larger.set(this.#events);
    this.#events = larger;
  }
}

export function eventsInLoop({ events, loop }: Track): number {
  return loop ? (events.length - loop.offset) / EVENT_SIZE : 0;
}
