import { Caller } from './calls.ts';
import type { SongCalls } from './song-worker.ts';

let opener: Caller<SongCalls> | undefined;

/** A worker of its own, for a long job that may be cancelled. */
export function newSongWorker(): Caller<SongCalls> {
  return new Caller(new Worker(new URL('./song-worker.ts', import.meta.url), { type: 'module' }));
}

/** The worker that holds the open files. It, and with it every format, is loaded when first needed. */
export function songWorker(): Caller<SongCalls> {
  if (!opener || opener.isOver) opener = newSongWorker();
  return opener;
}
