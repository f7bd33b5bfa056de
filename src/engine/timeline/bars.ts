import type { Timeline } from './analyse.ts';
import { secondsAt, tickAt } from './tempo-map.ts';

/** Beats since the first bar line; negative in a pickup. */
export function beatAt({ tempos, firstBarTick, ticksPerQuarter }: Timeline, seconds: number): number {
  return (tickAt(tempos, seconds) - firstBarTick) / ticksPerQuarter;
}

export function secondsOfBeat({ tempos, firstBarTick, ticksPerQuarter }: Timeline, beat: number): number {
  return secondsAt(tempos, firstBarTick + beat * ticksPerQuarter);
}

/** A driver plays on whole frames, so a beat's notes lie up to this far from its exact time. */
const FRAME_SLACK_SECONDS = 0.03;

/** When the beat nearest to `seconds` is really played, so that a loop from there has its first notes. */
export function nearestBeat(timeline: Timeline, seconds: number): number {
  const exact = secondsOfBeat(timeline, Math.round(beatAt(timeline, seconds)));
  const played = timeline.notes.find(({ start }) => Math.abs(start - exact) < FRAME_SLACK_SECONDS)?.start;
  return Math.max(0, Math.min(timeline.seconds, played ?? exact));
}
