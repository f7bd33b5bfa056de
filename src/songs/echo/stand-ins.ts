import type { PcmSample } from '../../chips/bus.ts';
import { standInDrum } from '../../voices/drums.ts';
import { driverStandIn } from '../../voices/factory.ts';
import type { FmVoice, PsgVoice } from '../../voices/voice.ts';
import { Op } from './events.ts';
import { meanKey, type SlotUse } from './usage.ts';

/** General MIDI programs. Slots of one register take turns, so that the parts can be told apart. */
const BASSES: readonly number[] = [38, 33, 36];
const LEADS: readonly number[] = [80, 4, 62, 81, 17, 27];
const LOWEST_LEAD_KEY = 48;
/** A beat mostly begins with its kick, then its snare; then come hi-hats, toms and the like. */
const DRUM_KEYS: readonly number[] = [36, 38, 42, 46, 45, 48, 39, 49];

const DRUM_NAMES: readonly (readonly [RegExp, number])[] = [
  [/kick|bass.?drum/i, 36],
  [/snare/i, 38],
  [/clap/i, 39],
  [/open.*hat|hat.*open/i, 46],
  [/hat/i, 42],
  [/(?<![a-z])tom/i, 45],
  [/crash|cymbal/i, 49],
  [/ride/i, 51],
  [/tambourine/i, 54],
  [/cowbell/i, 56],
];

/** The General MIDI drum that a sample's name tells of. */
export function drumKeyOf(name: string): number | null {
  return DRUM_NAMES.find(([pattern]) => pattern.test(name))?.[1] ?? null;
}

/** The noise control with which an envelope is played, or null if it is ever used for a square wave. */
export function noiseOf({ notes }: SlotUse): number | null {
  return notes.every(({ op }) => op === Op.NoiseNote) ? notes[0].first & 7 : null;
}

/** `turn` counts the slots of the same type that sounded before this one. */
export function standInFm(use: SlotUse, turn: number): FmVoice {
  const programs = meanKey(use) < LOWEST_LEAD_KEY ? BASSES : LEADS;
  return driverStandIn(programs[turn % programs.length]);
}

/** Noise dies away by itself, because drum parts seldom end their notes. */
export function standInEnvelope(use: SlotUse): PsgVoice {
  const noise = noiseOf(use);
  const levels = noise === null ? [0, 0, 1, 1, 2, 2, 3] : [0, 1, 3, 5, 7, 9, 11, 13];
  return {
    kind: 'psg',
    name: noise === null ? 'Soft Square' : 'Noise Tap',
    noise,
    steps: levels.map((attenuation) => ({ attenuation, shift: 0 })),
    loop: noise === null ? levels.length - 1 : null,
  };
}

export function standInSample(missingName: string, turn: number): PcmSample {
  return standInDrum(drumKeyOf(missingName) ?? DRUM_KEYS[turn % DRUM_KEYS.length]);
}
