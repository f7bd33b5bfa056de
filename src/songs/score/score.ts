import type { Program } from '../song.ts';

/** What a track can do. `a`, `b` and `c` are an event's three values. */
export const Op = {
  /** Nothing, but the driver takes a step here. */
  Mark: 0,
  /** a: key; b: velocity; c: ticks, 1 or more. It ends a note that the channel holds on that key. */
  Note: 1,
  /** No note of the channel ends until its next `Note`, which only moves the track's last one and lengthens it. */
  Tie: 2,
  /** Ends the channel's notes. */
  Cut: 3,
  /** a: microseconds a quarter note. */
  Tempo: 4,
  /** a: index into the score's patches. */
  Patch: 5,
  /** a: a `Setting`; b: its value; c: the ticks over which it gets there. */
  Set: 6,
  /** a: a `Setting`; b: what to add to it. */
  Add: 7,
  /** b: 256ths of a semitone; c: ticks. It starts from no glide, unless a tie is pending. */
  Glide: 8,
  /** b: the whole song's volume, 0-127; c: the milliseconds over which it gets there. */
  FadeSong: 9,
  /** a: the bend range in cents from the next note on; 0 is the patch's own. */
  NextRange: 10,
  /** a and b are those of the event of the same name. */
  Control: 11,
  Shape: 12,
  /** One pass of the track is over. a: 1 if it leaves a tie pending. */
  PassEnd: 13,
} as const;
export type Op = (typeof Op)[keyof typeof Op];

/** A channel's numbers. The first four run from 0 to 127. */
export const Setting = {
  Volume: 0,
  Expression: 1,
  SongVolume: 2,
  Pan: 3,
  /** -8192 to 8192 spans the range. */
  Wheel: 4,
  /** Cents. */
  Range: 5,
  /** Both in 256ths of a semitone. */
  Tuning: 6,
  Glide: 7,
} as const;
export type Setting = (typeof Setting)[keyof typeof Setting];
export const SETTING_COUNT = 8;

/** Where an event's numbers lie, from its first. */
export const Field = { Tick: 0, Op: 1, Channel: 2, A: 3, B: 4, C: 5 } as const;
export const EVENT_SIZE = 6;

export const DEFAULT_TEMPO = 500_000;

export interface Track {
  /** `EVENT_SIZE` numbers an event, by rising tick. Passes that differ from one another are written out. */
  readonly events: Int32Array;
  /** After its last event the track goes back to the one at `offset`, with `ticks` (above 0) added to every tick. */
  readonly loop: { readonly offset: number; readonly ticks: number } | null;
  /** It has no passes of its own, and runs for as long as a track before it does. */
  readonly follows: boolean;
}

/** A sound that the song selects. */
export interface Patch {
  /** Index into the song's voices; -1 if no note ever uses it. */
  readonly voice: number;
  /** Cents, or null to leave the channel's bend range as it is. */
  readonly bendRange: number | null;
}

/** Where the formats' own drivers differ. */
export interface Dialect {
  /** How volume and expression become decibels: squared as in General MIDI, or by the Saturn's straight line. */
  readonly levels: 'squared' | 'saturn';
  /** A channel's volume until the song sets it. */
  readonly volume: number;
  /** A note ends no later than the one that it replaces on its key would have. */
  readonly earlierEndWins: boolean;
  /** A patch's bend range waits for the next note. */
  readonly rangeWaits: boolean;
}

/** A Saturn, SMDL or MIDI song, ready to play. */
export interface Score extends Program {
  readonly driver: 'score';
  readonly dialect: Dialect;
  readonly ticksPerQuarter: number;
  /** Microseconds a quarter note, until a track sets it. */
  readonly tempo: number;
  /** On each tick they run in this order. */
  readonly tracks: readonly Track[];
  readonly patches: readonly Patch[];
  /** For each channel, the patch of notes that come before it selects one. */
  readonly firstPatches: readonly number[];
  /** Where an overlong song is stopped. */
  readonly cutTick: number | null;
}
