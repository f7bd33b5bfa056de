/** 3.6 ms: too short to hear as a note, too long to click. At most `MAX_BLOCK`. */
export const FADE_SAMPLES = 192;

const GAINS = Float32Array.from({ length: FADE_SAMPLES }, (_, at) => (1 + Math.cos((Math.PI * at) / FADE_SAMPLES)) / 2);

/** The last moments of a sound that was cut, kept to be played out under a fade. */
export class FadeTail {
  readonly #left = new Float32Array(FADE_SAMPLES);
  readonly #right = new Float32Array(FADE_SAMPLES);
  #position = FADE_SAMPLES;

  get isOver(): boolean {
    return this.#position === FADE_SAMPLES;
  }

  /** Takes the `FADE_SAMPLES` that would have come next. */
  begin(left: Float32Array, right: Float32Array): void {
    for (let at = 0; at < FADE_SAMPLES; at++) {
      this.#left[at] = left[at] * GAINS[at];
      this.#right[at] = right[at] * GAINS[at];
    }
    this.#position = 0;
  }

  addTo(left: Float32Array, right: Float32Array, start: number, count: number): void {
    for (let at = start; at < start + count && this.#position < FADE_SAMPLES; at++, this.#position++) {
      left[at] += this.#left[this.#position];
      right[at] += this.#right[this.#position];
    }
  }
}
