import { InputError } from '../../files/input-error.ts';
import { MAX_EVENTS, MAX_EVENTS_AT_ONCE, MAX_TICK } from './limits.ts';
import { EVENT_SIZE, Op, type Track } from './score.ts';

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

  get patchIds(): number[] {
    return [...this.#patches.keys()];
  }

  patch(id: number): number {
    if (!this.#patches.has(id)) this.#patches.set(id, this.#patches.size);
    return this.#patches.get(id) ?? 0;
  }

  /** Counts events as read. Those that yield nothing count too, so that no repeat can spin. */
  spend(events = 1): void {
    this.#work += events;
    if (this.#work > MAX_EVENTS) throw new InputError(TOO_MANY_EVENTS);
  }
}

export class TrackWriter {
  #tick = 0;
  #atOnce = 0;
  readonly #events: number[] = [];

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
    this.#events.push(this.#tick, op, channel, a, b, c);
  }

  mark(): LoopMark {
    const offset = this.#events.length;
    this.add(Op.Mark);
    return { offset, tick: this.#tick };
  }

  /** With a mark, the track goes back there for ever. */
  finish(mark: LoopMark | null, follows = false): Track {
    if (mark?.tick === this.#tick) throw new InputError(TIMELESS_LOOP);
    const loop = mark && { offset: mark.offset, ticks: this.#tick - mark.tick };
    return { events: Int32Array.from(this.#events), loop, follows };
  }
}

export function eventsInLoop({ events, loop }: Track): number {
  return loop ? (events.length - loop.offset) / EVENT_SIZE : 0;
}
