import { SILENT } from '../../songs/events.ts';
import type { VelocityCurve } from './settings.ts';

// Every attenuation in the instrument is a whole number of hundredths of a decibel.

/** General MIDI's curve, 40 log10(value / 127) dB. */
const VOLUME = Int16Array.from({ length: 128 }, (_, value) =>
  Math.min(SILENT, Math.round(4000 * Math.log10(127 / value))),
);

/** Each curve as a percentage of General MIDI's decibels. */
const STEEPNESS: Readonly<Record<VelocityCurve, number>> = { soft: 50, normal: 100, hard: 150, fixed: 0 };

/** The chip's 9-bit output has nothing left below 48 dB, and the softest key should still be heard. */
const SOFTEST_NOTE = 4200;

export function volumeAttenuation(value: number): number {
  return VOLUME[value & 127];
}

export function velocityAttenuation(velocity: number, curve: VelocityCurve): number {
  return Math.min(SOFTEST_NOTE, ((volumeAttenuation(velocity) * STEEPNESS[curve]) / 100) | 0);
}

/** By the number of copies in a unison, what keeps their power that of one. */
export const UNISON_ATTENUATION: readonly number[] = [0, 0, 301, 477, 602];
