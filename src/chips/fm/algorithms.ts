import { MAX_BLOCK } from '../block.ts';
import type { EnvelopeClock } from './envelope-clock.ts';
import { Operator } from './operator.ts';
import { PHASE_MASK } from './phase.ts';
import { SILENT_OFFSET, wave } from './wave.ts';

/** Room for a block, the two samples by which the output lags, and one that a late write renders ahead. */
export const ROW_LENGTH = MAX_BLOCK + 4;
/** The channels' 9-bit values for the present block, a row each. */
export const VALUES = new Int16Array(6 * ROW_LENGTH);

/** By algorithm, a bit for each operator that is heard; bit 0 is OP1. */
export const CARRIERS = Uint8Array.of(0b1000, 0b1000, 0b1000, 0b1000, 0b1010, 0b1110, 0b1110, 0b1111);

/** The accumulator saturates after every carrier. */
function accumulate(sum: number, output: number): number {
  return Math.max(-256, Math.min(255, sum + (output >> 5)));
}

/**
 * Four operators, wired by one of the eight algorithms. The chip computes them in the order 1, 3, 2, 4 through a
 * pipeline, so some modulators arrive a sample late: those are the `last` outputs.
 */
export class OperatorStack {
  readonly op1: Operator;
  readonly op2: Operator;
  readonly op3: Operator;
  readonly op4: Operator;
  algorithm = 0;
  feedback = 0;
  #last1 = 0;
  #beforeLast1 = 0;
  #last2 = 0;

  constructor(clock: EnvelopeClock) {
    this.op1 = new Operator(clock);
    this.op2 = new Operator(clock);
    this.op3 = new Operator(clock);
    this.op4 = new Operator(clock);
  }

  reset(): void {
    this.algorithm = this.feedback = this.#last1 = this.#beforeLast1 = this.#last2 = 0;
  }

  /** Fills `VALUES` from `from` up to `to`: a run over which no increment or attenuation changes. */
  render(from: number, to: number): void {
    const { op1, op2, op3, op4, algorithm } = this;
    const offset1 = op1.offset;
    const offset2 = op2.offset;
    const offset3 = op3.offset;
    const offset4 = op4.offset;
    if (offset1 + offset2 + offset3 + offset4 === 4 * SILENT_OFFSET) {
      VALUES.fill(0, from, to);
      this.skip(to - from);
      return;
    }
    const feedbackShift = 10 - this.feedback;
    const feedbackMask = this.feedback === 0 ? 0 : -1;
    const increment1 = op1.increment;
    const increment2 = op2.increment;
    const increment3 = op3.increment;
    const increment4 = op4.increment;
    let phase1 = op1.phase;
    let phase2 = op2.phase;
    let phase3 = op3.phase;
    let phase4 = op4.phase;
    let last1 = this.#last1;
    let beforeLast1 = this.#beforeLast1;
    let last2 = this.#last2;
    for (let at = from; at < to; at++) {
      const out1 = wave((phase1 >> 10) + (((last1 + beforeLast1) >> feedbackShift) & feedbackMask), offset1);
      const out2 = wave((phase2 >> 10) + ((0b01111001 >> algorithm) & 1 ? out1 >> 1 : 0), offset2);
      let into3 = 0;
      if (algorithm < 3) into3 = algorithm === 1 ? last1 + last2 : last2;
      else if (algorithm === 5) into3 = last1;
      const out3 = wave((phase3 >> 10) + (into3 >> 1), offset3);
      let into4 = out3;
      let sum = 0;
      if (algorithm === 2) into4 += out1;
      else if (algorithm === 3) into4 += last2;
      else if (algorithm === 4) sum = out2 >> 5;
      else if (algorithm > 4) {
        into4 = algorithm === 5 ? out1 : 0;
        sum = accumulate(algorithm === 7 ? accumulate(out1 >> 5, out3) : out3 >> 5, out2);
      }
      VALUES[at] = accumulate(sum, wave((phase4 >> 10) + (into4 >> 1), offset4));
      beforeLast1 = last1;
      last1 = out1;
      last2 = out2;
      phase1 = (phase1 + increment1) | 0;
      phase2 = (phase2 + increment2) | 0;
      phase3 = (phase3 + increment3) | 0;
      phase4 = (phase4 + increment4) | 0;
    }
    op1.phase = phase1 & PHASE_MASK;
    op2.phase = phase2 & PHASE_MASK;
    op3.phase = phase3 & PHASE_MASK;
    op4.phase = phase4 & PHASE_MASK;
    this.#last1 = last1;
    this.#beforeLast1 = beforeLast1;
    this.#last2 = last2;
  }

  /** Passes over a run in which every output is 0. */
  skip(length: number): void {
    this.op1.phase = (this.op1.phase + Math.imul(this.op1.increment, length)) & PHASE_MASK;
    this.op2.phase = (this.op2.phase + Math.imul(this.op2.increment, length)) & PHASE_MASK;
    this.op3.phase = (this.op3.phase + Math.imul(this.op3.increment, length)) & PHASE_MASK;
    this.op4.phase = (this.op4.phase + Math.imul(this.op4.increment, length)) & PHASE_MASK;
    this.#beforeLast1 = length > 1 ? 0 : this.#last1;
    this.#last1 = this.#last2 = 0;
  }
}
