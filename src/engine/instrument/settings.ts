import { CENTRE } from '../../basics/midi.ts';

/** Console has one Mega Drive's channels. Extended stacks as many chips as the notes need. */
export const INSTRUMENT_MODES = ['console', 'extended'] as const;
export type InstrumentMode = (typeof INSTRUMENT_MODES)[number];

/** Mono and legato play the last key still down; legato gives overlapping keys no new attack. */
export const KEY_MODES = ['poly', 'mono', 'legato'] as const;
export type KeyMode = (typeof KEY_MODES)[number];

export const VELOCITY_CURVES = ['soft', 'normal', 'hard', 'fixed'] as const;
export type VelocityCurve = (typeof VELOCITY_CURVES)[number];

/** What the modulation wheel or pressure does. */
export const MODULATION_TARGETS = ['vibrato', 'brightness', 'none'] as const;
export type ModulationTarget = (typeof MODULATION_TARGETS)[number];

export const PART_COUNT = 16;
export const MOST_UNISON = 4;

/** How a part plays its voice. Every number is an integer. */
export interface PartSettings {
  /** 0-127, on the curve of CC 7. */
  readonly level: number;
  /** 0 left, 64 centre, 127 right. */
  readonly pan: number;
  /** Cents. */
  readonly tune: number;
  readonly keyMode: KeyMode;
  readonly glide: boolean;
  /** 0-127, as CC 5; see `glideMilliseconds`. */
  readonly glideTime: number;
  /** Chip channels for each note. */
  readonly unison: number;
  /** Cents between the outer channels of a unison. */
  readonly detune: number;
  readonly curve: VelocityCurve;
  /** How far soft notes also lower the modulators, in percent of what they lower the carriers. */
  readonly brightness: number;
  readonly wheel: ModulationTarget;
  readonly pressure: ModulationTarget;
}

export const DEFAULT_SETTINGS: PartSettings = {
  level: 127,
  pan: CENTRE,
  tune: 0,
  keyMode: 'poly',
  glide: false,
  glideTime: 32,
  unison: 1,
  detune: 14,
  curve: 'normal',
  brightness: 0,
  wheel: 'vibrato',
  pressure: 'vibrato',
};

const LONGEST_GLIDE_MILLISECONDS = 2000;

/** A square law, which leaves half of the knob for times under half a second. */
export function glideMilliseconds(glideTime: number): number {
  return Math.round(LONGEST_GLIDE_MILLISECONDS * (glideTime / 127) ** 2) | 0;
}
