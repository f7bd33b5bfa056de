import { signal } from '@lit-labs/signals';
import { baseName } from '../../../files/paths.ts';
import type { ExportOptions } from '../../../jobs/export-song.ts';
import { download } from '../../system/download.ts';
import { newSongWorker } from '../../work/songs.ts';
import { routing } from '../hardware/routing.ts';
import { reportError } from '../notices.ts';
import { consoleModel } from '../sound.ts';
import { playback } from './playback.ts';
import { source } from './song.ts';

/** How far the export has come, 0-1, or null while there is none. */
export const exportProgress = signal<number | null>(null);

let worker: ReturnType<typeof newSongWorker> | null = null;

export function cancelExport(): void {
  worker?.end('The export was cancelled.');
  worker = null;
  exportProgress.set(null);
}

/** Downloads the open song with its edits and mutes, from a worker of its own. False if that failed or was cancelled. */
export async function exportOpenSong(choices: ExportOptions): Promise<boolean> {
  const song = playback.song.get();
  if (!song || worker) return false;
  const { chip, lowPass } = consoleModel.get();
  const state = {
    fileName: baseName(source.get()?.item.path ?? song.title),
    edits: playback.edits.get(),
    channelVoices: playback.channelVoices.get(),
    channels: playback.audible.get(),
    programs: routing.get().programs,
  };
  const mine = newSongWorker();
  worker = mine;
  mine.onProgress = (share) => exportProgress.set(share);
  exportProgress.set(0);
  try {
    const { blob, extension } = await mine.call('export', song, { chip, lowPass, ...state, ...choices });
    download(song.title, extension, blob);
    return true;
  } catch (error) {
    if (worker === mine) reportError(error);
    return false;
  } finally {
    if (worker === mine) cancelExport();
  }
}
