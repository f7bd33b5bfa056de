/** Just above the console's six FM and four PSG channels at their peaks together, so it never touches those. */
const CEILING = 0.85;
/** 40 ms: longer than a cycle of the lowest notes, which a gain that moved within one would distort. */
const HOLD_SAMPLES = 2048;
/** About 10 dB in a third of a second. */
const RECOVERY = 1.00007;

/** Keeps stacked chips from clipping. It acts on the very sample that would, and so delays nothing. */
export class Limiter {
  readonly #gain = Float64Array.of(1);
  #holdLeft = 0;

  reset(): void {
    this.#gain[0] = 1;
  }

  /** Works in place on the first `count` samples. */
  process(left: Float32Array, right: Float32Array, count: number): void {
    let gain = this.#gain[0];
    let holdLeft = this.#holdLeft;
    for (let at = 0; at < count; at++) {
      const peak = Math.max(Math.abs(left[at]), Math.abs(right[at]));
      if (holdLeft > 0) holdLeft--;
      else gain = Math.min(1, gain * RECOVERY);
      if (peak * gain > CEILING) {
        gain = CEILING / peak;
        holdLeft = HOLD_SAMPLES;
      }
      left[at] *= gain;
      right[at] *= gain;
    }
    this.#gain[0] = gain;
    this.#holdLeft = holdLeft;
  }
}
