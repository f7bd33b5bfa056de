import { Controller } from '../../basics/midi.ts';
import { Shape } from '../../voices/sampled.ts';
import { Op, Setting } from '../score/score.ts';
import type { ScoreWriter, TrackWriter } from '../score/writer.ts';
import { CHANNEL_COUNT } from '../song.ts';

/** The bank of a channel that has not chosen one. */
export const NO_BANK = 16;

/** The driver takes the breath controller for a second expression. */
const BREATH = 2;
const SETTINGS: Readonly<Record<number, Setting>> = {
  [BREATH]: Setting.Expression,
  [Controller.Volume]: Setting.Volume,
  [Controller.Pan]: Setting.Pan,
  [Controller.Expression]: Setting.Expression,
};

export const patchId = (bank: number, program: number): number => bank * 128 + program;
export const bankOf = (id: number): number => id >> 7;
export const programOf = (id: number): number => id & 127;

/** What the driver does with channel messages. It ignores pressure and RPNs; its effects are left out. */
export class Messages {
  /** Each channel's tone bank, which its next program change takes. */
  readonly banks = new Array<number>(CHANNEL_COUNT).fill(NO_BANK);
  readonly firstBanks = [...this.banks];
  readonly #out: TrackWriter;
  readonly #score: ScoreWriter;
  readonly #panned = new Set<number>();

  constructor(out: TrackWriter, score: ScoreWriter) {
    this.#out = out;
    this.#score = score;
  }

  /** `second` is of use to a control change only. */
  write(status: number, first: number, second: number): void {
    const channel = status & 15;
    const kind = status & 0xf0;
    if (kind === 0xb0) this.#control(channel, first, Math.min(127, second));
    else if (kind === 0xc0) this.#out.add(Op.Patch, channel, this.#score.patch(patchId(this.banks[channel], first)));
    else if (kind === 0xe0) this.#out.add(Op.Set, channel, Setting.Wheel, (first - 64) * 128);
  }

  endAllNotes(): void {
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      this.#score.spend();
      this.#out.add(Op.Cut, channel);
    }
  }

  #control(channel: number, controller: number, value: number): void {
    if (controller === Controller.Pan && !this.#panned.has(channel)) {
      this.#panned.add(channel);
      this.#out.add(Op.Shape, channel, Shape.FixedPan, 1);
    }
    if (controller in SETTINGS) {
      this.#out.add(Op.Set, channel, SETTINGS[controller], value);
    } else if (controller === Controller.Wheel || controller === Controller.Sustain) {
      this.#out.add(Op.Control, channel, controller, value);
    } else if (controller === Controller.BankLow) {
      this.banks[channel] = value & 15;
      if (this.firstBanks[channel] === NO_BANK) this.firstBanks[channel] = value & 15;
    } else if (controller === Controller.AllNotesOff) {
      this.endAllNotes();
    }
  }
}
