// The open song: where it came from, opening it with what the user did to it before, and editing its voices.
import { signal } from '@lit-labs/signals';
import { baseName, extensionOf, stemOf } from '../../../files/paths.ts';
import type { Item } from '../../../jobs/collection.ts';
import { sameData } from '../../../library/same-data.ts';
import { recallChanges, rememberChanges } from '../../../library/song-memory.ts';
import { storageProblem } from '../../../library/storage-problem.ts';
import type { OpenOptions } from '../../../songs/format.ts';
import { chipVoicesOf, type Voice } from '../../../voices/voice.ts';
import { download } from '../../system/download.ts';
import { songWorker } from '../../work/songs.ts';
import { notify, reportError } from '../notices.ts';
import { consoleModel } from '../sound.ts';
import { editor } from '../voices/editor.ts';
import { watch } from '../watch.ts';
import { held } from './collections.ts';
import { playback } from './playback.ts';

/** Where the open song came from. */
interface Source {
  /** The song worker's name for the files that came with it. */
  readonly collection: number;
  readonly item: Item;
  readonly options: OpenOptions;
  /** The song's file, then the side data that it read. */
  readonly paths: readonly string[];
}

export const source = signal<Source | null>(null);
/** The music that came with the open song, and then the effects. */
export const playlist = signal<readonly Item[]>([]);

let openings = 0;

/** Adds the region of the user's console. NTSC is the default, which a file's own header may overrule. */
function forConsole(options: OpenOptions = {}): OpenOptions {
  return consoleModel.get().region === 'pal' ? { ...options, region: 'pal' } : options;
}

export function setPlaylist(items: readonly Item[]): void {
  playlist.set(items.toSorted((a, b) => Number(a.kind === 'effect') - Number(b.kind === 'effect')));
}

export function isSameItem(a: Item, b: Item | undefined): boolean {
  return a.path === b?.path && a.kind === b.kind && a.number === b.number;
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
  held.song = collection;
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
