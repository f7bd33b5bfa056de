import type { EventKind, EventSink } from '../events.ts';

const CAPACITY = 4096;
const SIZE = 4;
const WITHDRAWN = -1;

/** Holds back the events of one tick, so that a note which ends on the tick that began it is never heard. */
export class Outbox implements EventSink {
  readonly #sink: EventSink;
  readonly #events = new Int32Array(CAPACITY * SIZE);
  #count = 0;
  /** Counts the times that it was emptied; a place is good only within its batch. */
  batch = 0;

  constructor(sink: EventSink) {
    this.#sink = sink;
  }

  /** Where the latest event lies in this batch. */
  get lastPlace(): number {
    return this.#count - 1;
  }

  emit(kind: EventKind, channel: number, a: number, b: number): void {
    if (this.#count === CAPACITY) this.flush();
    const at = this.#count++ * SIZE;
    this.#events[at] = kind;
    this.#events[at + 1] = channel;
    this.#events[at + 2] = a;
    this.#events[at + 3] = b;
  }

  withdraw(place: number): void {
    this.#events[place * SIZE] = WITHDRAWN;
  }

  flush(): void {
    const events = this.#events;
    for (let at = 0; at < this.#count * SIZE; at += SIZE) {
      if (events[at] === WITHDRAWN) continue;
      this.#sink.emit(events[at] as EventKind, events[at + 1], events[at + 2], events[at + 3]);
    }
    this.#count = 0;
    this.batch = (this.batch + 1) & 0x3fff_ffff;
  }
}
