import { chipRate } from './console.ts';

/** The pole of the 5 Hz high-pass that stands for the console's coupling capacitors. */
const DC_POLE = 0.99941;
/** Model 1 boards up to VA2. Source: jsgroth/jgenesis. PAL's slower clock moves it by under 1%. */
const LOW_PASS_HERTZ = 3390;
const WARPED = Math.tan((Math.PI * LOW_PASS_HERTZ) / chipRate('ntsc'));
const LOW_PASS_GAIN = WARPED / (1 + WARPED);
const LOW_PASS_POLE = (1 - WARPED) / (1 + WARPED);
/** Under a third of a 16-bit step. Cutting off here also keeps slow denormal numbers away. */
const INAUDIBLE = 1e-5;

/** One side of the console's analogue path: a DC blocker, then a low-pass that can be switched off. */
export class OutputFilter {
  /** The last input, the last output of the blocker, and the last output. */
  readonly #memory = new Float64Array(3);

  /** Whether a steady input gives silence. */
  get isSettled(): boolean {
    return this.#memory[1] === 0 && this.#memory[2] === 0;
  }

  reset(): void {
    this.#memory.fill(0);
  }

  /** Adds `length` filtered samples to `out` from `start`. */
  addTo(out: Float32Array, start: number, input: Float32Array, length: number, lowPass: boolean): void {
    let lastInput = this.#memory[0];
    let lastBlocked = this.#memory[1];
    let output = this.#memory[2];
    for (let at = 0; at < length; at++) {
      const blocked = input[at] - lastInput + DC_POLE * lastBlocked;
      output = lowPass ? LOW_PASS_GAIN * (blocked + lastBlocked) + LOW_PASS_POLE * output : blocked;
      lastInput = input[at];
      lastBlocked = blocked;
      out[start + at] += output;
    }
    const hasFaded = Math.abs(lastBlocked) < INAUDIBLE && Math.abs(output) < INAUDIBLE;
    this.#memory[0] = lastInput;
    this.#memory[1] = hasFaded ? 0 : lastBlocked;
    this.#memory[2] = hasFaded ? 0 : output;
  }
}
