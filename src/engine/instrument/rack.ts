import { Lane } from '../../chips/bus.ts';
import { FM_CHANNELS } from '../../chips/fm/registers.ts';
import { DAC_LANE } from '../transcriber/fm-registers.ts';
import { NOISE_CHANNEL } from '../transcriber/psg-shadow.ts';
import type { Chip } from './chip.ts';
import { FmGenerator } from './generators/fm.ts';
import { PsgGenerator } from './generators/psg.ts';
import { SampleGenerator } from './generators/sample.ts';
import type { Sound } from './note.ts';
import { Slot } from './slot.ts';

/** The slots for one kind of sound, and how many of them may play at once. */
export interface Shelf {
  readonly slots: readonly Slot[];
  readonly limit: number;
}

/** The chip channels of one mode. */
export interface Rack {
  readonly fm: Shelf;
  readonly square: Shelf;
  readonly noise: Shelf;
  readonly sample: Shelf;
}

export const EXTENDED_LIMITS = { fm: 48, square: 16, noise: 8, sample: 16 } as const;

export function shelfFor(rack: Rack, sound: Sound): Shelf {
  if (sound.kind === 'psg') return sound.noise === null ? rack.square : rack.noise;
  return sound.kind === 'fm' ? rack.fm : rack.sample;
}

function fmSlots(chip: Chip): Slot[] {
  return Array.from(
    { length: FM_CHANNELS },
    (_, channel) => new Slot(chip, Lane.Fm + channel, new FmGenerator(chip, channel)),
  );
}

function psgSlot(chip: Chip, channel: number): Slot {
  return new Slot(chip, Lane.Psg + channel, new PsgGenerator(chip, channel));
}

function sampleSlot(chip: Chip, lane: number): Slot {
  return new Slot(chip, lane, new SampleGenerator(chip, lane));
}

function shareHardware(borrower: Slot, lender: Slot): void {
  borrower.borrows = lender;
  lender.borrower = borrower;
}

export function consoleRack(chip: Chip): Rack {
  const fm = fmSlots(chip);
  const squares = [0, 1, 2].map((channel) => psgSlot(chip, channel));
  const noise = psgSlot(chip, NOISE_CHANNEL);
  const dac = sampleSlot(chip, Lane.Dac);
  shareHardware(dac, fm[DAC_LANE]);
  shareHardware(noise, squares[2]);
  const whole = (slots: Slot[]): Shelf => ({ slots, limit: slots.length });
  return { fm: whole(fm), square: whole(squares), noise: whole([noise]), sample: whole([dac]) };
}

/** Nothing is shared here: samples play on the PWM lanes, and each chip's third tone is left to its noise. */
export function extendedRack(chips: readonly Chip[]): Rack {
  const shelf = (limit: number, slotsOf: (chip: Chip) => Slot[]): Shelf => ({ slots: chips.flatMap(slotsOf), limit });
  return {
    fm: shelf(EXTENDED_LIMITS.fm, fmSlots),
    square: shelf(EXTENDED_LIMITS.square, (chip) => [psgSlot(chip, 0), psgSlot(chip, 1)]),
    noise: shelf(EXTENDED_LIMITS.noise, (chip) => [psgSlot(chip, NOISE_CHANNEL)]),
    sample: shelf(EXTENDED_LIMITS.sample, (chip) => [0, 1, 2, 3].map((lane) => sampleSlot(chip, Lane.Pwm + lane))),
  };
}
