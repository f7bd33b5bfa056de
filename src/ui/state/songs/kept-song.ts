// Songs as they are stored, with the files that they use: for set lists, and so that a reload finds the last one.
import { type KeptSong, recallLastSong, rememberLastSong } from '../../../library/song-memory.ts';
import { songWorker } from '../../work/songs.ts';
import { watch } from '../watch.ts';
import { hasCollected, withCollection } from './collections.ts';
import { loadPads, pads, setPads } from './pads.ts';
import { playback } from './playback.ts';
import { openSong, setPlaylist, source } from './song.ts';

/** The open song, in a form that can be stored. */
export async function keepSong(): Promise<KeptSong | null> {
  const [from, song] = [source.get(), playback.song.get()];
  if (!from || !song) return null;
  const { path, kind, number } = from.item;
  const files = await songWorker().call('files', from.collection, from.paths);
  return { version: 1, title: song.title, path, kind, number, options: from.options, files };
}

/** Opens it stopped. Any effects among its files go on the pads, in the files' order; if none, the pads stay. */
export function openKeptSong({ title, path, kind, number, options, files }: KeptSong): Promise<void> {
  return withCollection(files, [], async ({ id, items }) => {
    if (!(await openSong(id, { title, path, kind, number }, options))) return;
    const itemsOf = (file: { readonly path: string }): typeof items => items.filter((item) => item.path === file.path);
    setPlaylist(itemsOf({ path }));
    const effects = await loadPads(id, files.flatMap(itemsOf));
    if (effects.length > 0 && source.get()?.collection === id) setPads(effects);
  });
}

/** Brings back the song and the pads of the last visit, unless something else is opened first. */
export async function restoreLastSong(): Promise<void> {
  const kept = await recallLastSong();
  if (kept && !hasCollected()) await openKeptSong(kept).catch(() => {});
}

async function rememberWithPads(): Promise<void> {
  const kept = await keepSong();
  if (!kept) return;
  const files = [...pads.get().flatMap((pad) => pad.files), ...kept.files];
  await rememberLastSong({ ...kept, files: [...new Map(files.map((file) => [file.path, file])).values()] });
}

watch(
  () => [source.get(), pads.get()],
  // It is only a convenience, so it fails in silence.
  () => void rememberWithPads().catch(() => {}),
);
