import { range } from '../../basics/integers.ts';
import type { Song } from '../song.ts';
import type { SmpsProgram } from './program.ts';

/**
 * How a driver spaces the frames in which the music waits.
 * `countdown` waits one frame in t; the other two add t to a byte each frame, and run or wait when it carries.
 */
export type TempoMode = 'countdown' | 'carryRuns' | 'carryDelays';

export interface Tempo {
  readonly mode: TempoMode;
  /** The header's main tempo, 0-255. */
  readonly value: number;
}

interface ConvertedTempo extends Tempo {
  /** How much faster than the original it plays, as a fraction: -0.01 is one percent slow. */
  readonly error: number;
}

const TEMPO_MODES: readonly TempoMode[] = ['countdown', 'carryRuns', 'carryDelays'];

/** Each mode by the game that it is known from. The five games not named here count as Sonic 3 does. */
export const TEMPO_MODE_NAMES: Readonly<Record<TempoMode, string>> = {
  countdown: 'Sonic 1',
  carryRuns: 'Sonic 2',
  carryDelays: 'Sonic 3 and later',
};

/** The share of frames in which the music advances, 0 to 1. */
export function ticksPerFrame(mode: TempoMode, value: number): number {
  if (mode === 'countdown') return 1 - 1 / (value || 256);
  return (mode === 'carryRuns' ? value : 256 - value) / 256;
}

function tabulate(mode: TempoMode): Float64Array {
  return Float64Array.from({ length: 256 }, (_, value) => ticksPerFrame(mode, value));
}

/** The same by table, for the audio thread, where a call that returns a fraction allocates. */
export const TICKS_PER_FRAME: Readonly<Record<TempoMode, Float64Array>> = {
  countdown: tabulate('countdown'),
  carryRuns: tabulate('carryRuns'),
  carryDelays: tabulate('carryDelays'),
};

/** The value of `mode` that comes nearest in speed. A tempo that plays never becomes one that stands still. */
function nearestTempo(speed: number, mode: TempoMode): ConvertedTempo {
  const distance = (value: number): number => Math.abs(ticksPerFrame(mode, value) - speed);
  const usable = range(256).filter((value) => ticksPerFrame(mode, value) > 0);
  const value = usable.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  return { mode, value, error: ticksPerFrame(mode, value) / speed - 1 };
}

/** The nearest main tempo for each of the other drivers. None for a tempo that never plays. */
export function convertTempo({ mode, value }: Tempo): ConvertedTempo[] {
  const speed = ticksPerFrame(mode, value);
  return speed === 0 ? [] : TEMPO_MODES.filter((other) => other !== mode).map((other) => nearestTempo(speed, other));
}

/** The tempo that a song starts with, if it is SMPS music. Effects have none. */
export function tempoOf(song: Song): Tempo | undefined {
  if (song.program.driver !== 'smps' || song.kind !== 'music') return undefined;
  const { rules, header } = song.program as SmpsProgram;
  return { mode: rules.tempoMode, value: header.tempo };
}
