import { FAR_FUTURE } from '../block.ts';
import { OperatorStack } from './algorithms.ts';
import { MAX_LEVEL } from './envelope.ts';
import type { EnvelopeClock } from './envelope-clock.ts';
import { type Lfo, tremoloOf } from './lfo.ts';
import type { Operator } from './operator.ts';
import { baseIncrement } from './phase.ts';
import { isCarrier, OPERATORS } from './registers.ts';
import { SILENT_ATTENUATION } from './wave.ts';

const NO_VIBRATO_YET = -1;

/**
 * One FM channel. It renders only when asked, and then in runs: a run ends where an envelope or the LFO next moves.
 * Whatever is set counts from `position`, so catch up first.
 */
export class Channel {
  readonly stack: OperatorStack;
  /** OP1 to OP4. */
  readonly operators: readonly Operator[];
  /** The next sample to render. */
  position = 0;

  readonly #lfo: Lfo;
  /** Where sample 0 goes in `VALUES`. */
  readonly #origin: number;
  /** The pitch of each operator. They differ only in channel 3's special mode. */
  readonly #pitches = new Uint16Array(OPERATORS);
  #tremoloDepth = 0;
  #vibratoDepth = 0;
  #vibratoPosition = NO_VIBRATO_YET;
  #lfoDue = 0;

  constructor(clock: EnvelopeClock, lfo: Lfo, origin: number) {
    this.stack = new OperatorStack(clock);
    this.operators = [this.stack.op1, this.stack.op2, this.stack.op3, this.stack.op4];
    this.#lfo = lfo;
    this.#origin = origin;
  }

  /** The loudest carrier's attenuation, 0-1023, without tremolo. */
  get attenuation(): number {
    let least = MAX_LEVEL;
    for (let index = 0; index < OPERATORS; index++) {
      if (this.#isCarrier(index)) least = Math.min(least, this.operators[index].envelope.attenuation);
    }
    return least;
  }

  /** Whether it is silent, and stays so until a write. */
  get isSilent(): boolean {
    for (let index = 0; index < OPERATORS; index++) {
      const { envelope } = this.operators[index];
      if (this.#isCarrier(index) && !(envelope.isReleased && envelope.attenuation >= SILENT_ATTENUATION)) return false;
    }
    return true;
  }

  reset(): void {
    this.position = 0;
    this.stack.reset();
    this.#pitches.fill(0);
    for (let index = 0; index < OPERATORS; index++) this.operators[index].reset();
    this.setLfoDepths(0, 0);
  }

  setPitch(operator: number, pitch: number): void {
    this.#pitches[operator] = pitch;
    this.operators[operator].setNote(this.position, pitch);
    this.noticeLfo();
  }

  setLfoDepths(tremolo: number, vibrato: number): void {
    this.#tremoloDepth = tremolo;
    this.#vibratoDepth = vibrato;
    this.noticeLfo();
  }

  /** Has the next run work out its increments and tremolo afresh. */
  noticeLfo(): void {
    this.#lfoDue = this.position;
    this.#vibratoPosition = NO_VIBRATO_YET;
  }

  /** Renders the samples before `end`. If not `audible`, only envelopes and phases move. */
  renderTo(end: number, audible: boolean): void {
    const stack = this.stack;
    const { op1, op2, op3, op4 } = stack;
    let at = this.position | 0;
    while (at < end) {
      if (at >= this.#lfoDue) this.#followLfo(at);
      const due = Math.min(op1.envelope.due, op2.envelope.due, op3.envelope.due, op4.envelope.due);
      const stop = Math.min(end, this.#lfoDue, due + 1);
      if (audible) stack.render(this.#origin + at, this.#origin + stop);
      else stack.skip(stop - at);
      at = stop;
      if (stop <= due) continue;
      if (op1.envelope.due === due) op1.advanceEnvelope();
      if (op2.envelope.due === due) op2.advanceEnvelope();
      if (op3.envelope.due === due) op3.advanceEnvelope();
      if (op4.envelope.due === due) op4.advanceEnvelope();
    }
    this.position = at;
  }

  endBlock(length: number): void {
    this.position -= length;
    this.#lfoDue -= length;
    for (let index = 0; index < OPERATORS; index++) this.operators[index].envelope.due -= length;
  }

  #isCarrier(operator: number): boolean {
    return isCarrier(this.stack.algorithm, operator);
  }

  #followLfo(sample: number): void {
    const count = this.#lfo.countAt(sample);
    const tremolo = tremoloOf(count, this.#tremoloDepth);
    for (let index = 0; index < OPERATORS; index++) this.operators[index].setTremolo(tremolo);
    const position = this.#vibratoDepth === 0 ? 0 : count >> 2;
    if (position !== this.#vibratoPosition) this.#followVibrato(position);
    // Vibrato and the lightest tremolo move only on every fourth count.
    const steps = this.#tremoloDepth > 1 ? 1 : 4 - (count & 3);
    this.#lfoDue = this.#tremoloDepth + this.#vibratoDepth === 0 ? FAR_FUTURE : this.#lfo.changeAfter(sample, steps);
  }

  #followVibrato(position: number): void {
    this.#vibratoPosition = position;
    for (let index = 0, pitch = -1, increment = 0; index < OPERATORS; index++) {
      if (pitch !== this.#pitches[index]) {
        pitch = this.#pitches[index];
        increment = baseIncrement(pitch, this.#vibratoDepth, position);
      }
      this.operators[index].setBaseIncrement(increment);
    }
  }
}
