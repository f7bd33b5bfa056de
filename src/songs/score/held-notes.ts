import { KEY_COUNT } from '../../basics/midi.ts';
import { EventKind } from '../events.ts';
import type { Outbox } from './outbox.ts';

/** The notes that one channel holds, at most one a key, and when each ends. */
export class HeldNotes {
  readonly #channel: number;
  readonly #out: Outbox;
  /** The held keys, oldest first. */
  readonly #keys = new Uint8Array(KEY_COUNT);
  #count = 0;
  /** By key. A velocity of 0 marks a key that is not held. */
  readonly velocities = new Uint8Array(KEY_COUNT);
  readonly ends = new Float64Array(KEY_COUNT);
  readonly #batches = new Int32Array(KEY_COUNT);
  readonly #places = new Int32Array(KEY_COUNT);

  constructor(channel: number, out: Outbox) {
    this.#channel = channel;
    this.#out = out;
  }

  get count(): number {
    return this.#count;
  }

  keyAt(index: number): number {
    return this.#keys[index];
  }

  forget(): void {
    this.#count = 0;
    this.velocities.fill(0);
  }

  /** The caller sets the key's entry in `ends`. */
  begin(key: number, velocity: number): void {
    this.end(key);
    this.#out.emit(EventKind.NoteOn, this.#channel, key, velocity);
    this.#keys[this.#count++] = key;
    this.velocities[key] = velocity;
    this.#batches[key] = this.#out.batch;
    this.#places[key] = this.#out.lastPlace;
  }

  end(key: number): void {
    if (this.velocities[key] === 0) return;
    this.velocities[key] = 0;
    const index = this.#keys.indexOf(key);
    this.#keys.copyWithin(index, index + 1, this.#count--);
    if (this.#batches[key] === this.#out.batch) this.#out.withdraw(this.#places[key]);
    else this.#out.emit(EventKind.NoteOff, this.#channel, key, 0);
  }

  endAll(): void {
    while (this.#count > 0) this.end(this.#keys[0]);
  }
}
