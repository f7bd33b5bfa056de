// The song worker holds the files of each drop as a collection. This decides for how long.
import type { Survey } from '../../../jobs/collection.ts';
import type { Offered } from '../../work/song-worker.ts';
import { songWorker } from '../../work/songs.ts';

/** What was found in some files, and the worker's name for them. */
export interface Drop extends Survey {
  readonly id: number;
}

/** The collections that outlast their opening: the open song's, and a drop that may be side data for the next song. */
export const held: { song?: number; spare?: number } = {};

const beingOpened = new Set<number>();
let lastId = 0;

export function hasCollected(): boolean {
  return lastId > 0;
}

/**
 * Hands files to the worker, over those of earlier collections, of which the last wins. Once `use` is done, the worker
 * forgets every collection that is neither `held` nor being opened.
 */
export async function withCollection<T>(
  files: readonly Offered[],
  earlier: readonly (number | undefined)[],
  use: (drop: Drop) => Promise<T>,
): Promise<T> {
  const id = ++lastId;
  beingOpened.add(id);
  try {
    return await use({ id, ...(await songWorker().call('collect', id, files, earlier)) });
  } finally {
    beingOpened.delete(id);
    // If the worker has ended, it has forgotten them anyway.
    songWorker()
      .call('forgetAllBut', [...beingOpened, held.song, held.spare])
      .catch(() => {});
  }
}
