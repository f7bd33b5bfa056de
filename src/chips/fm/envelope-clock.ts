/** Envelopes move on every third sample, a tick. */
export const SAMPLES_PER_TICK = 3;
/** The 12-bit tick counter goes from 4095 to 1, so it is 0 only once, after reset. */
const LAST_COUNT = 4095;
const FIRST_FAST_RATE = 48;

/** For rates of 48 and up: on which of four ticks the step is one larger, by the rate's low two bits. */
const FAST_EXTRAS = [0b0000, 0b0001, 0b0101, 0b0111];
/** For slower rates: on which of eight slots the level moves at all. Every odd slot does. */
const SLOW_SLOTS = [0b10101010, 0b10111010, 0b11101110, 0b11111110];

/** The step (0 for none, else 1-4) by rate × 8 + slot. */
const STEPS = Uint8Array.from({ length: 64 * 8 }, (_, index) => {
  const [rate, slot] = [index >> 3, index & 7];
  if (rate < FIRST_FAST_RATE) return (SLOW_SLOTS[rate & 3] >> slot) & 1;
  return Math.min(4, (rate >> 2) - 11 + ((FAST_EXTRAS[rate & 3] >> (slot & 3)) & 1));
});

/** A rate has a slot every 2^shift ticks. */
export function slotShift(rate: number): number {
  return Math.max(0, 11 - (rate >> 2));
}

export function stepInSlot(rate: number, slot: number): number {
  return STEPS[(rate << 3) | (slot & 7)];
}

/** The first count from `count` on at which the rate steps. Past 4095 it goes on rising: see `wrapCount`. */
export function nextStepCount(rate: number, shift: number, count: number): number {
  const slot = (count + (1 << shift) - 1) >> shift;
  const next = (stepInSlot(rate, slot) === 0 ? slot + 1 : slot) << shift;
  return next > LAST_COUNT ? LAST_COUNT + (1 << shift) : next;
}

export function wrapCount(count: number): number {
  return count > LAST_COUNT ? count - LAST_COUNT : count;
}

/** The counter that all envelopes follow. It is never stepped: any sample's count follows from the block's first. */
export class EnvelopeClock {
  #firstTick = 1;
  #firstCount = 0;

  reset(): void {
    this.#firstTick = 1;
    this.#firstCount = 0;
  }

  /** The first tick at or after this sample. */
  tickFrom(sample: number): number {
    return this.#firstTick + SAMPLES_PER_TICK * this.#ticksBefore(sample);
  }

  /** The count that `tickFrom(sample)` uses. */
  countFrom(sample: number): number {
    return wrapCount(this.#firstCount + this.#ticksBefore(sample));
  }

  /** The step that a rate takes in this sample. */
  stepAt(sample: number, rate: number): number {
    if (this.tickFrom(sample) !== sample) return 0;
    const count = this.countFrom(sample);
    const shift = slotShift(rate);
    return (count & ((1 << shift) - 1)) === 0 ? stepInSlot(rate, count >> shift) : 0;
  }

  endBlock(length: number): void {
    this.#firstCount = this.countFrom(length);
    this.#firstTick = this.tickFrom(length) - length;
  }

  #ticksBefore(sample: number): number {
    return ((sample - this.#firstTick + SAMPLES_PER_TICK - 1) / SAMPLES_PER_TICK) | 0;
  }
}
