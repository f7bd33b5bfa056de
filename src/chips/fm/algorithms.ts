import { MAX_BLOCK } from '../block.ts';
import type { EnvelopeClock } from './envelope-clock.ts';
import { Operator } from './operator.ts';
import { PHASE_MASK } from './phase.ts';
import { FM_CHANNELS } from './registers.ts';
import { SILENT_ROW, wave } from './wave.ts';

/** Room for a block, the two samples by which the output lags, and one that a late write renders ahead. */
export const ROW_LENGTH = MAX_BLOCK + 4;
/** The channels' 9-bit values for the present block, a row each. */
export const VALUES = new Int16Array(FM_CHANNELS * ROW_LENGTH);

/** The 9-bit accumulator saturates after every carrier. Sums are read with a bias of 512, by table, to avoid branches. */
const SATURATED = Int16Array.from({ length: 1024 }, (_, index) => Math.max(-256, Math.min(255, index - 512)));

function add(sum: number, output: number): number {
  return SATURATED[(sum + (output >> 5) + 512) | 0];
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

  /**
   * Fills `VALUES` from `from` up to `to`: a run over which no increment or attenuation changes. Half of the time that
   * a console takes is spent here, hence one long function with all its state in locals that `| 0` keeps unboxed.
   */
  render(from: number, to: number): void {
    const { op1, op2, op3, op4 } = this;
    const row1 = op1.row | 0;
    const row2 = op2.row | 0;
    const row3 = op3.row | 0;
    const row4 = op4.row | 0;
    if (row1 + row2 + row3 + row4 === 4 * SILENT_ROW) {
      VALUES.fill(0, from, to);
      this.skip(to - from);
      return;
    }
    const algorithm = this.algorithm | 0;
    const feedbackShift = 10 - this.feedback;
    const feedbackMask = this.feedback === 0 ? 0 : -1;
    const increment1 = op1.increment | 0;
    const increment2 = op2.increment | 0;
    const increment3 = op3.increment | 0;
    const increment4 = op4.increment | 0;
    let phase1 = op1.phase | 0;
    let phase2 = op2.phase | 0;
    let phase3 = op3.phase | 0;
    let phase4 = op4.phase | 0;
    let last1 = this.#last1 | 0;
    let beforeLast1 = this.#beforeLast1 | 0;
    let last2 = this.#last2 | 0;
    for (let at = from | 0, end = to | 0; at < end; at = (at + 1) | 0) {
      const out1 = wave(row1, (phase1 >> 10) + (((last1 + beforeLast1) >> feedbackShift) & feedbackMask));
      const at2 = phase2 >> 10;
      const at3 = phase3 >> 10;
      const at4 = phase4 >> 10;
      let out2: number;
      let value: number;
      switch (algorithm) {
        case 0: // 1 → 2 → 3 → 4
          out2 = wave(row2, at2 + (out1 >> 1));
          value = wave(row4, at4 + (wave(row3, at3 + (last2 >> 1)) >> 1)) >> 5;
          break;
        case 1: // (1 + 2) → 3 → 4
          out2 = wave(row2, at2);
          value = wave(row4, at4 + (wave(row3, at3 + ((last1 + last2) >> 1)) >> 1)) >> 5;
          break;
        case 2: // (1 + (2 → 3)) → 4
          out2 = wave(row2, at2);
          value = wave(row4, at4 + ((out1 + wave(row3, at3 + (last2 >> 1))) >> 1)) >> 5;
          break;
        case 3: // ((1 → 2) + 3) → 4
          out2 = wave(row2, at2 + (out1 >> 1));
          value = wave(row4, at4 + ((last2 + wave(row3, at3)) >> 1)) >> 5;
          break;
        case 4: // (1 → 2) + (3 → 4)
          out2 = wave(row2, at2 + (out1 >> 1));
          value = add(out2 >> 5, wave(row4, at4 + (wave(row3, at3) >> 1)));
          break;
        case 5: // 1 → (2 + 3 + 4)
          out2 = wave(row2, at2 + (out1 >> 1));
          value = add(add(wave(row3, at3 + (last1 >> 1)) >> 5, out2), wave(row4, at4 + (out1 >> 1)));
          break;
        case 6: // (1 → 2) + 3 + 4
          out2 = wave(row2, at2 + (out1 >> 1));
          value = add(add(wave(row3, at3) >> 5, out2), wave(row4, at4));
          break;
        default: // 1 + 2 + 3 + 4
          out2 = wave(row2, at2);
          value = add(add(add(out1 >> 5, wave(row3, at3)), out2), wave(row4, at4));
      }
      VALUES[at] = value;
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
