const CHANNELS = 4;
const SILENT = 15;
/** A smaller swell is tremolo. In 2 dB steps. */
const STRIKE_RISE = 2;

/**
 * Guesses where PSG notes begin, since the chip has no key. A note begins where a channel comes out of silence, or
 * jumps up in level other than in the course of an attack. Only each step's last level counts.
 */
export class PsgNotes {
  readonly #levels = new Uint8Array(CHANNELS);
  readonly #before = new Uint8Array(CHANNELS);
  /** Whether each channel's last change since its note began was not a fall. */
  readonly #attacking = new Uint8Array(CHANNELS);
  #selected = 0;

  constructor() {
    this.reset();
  }

  reset(): void {
    this.#levels.fill(SILENT);
    this.#before.fill(SILENT);
    this.#attacking.fill(0);
    this.#selected = 0;
  }

  /** Returns the channel that this write leaves audible, or -1. */
  write(byte: number): number {
    if (byte & 0x80) this.#selected = (byte >> 4) & 7;
    if ((this.#selected & 1) === 0) return -1;
    this.#levels[this.#selected >> 1] = byte & 15;
    return (byte & 15) === SILENT ? -1 : this.#selected >> 1;
  }

  /** Returns a bit for each channel on which a note began in this step. */
  endStep(): number {
    let struck = 0;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const rise = this.#before[channel] - this.#levels[channel];
      const begins = this.#before[channel] === SILENT ? rise > 0 : rise >= STRIKE_RISE && !this.#attacking[channel];
      if (begins) struck |= 1 << channel;
      if (rise !== 0) this.#attacking[channel] = rise > 0 ? 1 : 0;
      this.#before[channel] = this.#levels[channel];
    }
    return struck;
  }
}
