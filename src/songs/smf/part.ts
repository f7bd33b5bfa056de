import { Controller, DRUM_CHANNEL } from '../../basics/midi.ts';
import { Op, Setting } from '../score/score.ts';
import type { ScoreWriter } from '../score/writer.ts';
import { LOOP_CONTROLLERS } from './loop.ts';
import { type StateWriter, SWITCHES } from './state.ts';

/** A patch ID is the program, plus this for a drum kit. */
export const DRUM_PATCH = 0x80;

const Parameter = { BendRange: 0, FineTuning: 1, CoarseTuning: 2, None: 0x3fff } as const;
const SETTINGS: Readonly<Record<number, Setting>> = {
  [Controller.Volume]: Setting.Volume,
  [Controller.Pan]: Setting.Pan,
  [Controller.Expression]: Setting.Expression,
};
const UNREGISTERED_PARAMETER: readonly number[] = [Controller.NrpnLow, Controller.NrpnHigh];
/** The low byte of the bank and the data buttons, which mean nothing without the messages that are read here. */
const DROPPED = [Controller.BankLow, Controller.DataUp, Controller.DataDown, ...LOOP_CONTROLLERS];
const FIRST_MODE_MESSAGE = Controller.AllSoundOff;
/** General MIDI 2 and XG choose a kit by these banks. */
const DRUM_BANKS = [120, 126, 127];
/** The middle of a tuning's fourteen bits. */
const IN_TUNE = 0x2000;

export function firstPatch(channel: number): number {
  return channel === DRUM_CHANNEL ? DRUM_PATCH : 0;
}

/** One channel of a General MIDI synth: what its controllers and programs mean. */
export class Part {
  readonly #channel: number;
  readonly #state: StateWriter;
  readonly #score: ScoreWriter;
  #rhythm: boolean;
  #bank = 0;
  #program = 0;
  #parameter: number = Parameter.None;
  /** Fourteen bits for each registered parameter. */
  readonly #values = [2 << 7, IN_TUNE, IN_TUNE];

  constructor(channel: number, state: StateWriter, score: ScoreWriter) {
    this.#channel = channel;
    this.#state = state;
    this.#score = score;
    this.#rhythm = channel === DRUM_CHANNEL;
  }

  program(program: number): void {
    this.#program = program;
    const drums = this.#rhythm || DRUM_BANKS.includes(this.#bank);
    this.#state.write(Op.Patch, this.#channel, this.#score.patch(program + (drums ? DRUM_PATCH : 0)));
  }

  /** Roland's GS lets any part be drums. */
  useForRhythm(rhythm: boolean): void {
    this.#rhythm = rhythm;
    this.program(this.#program);
  }

  set(setting: Setting, value: number): void {
    this.#state.write(Op.Set, this.#channel, setting, value);
  }

  control(controller: number, value: number): void {
    if (controller in SETTINGS) this.set(SETTINGS[controller], value);
    else if (controller === Controller.BankHigh) this.#bank = value;
    else if (controller === Controller.RpnLow) this.#parameter = (this.#parameter & ~0x7f) | value;
    else if (controller === Controller.RpnHigh) this.#parameter = (this.#parameter & 0x7f) | (value << 7);
    else if (UNREGISTERED_PARAMETER.includes(controller)) this.#parameter = Parameter.None;
    else if (controller === Controller.DataHigh) this.#enter(value << 7);
    else if (controller === Controller.DataLow) this.#enter((this.#values[this.#parameter] & ~0x7f) | value);
    else if (controller === Controller.Reset) this.#reset();
    else if (controller < FIRST_MODE_MESSAGE && !DROPPED.includes(controller)) {
      this.#state.write(Op.Control, this.#channel, controller, value);
    }
  }

  #enter(value: number): void {
    if (this.#parameter > Parameter.CoarseTuning) return;
    this.#values[this.#parameter] = value;
    const [range, fine, coarse] = this.#values;
    if (this.#parameter === Parameter.BendRange) this.set(Setting.Range, (range >> 7) * 100 + (range & 0x7f));
    else this.set(Setting.Tuning, ((coarse - IN_TUNE) >> 7) * 256 + Math.round(((fine - IN_TUNE) / IN_TUNE) * 256));
  }

  #reset(): void {
    this.#parameter = Parameter.None;
    this.set(Setting.Expression, 127);
    this.set(Setting.Wheel, 0);
    for (const controller of SWITCHES) this.control(controller, 0);
  }
}
