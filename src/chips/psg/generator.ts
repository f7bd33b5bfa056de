import { FINE_BITS, type StepBuffer } from './step-buffer.ts';

/** A tick is 16 PSG clocks, and 5 of the step buffer's phases. */
const PHASES_PER_TICK = 5;
export const SILENT = 15;
export const FULL_LEVEL = 8192;
/** 2 dB a step. */
const LEVELS = Int16Array.from({ length: 16 }, (_, step) =>
  step === SILENT ? 0 : Math.round(FULL_LEVEL * 10 ** (-step / 10)),
);
/** Periods under 6 ticks are above 22 kHz. Games use them as a steady level, to play samples through the attenuator. */
const SHORTEST_AUDIBLE_PERIOD = 6 << FINE_BITS;
const NOISE_SEED = 0x8000;

/** A counter that flips a bit each time it runs out, behind an attenuator. Times are those of `StepBuffer`. */
abstract class Generator {
  /** In 256ths of a tick. Sega's PSG takes 0 as 1. A new period waits for the count under way. */
  period = 0;
  attenuation = SILENT;
  muted = false;
  protected bit = 0;
  readonly #steps: StepBuffer;
  #nextFlip = 0;
  #level = 0;

  constructor(steps: StepBuffer) {
    this.#steps = steps;
  }

  /** The height of its wave, muted or not. */
  get amplitude(): number {
    return LEVELS[this.attenuation];
  }

  reset(): void {
    this.period = this.bit = this.#nextFlip = this.#level = 0;
    this.attenuation = SILENT;
  }

  /** Plays from `start`, where its settings may have changed, up to `end`. */
  run(start: number, end: number): void {
    const amplitude = this.muted ? 0 : this.amplitude;
    const interval = PHASES_PER_TICK * Math.max(1 << FINE_BITS, this.period);
    const isSteady = amplitude === 0 || this.isUltrasonic();
    this.#moveTo(start, isSteady ? amplitude >> 1 : amplitude * this.output());
    if (isSteady && this.#nextFlip < end) {
      const flips = ((end - this.#nextFlip + interval - 1) / interval) | 0;
      this.bit ^= flips & 1;
      this.#nextFlip += flips * interval;
    }
    for (; this.#nextFlip < end; this.#nextFlip += interval) {
      this.flip();
      this.#moveTo(this.#nextFlip, amplitude * this.output());
    }
  }

  endBlock(units: number): void {
    this.#nextFlip -= units;
  }

  protected flip(): void {
    this.bit ^= 1;
  }

  /** 0 or 1. */
  protected abstract output(): number;
  protected abstract isUltrasonic(): boolean;

  #moveTo(time: number, level: number): void {
    if (level === this.#level) return;
    this.#steps.add(time, level - this.#level);
    this.#level = level;
  }
}

export class ToneGenerator extends Generator {
  protected output(): number {
    return this.bit;
  }

  protected isUltrasonic(): boolean {
    return this.period < SHORTEST_AUDIBLE_PERIOD;
  }
}

/** A 16-bit shift register that moves when the counter's bit rises. It rests while silent, which cannot be heard. */
export class NoiseGenerator extends Generator {
  #white = false;
  #register = NOISE_SEED;

  /** White noise feeds back bits 0 and 3; otherwise the one set bit goes round, a pulse of 1 in 16. */
  restart(white: boolean): void {
    this.#white = white;
    this.#register = NOISE_SEED;
  }

  protected override flip(): void {
    super.flip();
    if (this.bit === 0) return;
    const feedback = (this.#white ? this.#register ^ (this.#register >> 3) : this.#register) & 1;
    this.#register = (this.#register >> 1) | (feedback << 15);
  }

  protected output(): number {
    return this.#register & 1;
  }

  protected isUltrasonic(): boolean {
    return false;
  }
}
