import type { ChipBus } from '../chips/bus.ts';
import type { ChipVoice } from '../voices/voice.ts';
import type { Program } from './song.ts';

/**
 * Plays a song one step at a time. The worklet, the analysis and the exports all run the same driver.
 * Once built, a driver allocates nothing in `start` and `step`, never throws, and bounds the work of a step.
 * It never changes its program, which other drivers share. `stepSeconds` and `tickRate` are plain fields, since V8
 * boxes a fraction that a getter returns.
 */
export interface Driver {
  /** Goes back to before the first step, as at power-on, and writes nothing. Edited voices stay. */
  start(): void;
  /** A chip driver runs one frame; a note driver yields the events of the next tick that has any. Loops go on for ever. */
  step(): void;
  /** The time from the last step to the next. Above 0. */
  readonly stepSeconds: number;
  /** The song's position at the last step, in its own ticks from 0. It keeps rising through loops. */
  readonly tick: number;
  /** Ticks a second at the present tempo, averaged over any frames that the driver skips. Above 0. */
  readonly tickRate: number;
  /** True once neither music nor effect has anything left to do. */
  readonly finished: boolean;
}

/** What a chip driver tells beside its writes, because registers cannot. No call allocates. */
export interface DriverOutput extends ChipBus {
  /** True if it takes no notice of DAC and PWM levels, so that a driver which streams them may leave them out. */
  readonly ignoresStreams?: boolean;
  /** The lane now plays this one of the song's voices; -1 for a voice from elsewhere, such as an effect's. */
  voice(lane: number, index: number): void;
  /** A new note begins on a PSG or noise lane, which has no key-on. */
  strike(lane: number): void;
  /** A drum begins on a DAC or PWM lane whose bytes the driver streams itself. */
  drum(lane: number, key: number): void;
  /** The music's track on this lane has read the event at this offset of its listing. */
  reading(lane: number, offset: number): void;
  /** Bad data was met at this offset. `cause` is a constant clause, such as `a loop takes no time`. */
  warn(lane: number, offset: number, cause: string): void;
}

/**
 * What a game can ask of its driver. `fadeOut` and `fadeIn` take no value; `pause` and `speedUp` take 1 or 0;
 * volumes take an attenuation, 0-127; transpositions take semitones.
 */
export type HostControl =
  'fadeOut' | 'fadeIn' | 'pause' | 'speedUp' | 'volume' | 'transpose' | 'effectVolume' | 'effectTranspose';

export interface ChipDriver extends Driver {
  /** Replaces one of the song's voices. Channels that use it take the change by the next step, with no new attack. */
  setVoice(index: number, voice: ChipVoice): void;
  /** Starts an effect of the same `family` over the music, by the driver's own rules. */
  playEffect(effect: Program): void;
  /** Ignores what the song does not list among its `controls`. */
  control(name: HostControl, value: number): void;
}
