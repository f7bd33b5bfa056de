import { FAR_FUTURE } from '../block.ts';

const OVERFLOW = 1024;

/** Timer A, whose firing keys channel 3 in CSM mode. Timer B and the status flags never reach the sound. */
export class TimerA {
  /** Registers $24 and $25: the 10-bit value that the counter restarts from. */
  start = 0;
  /** The next sample in which it fires. */
  due = FAR_FUTURE;
  #runs = false;

  reset(): void {
    this.start = 0;
    this.due = FAR_FUTURE;
    this.#runs = false;
  }

  /** Starting fires at once. A timer that is stopped still counts this one sample. */
  setRunning(sample: number, runs: boolean): void {
    if (runs && !this.#runs) this.due = sample;
    if (!runs && this.due > sample) this.due = FAR_FUTURE;
    this.#runs = runs;
  }

  fire(): void {
    this.due = this.#runs ? this.due + OVERFLOW - this.start : FAR_FUTURE;
  }

  endBlock(length: number): void {
    if (this.due !== FAR_FUTURE) this.due -= length;
  }
}
