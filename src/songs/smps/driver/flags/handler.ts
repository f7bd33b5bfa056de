import type { Action } from '../../variants/actions.ts';
import type { Engine } from '../engine.ts';
import type { Track } from '../track.ts';

/** Carries out a flag. `value` is its first operand and `at` that operand's offset; the track is already past it. */
export type Handler = (engine: Engine, track: Track, value: number, at: number) => void;

export type Handlers = Partial<Record<Action, Handler>>;
