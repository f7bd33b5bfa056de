import { clamp } from '../../basics/clamp.ts';
import { CENTRE, Controller } from '../../basics/midi.ts';
import { fineTuningCents } from './message.ts';
import {
  DEFAULT_MPE,
  MOST_BEND_RANGE,
  MOST_MEMBER_BEND_RANGE,
  MOST_TRANSPOSE,
  type Part,
  type PartChanges,
} from './part.ts';

const Parameter = { BendRange: 0, FineTuning: 1, CoarseTuning: 2, MpeZone: 6 } as const;
const NONE = 127;

/** One channel's RPN state. NRPNs set nothing here, but choosing one must stop data entry reaching the last RPN. */
export class RegisteredParameters {
  #high = NONE;
  #low = NONE;
  #dataHigh = 0;
  #dataLow = 0;

  reset(): void {
    this.#high = this.#low = NONE;
  }

  /** True if the controller has entered a value for a registered parameter. */
  take(controller: number, value: number): boolean {
    if (controller === Controller.RpnHigh) this.#high = value;
    else if (controller === Controller.RpnLow) this.#low = value;
    else if (controller === Controller.NrpnHigh || controller === Controller.NrpnLow) this.reset();
    else if (controller === Controller.DataHigh) [this.#dataHigh, this.#dataLow] = [value, 0];
    else if (controller === Controller.DataLow) this.#dataLow = value;
    // Only fine tuning has a low byte, and a lone one must not repeat some other parameter's high byte.
    const entered =
      controller === Controller.DataHigh || (controller === Controller.DataLow && this.#low === Parameter.FineTuning);
    return entered && this.#high === 0;
  }

  /** What the value last entered on `channel` does to a part that hears it. */
  changesFor(part: Part, channel: number | null, isMember: boolean): PartChanges | null {
    const value = this.#dataHigh;
    if (isMember) {
      if (!part.mpe || this.#low !== Parameter.BendRange) return null;
      return { mpe: { ...part.mpe, bendRange: Math.min(value, MOST_MEMBER_BEND_RANGE) } };
    }
    switch (this.#low) {
      case Parameter.BendRange:
        return { bendRange: Math.min(value, MOST_BEND_RANGE) };
      case Parameter.FineTuning:
        return { settings: { tune: fineTuningCents(value, this.#dataLow) } };
      case Parameter.CoarseTuning:
        return { transpose: clamp(value - CENTRE, -MOST_TRANSPOSE, MOST_TRANSPOSE) };
      case Parameter.MpeZone:
        if (channel !== 0 && channel !== 15) return null;
        return { mpe: value === 0 ? null : { ...DEFAULT_MPE, upper: channel === 15, members: Math.min(value, 15) } };
      default:
        return null;
    }
  }
}
