import type { ChipBus } from '../../chips/bus.ts';
import { PwmRegister } from './commands.ts';

const FULL_SCALE = 0x8000;
const TWELVE_BITS = 0xfff;

/** The 32X's pulse-width registers, turned into levels. */
export class PwmRegisters {
  readonly #out: ChipBus;
  #cycle = TWELVE_BITS;
  #left = 0;
  #right = 0;

  constructor(out: ChipBus) {
    this.#out = out;
  }

  reset(): void {
    this.#cycle = TWELVE_BITS;
    this.#left = this.#right = 0;
  }

  write(register: number, value: number): void {
    if (register === PwmRegister.Cycle) this.#cycle = (value - 1) & TWELVE_BITS;
    if (register < PwmRegister.Left || register > PwmRegister.Both) return;
    if (register !== PwmRegister.Right) this.#left = this.#levelOf(value);
    if (register !== PwmRegister.Left) this.#right = this.#levelOf(value);
    this.#out.writePwm(this.#left, this.#right);
  }

  /** Width 0 is what an idle driver leaves, so it counts as silence and not as the lowest level. */
  #levelOf(width: number): number {
    if (width === 0 || this.#cycle === 0) return 0;
    return Math.min(FULL_SCALE - 1, (((2 * FULL_SCALE * width) / this.#cycle) | 0) - FULL_SCALE);
  }
}
