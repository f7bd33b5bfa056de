/** A decoded mono recording. The zones and voices that use it share one object. */
export interface Wave {
  readonly name: string;
  readonly samples: Int16Array;
  /** Samples a second at which it sounds as recorded; for saving. Playing goes by `Zone.rate`. */
  readonly rate: number;
  /** In samples, the end excluded. Always forwards: other kinds of loop are written out when decoded. */
  readonly loop: { readonly start: number; readonly end: number } | null;
}

/** What the levels 0-1 of a `decibel` voice span: 256 steps of 0.375 dB. */
export const DECIBEL_SPAN = 96;

/** The Saturn plays a layer at this rate on its base note. */
export const SATURN_RATE = 44_100;

/** A time so long that its stage never ends. Finite, so that it survives JSON. */
export const NEVER = 1e6;

/** Straight lines between levels of 0-1, which the voice's `response` turns into amplitude. Times are in seconds. */
export interface Envelope {
  readonly start: number;
  /** From `start` to 1. */
  readonly attack: number;
  readonly hold: number;
  /** From 1 to `sustain`. */
  readonly decay: number;
  readonly sustain: number;
  /** From `sustain` to 0, while the key is held. */
  readonly fade: number;
  /** To 0: from wherever it is in a `squared` voice, and from 1 in a `decibel` voice. */
  readonly release: number;
}

/** `Wheel` is scaled by controller 1, in place of a delay and fade-in. */
export const LfoMode = { Off: 0, On: 1, Wheel: 3 } as const;
export const LfoTarget = { None: 0, Pitch: 1, Level: 2, Pan: 3 } as const;
/** `Half` waves run from 0 to 1. `Square` and `Ramp` run from -1 to 1; `Triangle` and `Random` half as far. */
export const LfoWave = {
  HalfSquare: 0,
  Square: 1,
  HalfTriangle: 2,
  Triangle: 3,
  HalfRise: 4,
  HalfFall: 5,
  HalfRandom: 6,
  Random: 7,
  Ramp: 8,
} as const;

export const LFO_COUNT = 4;
/** An LFO's depth counts in these parts of a semitone, or of one step of a level or pan of 0-127. */
export const LFO_UNITS = { semitone: 256, step: 64 } as const;

/** Restarted by each note. Times are in seconds. */
export interface Lfo {
  readonly mode: number;
  readonly target: number;
  readonly wave: number;
  /** Signed, in `LFO_UNITS`. */
  readonly depth: number;
  /** Half a cycle of a square or triangle; a whole one of the others. */
  readonly stroke: number;
  readonly delay: number;
  readonly fadeIn: number;
}

/** Zones that share a limit on their notes, as open and closed hi-hats do. */
export interface KeyGroup {
  readonly id: number;
  /** Notes that may sound at once on a channel. */
  readonly limit: number;
}

/** A DS split or a Saturn layer. Every zone that holds a note's key and velocity sounds. */
export interface Zone {
  readonly lowKey: number;
  readonly highKey: number;
  readonly lowVelocity: number;
  readonly highVelocity: number;
  readonly wave: Wave;
  /** Samples a second at middle C. */
  readonly rate: number;
  /** False for a noise generator, which ignores key and bend. */
  readonly pitched: boolean;
  /** For each velocity a level of 0-1, which the voice's `response` turns into amplitude. */
  readonly levels: Float32Array;
  /** A factor on the amplitude. */
  readonly gain: number;
  /** 0 left, 64 centre, 127 right. */
  readonly pan: number;
  readonly envelope: Envelope;
  /** Saturn: the envelope is √2 times as fast for each of these steps, and each octave above 44,100 Hz. Null is off. */
  readonly rateScaling: number | null;
  /** At most `LFO_COUNT`. */
  readonly lfos: readonly Lfo[];
  readonly group: KeyGroup | null;
}

/** An instrument of a Saturn or DS sample bank. */
export interface SampledVoice {
  readonly kind: 'sampled';
  readonly name: string;
  /** The DS squares a level and pans in a straight line. The Saturn's levels span 96 dB, and it pans by 3 dB steps. */
  readonly response: 'squared' | 'decibel';
  /** Semitones at a full bend, as its bank has it. */
  readonly bendRange: number;
  readonly zones: readonly Zone[];
}

/** The fields that a song can override, in the order of their `Shape` numbers. */
export const EnvelopeField = { Start: 0, Attack: 1, Hold: 2, Decay: 3, Sustain: 4, Fade: 5, Release: 6 } as const;
export const LfoField = { Mode: 0, Target: 1, Wave: 2, Depth: 3, Stroke: 4, Delay: 5, FadeIn: 6 } as const;
export const FIELD_COUNT = 7;

/** The value that ends an override. */
export const UNSET = -1_000_000;

/**
 * The settings of `EventKind.Shape`. The last value of each is all that a seek must restate. Overrides reach later
 * notes only, and take times in milliseconds and envelope levels as 0-127.
 */
export const Shape = {
  /** Detunes each note at random, by up to this many 256ths of a semitone. */
  Detune: 0,
  /** With 1, the channel's pan replaces each zone's own instead of adding to it. */
  FixedPan: 1,
  /** The note-off of this key and the note-on that follow at once are one note that changes key. */
  Slur: 2,
  /** Ends the channel's sound, releases included. */
  Cut: 3,
  /** Plus an `EnvelopeField`. */
  Envelope: 8,
  /** Plus `FIELD_COUNT` for each LFO before it, plus an `LfoField`. */
  Lfo: 16,
} as const;

/** The recordings that a voice plays, each once, by rising key. */
export function samplesOf({ zones }: SampledVoice): Wave[] {
  return [...new Set(zones.toSorted((a, b) => a.lowKey - b.lowKey).map(({ wave }) => wave))];
}
