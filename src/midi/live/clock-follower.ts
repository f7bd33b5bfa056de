import { clamp } from '../../basics/clamp.ts';
import { CLOCKS_PER_QUARTER } from '../../engine/player/beat-clock.ts';
import { CLOCKS_PER_SIXTEENTH, Sync } from '../output/messages.ts';

/** The player, as far as a follower needs it. Times are seconds. */
export interface Followable {
  play(): void;
  pause(): void;
  seekClock(clocks: number): void;
  setSpeed(ratio: number): void;
  /** Where the song is at some recent time, and its pace at speed 1; null while it does not move. */
  position(): { clocks: number; time: number; clocksPerSecond: number } | null;
}

const SPEEDS = { slowest: 0.5, fastest: 2 };
/** Two beats of clocks are averaged: enough to hide a few milliseconds of jitter, and few enough to follow a change. */
const FITTED_CLOCKS = 48;
const FEWEST_CLOCKS = 6;
/** After a gap this long the old clocks say nothing of the tempo. */
const LONGEST_GAP_SECONDS = 0.25;
/** An error of position is made up over about this long, by no more than this share of the speed. */
const CATCH_UP_SECONDS = 0.8;
const LARGEST_CORRECTION = 0.1;
/** A song that is further out than this jumps. */
const LOST_SECONDS = 0.6;

/** The straight line that fits evenly spaced times best: their spacing, and the last one without its jitter. */
function fit(times: readonly number[]): { period: number; last: number } {
  const middle = (times.length - 1) / 2;
  const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
  const moment = times.reduce((sum, time, index) => sum + (index - middle) * (time - mean), 0);
  const period = moment / ((times.length * (times.length ** 2 - 1)) / 12);
  return { period, last: mean + middle * period };
}

/** Makes the song follow an incoming MIDI clock: its transport, its tempo and its place in the bar. */
export class ClockFollower {
  /** The incoming tempo; null until it is known. */
  bpm: number | null = null;
  readonly #player: Followable;
  #times: number[] = [];
  #received = 0;
  /** The position that the next clock stands for. It moves only between a start and a stop. */
  #nextClock = 0;
  #isRunning = false;
  #speed = 1;
  /** Whether the song already waits at `#nextClock`. A seek takes time, which a start should not. */
  #isCued = false;

  constructor(player: Followable) {
    this.#player = player;
  }

  receive(bytes: ArrayLike<number>, time: number): void {
    const status = bytes[0];
    if (status === Sync.Clock) this.#clock(time);
    else if (status === Sync.Start) this.#start(0);
    else if (status === Sync.Continue) this.#start(this.#nextClock);
    else if (status === Sync.Stop) this.#stop();
    else if (status === Sync.Position && bytes.length === 3) {
      this.#locate((bytes[1] + 128 * bytes[2]) * CLOCKS_PER_SIXTEENTH);
    }
  }

  /** Some masters turn their own loop with a song position alone. */
  #locate(clock: number): void {
    this.#cue(clock);
    if (this.#isRunning) this.#start(clock);
  }

  #cue(clock: number): void {
    this.#nextClock = clock;
    this.#isCued = true;
    this.#player.seekClock(clock);
  }

  /** The pause is for a song that is playing, which starts promptly only from rest. */
  #start(clock: number): void {
    this.#player.pause();
    if (clock === 0 || !this.#isCued) this.#cue(clock);
    this.#isCued = false;
    this.#isRunning = true;
    this.#player.play();
  }

  #stop(): void {
    this.#player.pause();
    if (this.#isRunning) this.#cue(this.#nextClock);
    this.#isRunning = false;
  }

  #clock(time: number): void {
    if (time - (this.#times.at(-1) ?? time) > LONGEST_GAP_SECONDS) this.#times = [];
    this.#times = [...this.#times.slice(1 - FITTED_CLOCKS), time];
    const clock = this.#isRunning ? this.#nextClock++ : null;
    if (++this.#received % CLOCKS_PER_SIXTEENTH !== 0 || this.#times.length < FEWEST_CLOCKS) return;
    const { period, last } = fit(this.#times);
    if (period <= 0) return;
    this.bpm = 60 / (CLOCKS_PER_QUARTER * period);
    this.#steer(period, last, clock);
  }

  /** Without a start from the master, as when the user pressed Play here, only the tempo is followed. */
  #steer(period: number, time: number, clock: number | null): void {
    const position = this.#player.position();
    if (!position) return;
    this.#isCued = false;
    const pace = 1 / period / position.clocksPerSecond;
    const here = position.clocks + (time - position.time) * position.clocksPerSecond * this.#speed;
    const behind = clock === null ? 0 : (clock - here) * period;
    const canKeepUp = pace >= SPEEDS.slowest && pace <= SPEEDS.fastest;
    const isLost = clock !== null && canKeepUp && Math.abs(behind) > LOST_SECONDS;
    const correction = isLost ? 0 : clamp(behind / CATCH_UP_SECONDS, -LARGEST_CORRECTION, LARGEST_CORRECTION);
    this.#speed = clamp(pace * (1 + correction), SPEEDS.slowest, SPEEDS.fastest);
    this.#player.setSpeed(this.#speed);
    if (isLost) this.#player.seekClock(clock);
  }
}
