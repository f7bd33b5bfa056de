import type { PlayableSong } from './messages.ts';

export const CLOCKS_PER_QUARTER = 24;
const CLOCKS_PER_SIXTEENTH = CLOCKS_PER_QUARTER / 4;
/** How far a driver may be from an even tempo without having changed it: more than a skipped or doubled frame. */
const SLACK_TICKS = 1.5;
const SLACK_SECONDS = 0.025;

/** A driver's last step, which ends at song time `seconds`. */
interface Stepped {
  readonly tick: number;
  readonly tickRate: number;
  readonly stepSeconds: number;
  readonly seconds: number;
}

/**
 * A song's musical position, and its MIDI clocks. A driver makes a tempo by skipping frames, so its ticks limp;
 * this follows them at an even pace. It runs from the song's start, so a seek finds the same clocks as playing does.
 */
export class BeatClock {
  /** The position at song time `seconds`, and the pace from there. */
  tick = 0;
  seconds = 0;
  tickRate = 1;
  /** The next clock's number, and its song time. */
  number = 0;
  dueSeconds = Number.POSITIVE_INFINITY;
  readonly #ticksPerClock: number;
  readonly #origin: number;

  constructor({ ticksPerQuarter, clockOrigin }: PlayableSong) {
    this.#ticksPerClock = ticksPerQuarter / CLOCKS_PER_QUARTER;
    this.#origin = clockOrigin;
  }

  rewind(start: Stepped): void {
    this.tick = this.seconds = 0;
    this.tickRate = start.tickRate;
  }

  /** Counts from a place. A beat's notes can lie a frame after the beat, and whoever starts there still gets its clock. */
  startAt(place: { readonly seconds: number }): void {
    const clocks = (this.tick + (place.seconds - this.seconds) * this.tickRate - this.#origin) / this.#ticksPerClock;
    const sixteenth = CLOCKS_PER_SIXTEENTH * Math.floor(clocks / CLOCKS_PER_SIXTEENTH);
    const isJustPast = (clocks - sixteenth) * this.#ticksPerClock < SLACK_SECONDS * this.tickRate;
    this.number = Math.max(0, isJustPast ? sixteenth : Math.ceil(clocks - 1e-6)) | 0;
    this.#schedule();
  }

  follow({ tick, tickRate, stepSeconds, seconds }: Stepped): void {
    const even = this.tick + (seconds - stepSeconds - this.seconds) * this.tickRate;
    this.tick = Math.abs(even - tick) > SLACK_TICKS + SLACK_SECONDS * tickRate ? tick : even;
    this.seconds = seconds - stepSeconds;
    this.tickRate = tickRate;
    this.#schedule();
  }

  advance(): void {
    this.number++;
    this.#schedule();
  }

  #schedule(): void {
    const ticksAway = this.#origin + this.number * this.#ticksPerClock - this.tick;
    this.dueSeconds = this.seconds + ticksAway / this.tickRate;
  }
}
