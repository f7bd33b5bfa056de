import { range } from '../../basics/integers.ts';
import { OPERATOR_LIMITS } from '../../voices/registers.ts';
import type { Operator } from '../../voices/voice.ts';
import { Envelope, LEVELS_PER_TL, SILENT } from './envelope.ts';

/** In a unit square whose top is full level. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The plot holds the key for this long, then shows as long a release. All operators share these axes. */
export const HELD_SECONDS = 4;
export const KEY_OFF_X = 0.74;
/** Time runs as this power of the width, so that a click of 5 ms and a fade of seconds both show. */
const TIME_POWER = 2.8;
/** The height halves every 24 dB. */
const LEVELS_PER_HALVING = 256;
const LOWEST_HEIGHT = 2 ** (-SILENT / LEVELS_PER_HALVING);
const COLUMNS = 160;
/** An SSG-EG loop can repeat many times within a column. */
const LOOKS_PER_COLUMN = 12;
/** Handles keep this far apart, so that each can be taken. */
const HANDLE_GAP = 0.055;

export function heldX(seconds: number): number {
  return KEY_OFF_X * Math.min(1, seconds / HELD_SECONDS) ** (1 / TIME_POWER);
}

export function releaseX(seconds: number): number {
  return KEY_OFF_X + ((1 - KEY_OFF_X) * heldX(seconds)) / KEY_OFF_X;
}

export function levelY(level: number): number {
  return (1 - 2 ** (-Math.min(SILENT, level) / LEVELS_PER_HALVING)) / (1 - LOWEST_HEIGHT);
}

/** A point for each column between two places; where the level turns within one, its two extremes in their order. */
function trace(from: number, to: number, looks: number, levelAt: (seconds: number) => number): Point[] {
  const columns = Math.round(COLUMNS * (to - from));
  return Array.from({ length: columns + 1 }, (_, column) => {
    const levels = Array.from({ length: column < columns ? looks : 1 }, (_, look) =>
      levelAt(HELD_SECONDS * ((column + look / looks) / columns) ** TIME_POWER),
    );
    const x = from + ((to - from) * column) / columns;
    const moves = levels.slice(1).map((level, look) => level - levels[look]);
    if (!(moves.some((move) => move > 0) && moves.some((move) => move < 0))) return [{ x, y: levelY(levels[0]) }];
    const [least, most] = [Math.min(...levels), Math.max(...levels)];
    const extremes = levels.indexOf(least) < levels.indexOf(most) ? [least, most] : [most, least];
    return extremes.map((level) => ({ x, y: levelY(level) }));
  }).flat();
}

/** A note's level from key-on to silence; and the release of a note that is let go at its peak. */
export function envelopeCurves(operator: Operator, pitch: number): { note: Point[]; earlyRelease: Point[] } {
  const envelope = new Envelope(operator, pitch);
  const total = LEVELS_PER_TL * operator.tl;
  const release = (from: number): Point[] =>
    trace(KEY_OFF_X, 1, 1, (seconds) => total + envelope.released(from, seconds));
  const held = trace(
    0,
    KEY_OFF_X,
    operator.ssg >= 8 ? LOOKS_PER_COLUMN : 1,
    (seconds) => total + envelope.held(seconds),
  );
  return { note: [{ x: 0, y: 1 }, ...held, ...release(envelope.held(HELD_SECONDS))], earlyRelease: release(0) };
}

export type Stage = 'attack' | 'decay' | 'sustain' | 'release';

/** The fields that a stage's handle moves: a rate, and perhaps a level. */
export const STAGE_FIELDS = {
  attack: { rate: 'ar', level: 'tl' },
  decay: { rate: 'd1r', level: 'sl' },
  sustain: { rate: 'd2r', level: null },
  release: { rate: 'rr', level: null },
} as const;

/** Where each stage ends, or else leaves the plot. A stage that the note never reaches has no handle. */
export function envelopeHandles(operator: Operator, pitch: number): Partial<Record<Stage, Point>> {
  // Inversion and repeats would throw the handles about, so they mark the plain first pass, at SSG-EG's speed.
  const envelope = new Envelope({ ...operator, ssg: operator.ssg >= 8 ? 9 : 0 }, pitch);
  const yOf = (level: number): number => levelY(LEVELS_PER_TL * operator.tl + level);
  const after = (previous: Point, seconds: number, level: number): Point => ({
    x: Math.min(KEY_OFF_X, Math.max(heldX(seconds), previous.x + HANDLE_GAP)),
    y: yOf(level),
  });
  const decayEnd = envelope.attackSeconds + envelope.decaySeconds;
  const sustainEnd = decayEnd + envelope.sustainSeconds;
  const attack = { x: heldX(envelope.attackSeconds), y: yOf(0) };
  const decay = after(attack, decayEnd, envelope.sustainLevel);
  const sustain = after(decay, sustainEnd, sustainEnd > HELD_SECONDS ? envelope.held(HELD_SECONDS) : SILENT);
  const release = { x: releaseX(envelope.releaseSeconds), y: yOf(envelope.released(0, HELD_SECONDS)) };
  return {
    attack,
    release,
    ...(envelope.attackSeconds < HELD_SECONDS && { decay }),
    ...(decayEnd < HELD_SECONDS && { sustain }),
  };
}

/** The value of `field` at which `miss` is least; of equals, the nearest to the present one. */
function bestValue(operator: Operator, field: keyof Operator, miss: (trial: Operator) => number): Operator {
  const values = range(OPERATOR_LIMITS[field] + 1);
  values.sort((a, b) => Math.abs(a - operator[field]) - Math.abs(b - operator[field]));
  const misses = values.map((value) => miss({ ...operator, [field]: value }));
  return { ...operator, [field]: values[misses.indexOf(Math.min(...misses))] };
}

/** The operator whose handle of this stage lies nearest to `target`. An axis that is left out has not been moved. */
export function dragHandle(operator: Operator, pitch: number, stage: Stage, target: Partial<Point>): Operator {
  const { rate, level } = STAGE_FIELDS[stage];
  const start = envelopeHandles(operator, pitch)[stage];
  if (!start) return operator;
  const { x = start.x, y = start.y } = target;
  const handleOf = (trial: Operator): Point => envelopeHandles(trial, pitch)[stage] ?? start;
  if (level === null) {
    return bestValue(operator, rate, (trial) => Math.abs(handleOf(trial).x - x) + Math.abs(handleOf(trial).y - y));
  }
  const levelled = bestValue(operator, level, (trial) => Math.abs(handleOf(trial).y - y));
  // Without a rate the decay would never get to its new level.
  const keepsRate = target.x === undefined && (stage === 'attack' || operator.d1r > 0);
  return keepsRate ? levelled : bestValue(levelled, rate, (trial) => Math.abs(handleOf(trial).x - x));
}
