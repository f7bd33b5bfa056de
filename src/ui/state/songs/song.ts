import { signal } from '@lit-labs/signals';
import { baseName, extensionOf, stemOf } from '../../../files/paths.ts';
import type { Item, Survey } from '../../../jobs/collection.ts';
import { sameData } from '../../../library/same-data.ts';
import {
  type KeptSong,
  recallChanges,
  recallLastSong,
  rememberChanges,
  rememberLastSong,
} from '../../../library/song-memory.ts';
import { storageProblem } from '../../../library/storage-problem.ts';
import type { OpenOptions } from '../../../songs/format.ts';
import type { Song } from '../../../songs/song.ts';
import { chipVoicesOf, type Voice } from '../../../voices/voice.ts';
import { download } from '../../system/download.ts';
import type { Offered } from '../../work/song-worker.ts';
import { songWorker } from '../../work/songs.ts';
import { notify, reportError } from '../notices.ts';
import { consoleModel } from '../sound.ts';
import { editor } from '../voices/editor.ts';
import { watch } from '../watch.ts';
import { playback } from './playback.ts';

export type { KeptSong } from '../../../library/song-memory.ts';

/** Where the open song came from. */
export interface Source {
  /** The song worker's name for the files that came with it. */
  readonly collection: number;
  readonly item: Item;
  readonly options: OpenOptions;
  /** The song's file, then the side data that it read. */
  readonly paths: readonly string[];
}

export interface Pad {
  readonly item: Item;
  readonly song: Song;
}

export const source = signal<Source | null>(null);
/** The music that came with the open song, and then the effects. */
export const playlist = signal<readonly Item[]>([]);
export const MOST_PADS = 256;
export const pads = signal<readonly Pad[]>([]);

let collections = 0;
let openings = 0;

/** Adds the region of the user's console. NTSC is the default, which a file's own header may overrule. */
export function forConsole(options: OpenOptions = {}): OpenOptions {
  return consoleModel.get().region === 'pal' ? { ...options, region: 'pal' } : options;
}

/** Hands files to the song worker, on top of those of an earlier collection. */
export async function collect(
  files: readonly Offered[],
  earlier: number | null = null,
): Promise<Survey & { id: number }> {
  const id = ++collections;
  return { id, ...(await songWorker().call('collect', id, files, earlier)) };
}

export function musicFirst(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => Number(a.kind === 'effect') - Number(b.kind === 'effect'));
}

/** The effects among these items, ready to be fired. */
export function loadPads(collection: number, items: readonly Item[], options = forConsole()): Promise<Pad[]> {
  const effects = items.filter(({ kind }) => kind === 'effect').slice(0, MOST_PADS);
  return songWorker().call('loadEffects', collection, effects, options);
}

/**
 * Opens a song, stopped, with the edits that it had before. Without `options` it takes those that it had too.
 * If it fails, what was open stays. False if another song was asked for meanwhile.
 */
export async function openSong(collection: number, item: Item, options?: OpenOptions): Promise<boolean> {
  const opening = ++openings;
  let loaded = await songWorker().call('load', collection, item, forConsole(options));
  const changes = await recallChanges(loaded.key);
  if (!options && changes && Object.keys(changes.options).length > 0) {
    options = changes.options;
    loaded = await songWorker()
      .call('load', collection, item, forConsole(options))
      .catch(() => loaded);
  }
  if (opening !== openings) return false;
  editor.leaveSong();
  playback.load(loaded);
  for (const [index, voice] of changes?.edits ?? []) {
    if (loaded.song.voices[index]?.voice.kind !== 'sampled') playback.editVoice(index, voice);
  }
  for (const [channel, voice] of changes?.channelVoices ?? []) playback.setChannelVoice(channel, voice);
  source.set({ collection, item, options: options ?? {}, paths: loaded.paths });
  void keepSong().then(
    (kept) => kept && rememberLastSong(kept),
    () => {},
  );
  return true;
}

/** Opens the open song anew, with other options or from newer files, and goes on from the same place. */
export async function reopenSong(changed: OpenOptions, collection?: number): Promise<void> {
  const from = source.get();
  if (!from) return;
  const [seconds, status, repeat] = [playback.seconds(), playback.status.get(), playback.repeat.get()];
  const [muted, soloed] = [playback.muted.get(), playback.soloed.get()];
  if (!(await openSong(collection ?? from.collection, from.item, { ...from.options, ...changed }))) return;
  playback.setMutes(muted, soloed);
  const length = playback.timeline.get()?.seconds ?? 0;
  if (seconds < length) playback.seek(seconds);
  if (repeat && repeat.to <= length) playback.setRepeat(repeat);
  if (status === 'playing') playback.play();
}

/** The open song, in a form that can be stored. */
export async function keepSong(): Promise<KeptSong | null> {
  const [from, song] = [source.get(), playback.song.get()];
  if (!from || !song) return null;
  const { path, kind, number } = from.item;
  const files = await songWorker().call('files', from.collection, from.paths);
  return { version: 1, title: song.title, path, kind, number, options: from.options, files };
}

/** Opens it stopped. A bank or ROM brings its effects to the pads; a lone song leaves them as they are. */
export async function openKeptSong({ title, path, kind, number, options, files }: KeptSong): Promise<void> {
  const { id, items } = await collect(files);
  if (!(await openSong(id, { title, path, kind, number }, options))) return;
  const ofFile = items.filter((item) => item.path === path);
  playlist.set(musicFirst(ofFile));
  const effects = await loadPads(id, ofFile);
  if (effects.length > 0) pads.set(effects);
}

/** Brings back the song of the last visit, unless another is opened first. */
export async function restoreLastSong(): Promise<void> {
  const kept = await recallLastSong();
  if (kept && collections === 0) await openKeptSong(kept).catch(() => {});
}

/** Downloads the song's file with the edited voices in it, and says what of them it could not hold. */
export async function saveSong(): Promise<void> {
  const from = source.get();
  if (!from) return;
  const { bytes, losses } = await songWorker().call(
    'save',
    from.collection,
    from.item,
    from.options,
    chipVoicesOf(playback.edits.get()),
  );
  const name = baseName(from.item.path);
  download(stemOf(name), extensionOf(name) || 'bin', bytes);
  if (losses.length === 0) return;
  const text = `${name} was saved without what its format cannot hold: ${losses.join('; ')}.`;
  notify({ tone: 'problem', text });
}

/** Puts one of the song's voices on the keyboard and in the editor, from where edits go into the song. */
export function auditionVoice(index: number): void {
  const [song, entry] = [playback.song.get(), playback.voices.get()[index]];
  if (song && entry)
    editor.open(entry.voice, { kind: 'song', index, label: `${song.title}, ${entry.label}` }, song.voices[index].voice);
}

/** The index of the song's voice that is in the editor, or -1. */
export function auditionedIndex(): number {
  const origin = editor.origin.get();
  return origin?.kind === 'song' ? origin.index : -1;
}

/** Null gives the song its own voice back. */
export function replaceVoice(index: number, voice: Voice | null): void {
  playback.editVoice(index, voice);
  if (auditionedIndex() === index) auditionVoice(index);
}

editor.edited.add((sounding) => {
  const [index, voice] = [auditionedIndex(), editor.voice.get()];
  const original = playback.song.get()?.voices[index]?.voice;
  if (original) playback.editVoice(index, sameData(voice, original) ? null : voice, sounding);
});

watch(
  () => ({ options: source.get()?.options, edits: playback.edits.get(), channelVoices: playback.channelVoices.get() }),
  ({ options, edits, channelVoices }) => {
    const key = playback.songKey.get();
    if (!key || !options) return;
    rememberChanges(key, { version: 1, options, edits: [...edits], channelVoices: [...channelVoices] }).catch(
      (error) => {
        if (edits.size > 0 || options.assigned) notify({ tone: 'problem', text: storageProblem(error) });
      },
    );
  },
);

watch(
  () => consoleModel.get().region,
  () => void reopenSong({}).catch(reportError),
);
