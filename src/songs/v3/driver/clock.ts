import { ONE_TICK_A_FRAME } from '../program.ts';

/** So that a song's first frame has a tick, however slow its tempo. */
const ALMOST_A_TICK = 0xff;

/** Turns the tempo into whole ticks for each frame, and keeps the position that the rest of Megabridge sees. */
export class Clock {
  tempo = ONE_TICK_A_FRAME;
  /** The number of this frame's first tick. */
  first = 0;
  /** The number of the next frame's. */
  next = 0;
  /** The number of the tick that is being run. */
  now = 0;
  /** Of this frame's ticks, the last on which the music read anything; so notes lie on the grid at any tempo. */
  position = 0;
  /** A pause in the sequence is part of the song and takes time. One that the listener asks for does not. */
  countsPauses = true;
  #fraction = ALMOST_A_TICK;
  #pausedFraction = 0;

  rewind(): void {
    this.first = this.now = this.position = this.next = this.#pausedFraction = 0;
    this.countsPauses = true;
  }

  restart(tempo: number): void {
    this.tempo = tempo;
    this.#fraction = ALMOST_A_TICK;
  }

  /** Begins a frame, and returns how many ticks the music gets in it. */
  advance(): number {
    const sum = this.#fraction + this.tempo;
    this.#fraction = sum & 0xff;
    this.#count(sum >> 8);
    return sum >> 8;
  }

  /** Begins a frame in which the music is paused. */
  idle(): void {
    const sum = this.#pausedFraction + (this.countsPauses ? this.tempo : 0);
    this.#pausedFraction = sum & 0xff;
    this.#count(sum >> 8);
  }

  #count(ticks: number): void {
    this.first = this.next;
    this.next += ticks;
    if (ticks > 0) this.position = this.now = this.first;
  }
}
