import type { Song } from './song.ts';

/** A note song has no frames of its own. */
export const NOTE_SONG_FRAME_RATE = 60;

/** How much of a song an export holds. */
export interface Extent {
  /** Passes of the loop; 1 by default. */
  readonly loops?: number;
  /** Exactly this many driver frames instead, loops unrolled. */
  readonly frames?: number;
}

/** The tick at which `loops` passes are over. */
export function lastTick({ endTick, loopTick }: Song, loops = 1): number {
  return loopTick === null ? endTick : endTick + (loops - 1) * (endTick - loopTick);
}
