import { Listeners } from '../../basics/listeners.ts';
import type { Part } from './part.ts';

const MOST_KEPT = 200;

export interface Sighting {
  readonly serial: number;
  readonly portName: string;
  readonly bytes: Uint8Array;
  /** The parts that it went to, or a phrase for anything else that became of it. */
  readonly outcome: readonly Part[] | string;
}

/** The latest messages that came in, and where they went. */
export class Monitor {
  readonly changed = new Listeners();
  #sightings: Sighting[] = [];
  #serial = 0;

  /** Newest first. */
  get sightings(): Sighting[] {
    return this.#sightings.slice(-MOST_KEPT).reverse();
  }

  add(portName: string, bytes: Uint8Array, outcome: Sighting['outcome']): void {
    if (this.#sightings.length === 2 * MOST_KEPT) this.#sightings = this.#sightings.slice(MOST_KEPT);
    this.#sightings.push({ serial: this.#serial++, portName, bytes, outcome });
    this.changed.call();
  }

  clear(): void {
    this.#sightings = [];
    this.changed.call();
  }
}
