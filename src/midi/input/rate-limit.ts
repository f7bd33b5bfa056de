/** Ten times what a MIDI cable can carry. */
const MESSAGES_PER_SECOND = 10_000;
/** What an input may send at once after a rest, as a sequencer does when it starts. */
const BURST = 5000;

/** A token bucket for one input. */
export class RateLimit {
  #tokens = BURST;
  #last = 0;

  /** `time` is in milliseconds. */
  admits(time: number): boolean {
    this.#tokens = Math.min(BURST, this.#tokens + (Math.max(0, time - this.#last) * MESSAGES_PER_SECOND) / 1000);
    this.#last = time;
    if (this.#tokens < 1) return false;
    this.#tokens--;
    return true;
  }
}
