import { DEFAULT_SETTINGS, type PartSettings } from '../../engine/instrument/settings.ts';
import type { Voice } from '../../voices/voice.ts';

export const MOST_TRANSPOSE = 48;
export const MOST_TUNE = 100;
export const MOST_BEND_RANGE = 48;
export const MOST_MEMBER_BEND_RANGE = 96;
export const MOST_DETUNE = 100;

/** An MPE zone: a manager channel (1, or 16 for the upper zone) and the channels beside it, one for each note. */
export interface MpeZone {
  readonly upper: boolean;
  readonly members: number;
  /** Semitones, for the member channels. */
  readonly bendRange: number;
}

export const DEFAULT_MPE: MpeZone = { upper: false, members: 15, bendRange: 48 };

/** The groups of messages that a part can be told to ignore. */
export interface Obeys {
  /** Sustain and sostenuto. */
  readonly pedals: boolean;
  /** Bend, the modulation wheel and pressure. */
  readonly wheels: boolean;
  /** Volume, pan and expression. */
  readonly mix: boolean;
  readonly programs: boolean;
}

export interface PartOutput {
  /** Ports are known by name, which outlasts a reload. */
  readonly port: string;
  readonly channel: number;
}

/** Which keys play what, and where. Splits, layers and a multitimbral module are all lists of these. */
export interface Part {
  /** Its channel in the instrument, 0-15, which it keeps when other parts come and go. */
  readonly slot: number;
  readonly on: boolean;
  /** The port's name and the channel (0-15) that it hears; null is any. */
  readonly input: string | null;
  readonly channel: number | null;
  /** Takes the place of `channel`. */
  readonly mpe: MpeZone | null;
  readonly lowKey: number;
  readonly highKey: number;
  readonly lowVelocity: number;
  readonly highVelocity: number;
  /** Semitones. */
  readonly transpose: number;
  readonly bendRange: number;
  readonly obeys: Obeys;
  readonly voice: Voice;
  readonly settings: PartSettings;
  /** Whether it sounds here. */
  readonly local: boolean;
  readonly output: PartOutput | null;
}

export type PartChanges = Partial<Omit<Part, 'slot' | 'settings'>> & { readonly settings?: Partial<PartSettings> };

export function changedPart(part: Part, { settings, ...changes }: PartChanges): Part {
  return { ...part, ...changes, settings: settings ? { ...part.settings, ...settings } : part.settings };
}

export function newPart(slot: number, voice: Voice, changes: PartChanges = {}): Part {
  const part: Part = {
    slot,
    on: true,
    input: null,
    channel: null,
    mpe: null,
    lowKey: 0,
    highKey: 127,
    lowVelocity: 1,
    highVelocity: 127,
    transpose: 0,
    bendRange: 2,
    obeys: { pedals: true, wheels: true, mix: true, programs: true },
    voice,
    settings: DEFAULT_SETTINGS,
    local: true,
    output: null,
  };
  return changedPart(part, changes);
}

export function isInZone(part: Part, key: number, velocity: number): boolean {
  return key >= part.lowKey && key <= part.highKey && velocity >= part.lowVelocity && velocity <= part.highVelocity;
}

/** The channel whose controllers act on the whole part, or null for any. */
export function mainChannel({ mpe, channel }: Part): number | null {
  if (!mpe) return channel;
  return mpe.upper ? 15 : 0;
}
