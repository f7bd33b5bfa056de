import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import { createChipDriver } from '../drivers.ts';
import { type Extent, lastTick } from '../extent.ts';
import { SilentOutput } from '../silent-output.ts';
import type { Song } from '../song.ts';
import type { Log } from './program.ts';

export interface FrameCount {
  readonly frames: number;
  /** Where the last pass of the loop begins, or null if the extent is not to loop. */
  readonly loopFrame: number | null;
}

/** An extent in driver steps, found by a silent run. A song that ends keeps the step that stops its notes. */
export function countFrames(song: Song, { loops = 1, frames }: Extent): FrameCount {
  if (frames !== undefined) return { frames, loopFrame: null };
  const driver = createChipDriver(song.program, new SilentOutput());
  const end = lastTick(song, loops);
  const lastPass = song.loopTick === null ? null : end - (song.endTick - song.loopTick);
  let loopFrame: number | null = null;
  let count = 0;
  for (let seconds = 0; seconds < MAX_SONG_SECONDS * loops; seconds += driver.stepSeconds) {
    driver.step();
    if (lastPass !== null && driver.tick >= end) break;
    if (lastPass !== null && driver.tick >= lastPass) loopFrame ??= count;
    count++;
    if (driver.finished || driver.tick >= end) break;
  }
  return { frames: count, loopFrame };
}

/** An extent of a log, in waits. */
export function logWaits({ duration, loop, frameWaits }: Log, { loops = 1, frames }: Extent): number {
  if (frames !== undefined) return frames * frameWaits;
  return loop === null ? duration : duration + (loops - 1) * (duration - loop.time);
}
