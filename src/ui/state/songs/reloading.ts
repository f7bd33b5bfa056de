import { baseName, isUnder } from '../../../files/paths.ts';
import type { DiskFile } from '../../system/disk-files.ts';
import { dismissProblems, notify, reportError } from '../notices.ts';
import { withCollection } from './collections.ts';
import { reopenSong, source } from './song.ts';

const POLL_MILLISECONDS = 500;

interface Watched {
  readonly path: string;
  readonly handle: FileSystemFileHandle;
  /** As it was last seen on disk. */
  blob: File;
  /** Whether it has changed since the song last opened. It stays so after a bad save, which another file may mend. */
  isAhead: boolean;
}

let watched: readonly Watched[] = [];
let poll: ReturnType<typeof setTimeout> | undefined;

/** Whether it has changed since it was last seen. An editor may remove a file for a moment while it saves. */
async function look(file: Watched): Promise<boolean> {
  const blob = await file.handle.getFile().catch(() => file.blob);
  if (blob.lastModified === file.blob.lastModified && blob.size === file.blob.size) return false;
  file.blob = blob;
  file.isAhead = true;
  return true;
}

async function reloadChanged(files: readonly Watched[]): Promise<void> {
  const from = source.get();
  let saved: Watched | undefined;
  for (const file of files) {
    // The paths of a zip's files lie under its own.
    const isUsed = from?.paths.some((path) => path === file.path || isUnder(path, file.path));
    if (isUsed && (await look(file))) saved = file;
  }
  if (!from || !saved || source.get() !== from) return;
  const ahead = files.filter(({ isAhead }) => isAhead);
  const offered = ahead.map(({ path, blob }) => ({ path, blob }));
  await withCollection(offered, [from.collection], ({ id }) => reopenSong({}, id));
  for (const file of ahead) file.isAhead = false;
  dismissProblems();
  notify({ text: `${baseName(saved.path)} was saved, and the song has been reloaded.` });
}

/** Reloads the open song whenever one of these files that it uses is saved. A bad save leaves the old song playing. */
export function watchDisk(files: readonly DiskFile[]): void {
  const mine = files.flatMap(({ path, blob, handle }) => (handle ? { path, blob, handle, isAhead: false } : []));
  watched = mine;
  clearTimeout(poll);
  const check = async (): Promise<void> => {
    await reloadChanged(mine).catch(reportError);
    if (watched === mine) poll = setTimeout(check, POLL_MILLISECONDS);
  };
  if (mine.length > 0) poll = setTimeout(check, POLL_MILLISECONDS);
}
