import type { Driver } from '../../songs/driver.ts';

export const CLOCKS_PER_QUARTER = 24;
/** How far a driver may be from an even tempo without having changed it: more than a skipped or doubled frame. */
const SLACK_TICKS = 1.5;
const SLACK_SECONDS = 0.025;

/**
 * A song's musical position, and its MIDI clocks. A driver makes a tempo by skipping frames, so its ticks limp;
 * this follows them at an even pace.
 */
export class BeatClock {
  /** The position at song time `seconds`, and the pace from there. */
  tick = 0;
  seconds = 0;
  tickRate = 1;
  /** The next clock's number, and its song time. */
  number = 0;
  dueSeconds = Number.POSITIVE_INFINITY;
  #ticksPerClock = 1;
  #origin = 0;

  setGrid(ticksPerQuarter: number, origin: number): void {
    this.#ticksPerClock = ticksPerQuarter / CLOCKS_PER_QUARTER;
    this.#origin = origin;
  }

  /** Begins at the present `tick` and `seconds`. */
  restart(): void {
    this.number = Math.ceil((this.tick - this.#origin) / this.#ticksPerClock - 1e-6) | 0;
    this.#schedule();
  }

  /** Takes the step that a deck has just made. */
  follow(deck: { readonly driver: Driver; readonly seconds: number }): void {
    const { tick, tickRate, stepSeconds } = deck.driver;
    const even = this.tick + (deck.seconds - stepSeconds - this.seconds) * this.tickRate;
    this.tick = Math.abs(even - tick) > SLACK_TICKS + SLACK_SECONDS * tickRate ? tick : even;
    this.seconds = deck.seconds - stepSeconds;
    this.tickRate = tickRate;
    this.#schedule();
  }

  advance(): void {
    this.number++;
    this.#schedule();
  }

  #schedule(): void {
    const ticksAway = this.#origin + this.number * this.#ticksPerClock - this.tick;
    this.dueSeconds = this.seconds + Math.max(0, ticksAway) / this.tickRate;
  }
}
