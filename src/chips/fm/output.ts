import { MAX_BLOCK } from '../block.ts';
import type { FmChip } from '../console.ts';
import { ROW_LENGTH, VALUES } from './algorithms.ts';
import { FM_CHANNELS } from './registers.ts';

const DAC_CHANNEL = 5;
/** Values rendered for the next block: up to two in the pipeline, and one ahead. */
const CARRIED = 3;

/** The last block of whichever chip rendered last: left then right, about ±768 to a channel. */
export const FM_FRAMES = new Int16Array(2 * MAX_BLOCK);

/** What a chip gives when all its channels are 0. */
export const IDLE_LEVEL: Readonly<Record<FmChip, number>> = { ym2612: 72, ym3438: 0 };

/** Register $B4's top two bits, and a fifth setting for a muted channel. */
const LEFT = 2;
const RIGHT = 1;
const MUTED = 4;
const ROUTES = 5;
const VALUE_COUNT = 512;

/** The YM2612's DAC has a gap at zero, the ladder effect: quiet notes buzz, and a side that is off leaks the sign. */
function sideLevel(value: number, on: boolean, ladder: boolean): number {
  if (!ladder) return on ? 3 * value : 0;
  if (value >= 0) return 3 * (on ? value + 4 : 4);
  return 3 * (on ? value - 3 : -4);
}

/** Right × 65536 + left, by chip, route and value. One addition then mixes both sides. */
const LEVELS = Int32Array.from({ length: 2 * ROUTES * VALUE_COUNT }, (_, index) => {
  const ladder = index >= ROUTES * VALUE_COUNT;
  const route = Math.floor(index / VALUE_COUNT) % ROUTES;
  const value = route === MUTED ? 0 : (index % VALUE_COUNT) - VALUE_COUNT / 2;
  return sideLevel(value, (route & RIGHT) !== 0, ladder) * 65536 + sideLevel(value, (route & LEFT) !== 0, ladder);
});

/** The DAC's new value at each sample of the block. Mixing clears it again. */
const UNCHANGED = 0x7fff;
const DAC_CHANGES = new Int16Array(MAX_BLOCK + 1).fill(UNCHANGED);

/** Where a channel's sample 0 goes in `VALUES`. Channels 1, 3 and 5 are heard one sample later, the others two. */
export function originOf(channel: number): number {
  return channel * ROW_LENGTH + 1 + (channel & 1);
}

/** Pans and sums the channels' values, with the DAC in place of channel 6. What is set counts from `mixTo`'s end. */
export class OutputStage {
  chip: FmChip = 'ym2612';
  /** A bit for each channel whose FM is not to be heard. */
  muted = 0;
  dacEnabled = false;
  readonly pans = new Uint8Array(FM_CHANNELS);

  readonly #carried = new Int16Array(FM_CHANNELS * CARRIED);
  #dac = 0;
  #hasDacChanges = false;
  #position = 0;

  reset(): void {
    this.dacEnabled = false;
    this.#dac = 0;
    this.pans.fill(LEFT | RIGHT);
    this.#carried.fill(0);
  }

  setDac(byte: number): void {
    this.#dac = 2 * (byte - 0x80);
  }

  /** The DAC takes this byte from this sample on. Calls may come in any order, ahead of the mix. */
  scheduleDac(sample: number, byte: number): void {
    DAC_CHANGES[sample] = 2 * (byte - 0x80);
    this.#hasDacChanges = true;
  }

  beginBlock(): void {
    this.#position = 0;
    for (let channel = 0; channel < FM_CHANNELS; channel++) {
      for (let at = 0; at < CARRIED; at++) VALUES[channel * ROW_LENGTH + at] = this.#carried[channel * CARRIED + at];
    }
  }

  /** Fills `FM_FRAMES` before `end`. Every channel must have been rendered that far. */
  mixTo(end: number): void {
    if (this.dacEnabled || this.#hasDacChanges) this.#playDac(end);
    const table1 = this.#tableOf(0);
    const table2 = this.#tableOf(1);
    const table3 = this.#tableOf(2);
    const table4 = this.#tableOf(3);
    const table5 = this.#tableOf(4);
    const table6 = this.#tableOf(5);
    for (let at = this.#position | 0; at < end; at++) {
      const both =
        (LEVELS[table1 + VALUES[at]] +
          LEVELS[table2 + VALUES[at + ROW_LENGTH]] +
          LEVELS[table3 + VALUES[at + 2 * ROW_LENGTH]] +
          LEVELS[table4 + VALUES[at + 3 * ROW_LENGTH]] +
          LEVELS[table5 + VALUES[at + 4 * ROW_LENGTH]] +
          LEVELS[table6 + VALUES[at + 5 * ROW_LENGTH]]) |
        0;
      FM_FRAMES[2 * at] = both;
      // A negative left side has borrowed from the right; rounding gives it back.
      FM_FRAMES[2 * at + 1] = (both + 0x8000) >> 16;
    }
    this.#position = end;
  }

  endBlock(length: number): void {
    this.mixTo(length);
    this.#takeDacChange(length);
    this.#hasDacChanges = false;
    for (let channel = 0; channel < FM_CHANNELS; channel++) {
      const next = channel * ROW_LENGTH + length;
      for (let at = 0; at < CARRIED; at++) this.#carried[channel * CARRIED + at] = VALUES[next + at];
    }
  }

  #playDac(end: number): void {
    for (let at = this.#position; at < end; at++) {
      this.#takeDacChange(at);
      if (this.dacEnabled) VALUES[DAC_CHANNEL * ROW_LENGTH + at] = this.#dac;
    }
  }

  #takeDacChange(sample: number): void {
    if (DAC_CHANGES[sample] === UNCHANGED) return;
    this.#dac = DAC_CHANGES[sample];
    DAC_CHANGES[sample] = UNCHANGED;
  }

  /** Where value 0 lies in `LEVELS` for this channel. */
  #tableOf(channel: number): number {
    const isMuted = ((this.muted >> channel) & 1) === 1 && !(channel === DAC_CHANNEL && this.dacEnabled);
    const route = (this.chip === 'ym2612' ? ROUTES : 0) + (isMuted ? MUTED : this.pans[channel]);
    return route * VALUE_COUNT + (VALUE_COUNT >> 1);
  }
}
