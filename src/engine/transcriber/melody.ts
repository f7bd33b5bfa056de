import { EventKind } from '../../songs/events.ts';
import { CHIP_VELOCITY, type LaneWriter, NO_KEY, WIDEST_BEND } from './lane-writer.ts';

const SEMITONE = 100;
const HIGHEST_KEY = 127;
/** In cents: the least jump that can be a new note, and how far from a whole interval it may land. */
const LEAST_STEP = 70;
const IN_TUNE = 25;
/** A pitch that moved this many cents in one of the last few steps is sliding, or is an arpeggio. */
const MOVING = 45;
const SETTLING_STEPS = 3;

function nearestKey(cents: number): number {
  return ((cents + SEMITONE / 2) / SEMITONE) | 0;
}

export function isOnKeyboard(cents: number): boolean {
  return cents >= 0 && nearestKey(cents) <= HIGHEST_KEY;
}

function isWholeInterval(cents: number): boolean {
  return (Math.abs(cents) + IN_TUNE) % SEMITONE <= 2 * IN_TUNE;
}

/** Tells new notes from bends in the pitch of a sounding FM or PSG lane. It cannot look ahead, because it runs live. */
export class Melody {
  readonly #writer: LaneWriter;
  #cents = 0;
  #firstCents = 0;
  #steadySteps = 0;

  constructor(writer: LaneWriter) {
    this.#writer = writer;
  }

  /**
   * Ends the note if this pitch cannot continue it. `mayStep` is false when the driver has read no event, so that
   * the change can only be its vibrato or envelope.
   */
  listen(cents: number, mayStep: boolean): void {
    const { key } = this.#writer;
    if (key === NO_KEY) return;
    if (Math.abs(cents - key * SEMITONE) > WIDEST_BEND || (mayStep && this.#isLegatoStep(cents)))
      this.#writer.noteOff();
  }

  /** Bends the note to this pitch, or begins one there. */
  sound(cents: number): void {
    const writer = this.#writer;
    const begins = writer.key === NO_KEY;
    const key = begins ? nearestKey(cents) : writer.key;
    this.#steadySteps = begins || Math.abs(cents - this.#cents) >= MOVING ? 1 : this.#steadySteps + 1;
    this.#cents = cents;
    writer.set(EventKind.Bend, cents - key * SEMITONE);
    if (!begins) return;
    this.#firstCents = cents;
    writer.noteOn(key, CHIP_VELOCITY);
  }

  #isLegatoStep(cents: number): boolean {
    const jump = cents - this.#cents;
    if (this.#steadySteps < SETTLING_STEPS || Math.abs(jump) < LEAST_STEP) return false;
    if (nearestKey(cents) === this.#writer.key) return false;
    // Some drivers carry the vibrato's offset over a tie, and some drop it.
    return isWholeInterval(jump) || isWholeInterval(cents - this.#firstCents);
  }
}
