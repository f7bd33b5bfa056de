import type { PcmSample } from '../chips/bus.ts';
import type { SampledVoice } from './sampled.ts';

/** One FM operator, in the chip's own register values. */
export interface Operator {
  /** Detune code: 0-3 raise by that many steps, 5-7 lower by 1-3, and 4 sounds like 0. */
  readonly dt: number;
  /** Frequency multiple, 1-15; 0 halves the frequency. */
  readonly mul: number;
  /** Total level: attenuation in 0.75 dB steps, 0-127. */
  readonly tl: number;
  /** Rate scaling, 0-3. */
  readonly rs: number;
  /** Attack rate, 0-31. */
  readonly ar: number;
  /** 1 if the LFO's tremolo reaches this operator. */
  readonly am: number;
  /** First and second decay rates, 0-31. */
  readonly d1r: number;
  readonly d2r: number;
  /** Where the first decay ends: 3 dB steps, 0-15, with 15 as 93 dB. */
  readonly sl: number;
  /** Release rate, 0-15. */
  readonly rr: number;
  /** SSG-EG shape, 8-15; below 8 it is off. */
  readonly ssg: number;
}

/** OP1 to OP4, numbered as in the algorithm diagrams. */
export type Operators = readonly [Operator, Operator, Operator, Operator];

export interface FmVoice {
  readonly kind: 'fm';
  readonly name: string;
  readonly algorithm: number;
  readonly feedback: number;
  /** Tremolo depth 0-3 and vibrato depth 0-7. */
  readonly ams: number;
  readonly fms: number;
  /** The rate (0-7) that this voice wants of the chip's one LFO, or null for none. */
  readonly lfo: number | null;
  /** Semitones added to a key, for voices whose multiples put them off pitch. Songs ignore it. */
  readonly transpose: number;
  readonly operators: Operators;
}

/** One sixtieth of a second of a PSG envelope. */
export interface PsgStep {
  /** 2 dB steps, 0-15; 15 is silent. */
  readonly attenuation: number;
  /** Semitones added to the note. */
  readonly shift: number;
}

export interface PsgVoice {
  readonly kind: 'psg';
  readonly name: string;
  /** Null for a square wave, else the noise control, 0-7: bit 2 is white, and rate 3 follows the key. */
  readonly noise: number | null;
  /** At least one step. */
  readonly steps: readonly PsgStep[];
  /** The step to go back to after the last, or null to fall silent there. */
  readonly loop: number | null;
}

export interface Drum {
  /** The MIDI key that strikes it. */
  readonly key: number;
  readonly sound: FmVoice | PsgVoice | PcmSample;
  /** The key at which an FM or PSG sound is played. */
  readonly pitch: number;
  /** Attenuation in 0.75 dB steps. */
  readonly attenuation: number;
  /** 0 left, 64 centre, 127 right. */
  readonly pan: number;
  /** Drums of one group cut each other off, as hi-hats do; 0 is no group. */
  readonly group: number;
}

export interface KitVoice {
  readonly kind: 'kit';
  readonly name: string;
  readonly drums: readonly Drum[];
}

/** What the editor can open. */
export type ChipVoice = FmVoice | PsgVoice;

/** Anything that a key can play. Plain, immutable data, so it crosses to the worklet and into storage as it is. */
export type Voice = ChipVoice | KitVoice | SampledVoice;

export function isChipVoice(voice: Voice): voice is ChipVoice {
  return voice.kind === 'fm' || voice.kind === 'psg';
}

/** The entries that a chip can play. */
export function chipVoicesOf<Key>(voices: ReadonlyMap<Key, Voice>): Map<Key, ChipVoice> {
  return new Map([...voices].flatMap(([key, voice]) => (isChipVoice(voice) ? [[key, voice] as const] : [])));
}
