import type { OperatorOrder } from '../../../voices/formats/smps.ts';
import type { TempoMode } from '../tempo.ts';
import type { FlagTable } from './actions.ts';

/** Chip writes, three numbers each: FM port 0 or 1, register and value; or `PSG_PORT`, 0 and a byte. */
export type Writes = readonly number[];
export const PSG_PORT = 2;

/** In a table of PSG periods, a note whose period is not known. */
export const UNKNOWN_PERIOD = -1;

/** How a track's volume reaches the total levels of its voice. */
export interface LevelRules {
  /** `marked` operators are those whose stored level has bit 7 set. */
  readonly operators: 'carriers' | 'marked';
  /** Whether a sum with bit 7 clear is silence. Otherwise it wraps round to loud. */
  readonly saturates: boolean;
  /** When the volume changes: write all four; do so only for a volume below $80; or then only sums below $100. */
  readonly onChange: 'all' | 'unlessNegative' | 'unlessCarry';
  /** Sonic 1 takes an effect's levels through the wrong pointer, and finds `lowMemory`. */
  readonly effectsMissVoice: boolean;
}

export interface FadeRules {
  readonly steps: number;
  readonly framesPerStep: number;
  readonly fmStep: number;
  /** 0 where the PSG takes no part: it is silent while the fade lasts. */
  readonly psgStep: number;
}

/** What the 68000 driver and its ports disagree about. */
export interface Family68k {
  readonly name: '68k';
  readonly startsResting: boolean;
  /** What an FM track's modulation does while it rests. */
  readonly modulatesRests: boolean;
  /** At an event modulation waits, takes a step, or adds the offset that a tie has kept. */
  readonly modulationAtEvent: 'waits' | 'steps' | 'carriesOver';
  /** The one command of a volume envelope; null where it has the Z80 driver's four. */
  readonly holdCommand: number | null;
  /** Whether a PSG volume is limited to silence also without an envelope. */
  readonly limitsPlainVolume: boolean;
  /** Whether silencing the noise, or switching to it, silences PSG3's tone as well. */
  readonly noiseMutesTone: boolean;
  /** Fill only cuts the sound: it spares a tied note, and modulation goes on after it. */
  readonly gentleFill: boolean;
  /** Notes beyond the PSG table take its nearest end, where other drivers mask the index. */
  readonly limitsPsgNotes: boolean;
}

/** What the native Z80 drivers disagree about. */
export interface FamilyZ80 {
  readonly name: 'z80';
  /** A detuned frequency that leaves its octave is rewritten in the next. */
  readonly wrapsOctaves: boolean;
  /** Whether a key-off thaws a track that its modulation envelope has frozen. */
  readonly keyOffThaws: boolean;
  /** PSG writes wait for the end of the frame, where the last of each kind wins. */
  readonly holdsPsgWrites: boolean;
  /** A raw frequency is followed by a byte that nothing reads. */
  readonly padsRawNotes: boolean;
}

/** All that the engine needs to know of a driver. Plain data, so it travels with a song to the audio thread. */
export interface Rules {
  readonly family: Family68k | FamilyZ80;
  readonly flags: FlagTable;
  /** Added to a big-endian relative jump; null for little-endian Z80 addresses. */
  readonly jumpBias: number | null;
  readonly tempoMode: TempoMode;
  readonly counterStartsAtZero: boolean;
  /** What follows a song's start-up writes in the same frame. */
  readonly firstFrame: 'nothing' | 'tracks' | 'tempoAndTracks';
  readonly startUp: Writes;
  /** Follow the start-up, for a song without and with an FM6 track. */
  readonly withDac: Writes;
  readonly withFm6: Writes;
  readonly pause: Writes;
  /** The pause destroys the voices, which must then be loaded again. */
  readonly pauseClearsVoices: boolean;

  readonly operatorOrder: OperatorOrder;
  readonly levels: LevelRules;
  /** The bits of $B4 that the pan flag leaves alone. */
  readonly panKeeps: number;
  readonly panAnimations: readonly (readonly number[])[];
  readonly specialModeOffsets: readonly number[];
  /** One octave of FM frequencies, and the index in it of the note C. */
  readonly fmOctave: readonly number[];
  readonly fmNoteC: number;
  readonly psgPeriods: readonly number[];
  /** The bytes at address 0, which the driver reads through any pointer that a track has not yet set. */
  readonly lowMemory: readonly number[];

  /** When register $2B is switched on: once at start-up, by every sample, or only while one plays. */
  readonly dacSwitch: 'startUp' | 'eachSample' | 'whilePlaying';
  readonly dacGain: number;
  /** The DAC track's stop flag returns one call too far, so all other tracks miss that frame. */
  readonly dacStopDropsFrame: boolean;
  /** Drums from `from` on are `drum` at other rates, and leave their rate in it. */
  readonly retunedDrum: { readonly drum: number; readonly from: number } | null;

  /** Whether effect tracks run before the music and its requests, and so start a frame late. */
  readonly effectsRunFirst: boolean;
  readonly hasPriorities: boolean;
  readonly fadeOut: FadeRules;
  readonly fadeOutStopsEffects: boolean;
  /** After the extra-life jingle. */
  readonly fadeIn: FadeRules;
  /** On a PAL console every nth frame is updated twice; 0 for never. */
  readonly palRepeat: number;
  readonly palRepeatsEffects: boolean;
}
