import { signal } from '@lit-labs/signals';
import type { NamedFile } from '../../../files/file-set.ts';
import { baseName } from '../../../files/paths.ts';
import type { Survey } from '../../../jobs/collection.ts';
import type { SongVoice } from '../../../songs/song.ts';
import type { Offered } from '../../work/song-worker.ts';
import { songWorker } from '../../work/songs.ts';
import { currentView, type SongPanelName, songPanel } from '../navigation.ts';
import { dismissProblems, notify, reportError } from '../notices.ts';
import { sound } from '../sound.ts';
import { withTransfer } from '../voices/transfer-loader.ts';
import { askForFiles, type DiskFile, watchDisk } from './disk-files.ts';
import { playback } from './playback.ts';
import { collect, loadPads, MOST_PADS, musicFirst, openSong, pads, playlist, reopenSong, source } from './song.ts';

type Drop = Survey & { readonly id: number };

/** Banks of sampled instruments that were dropped without a song. */
export const banks = signal<readonly { readonly name: string; readonly voices: readonly SongVoice[] }[]>([]);
export const isOpening = signal(false);

const MOST_BANKS_SHOWN = 8;

/** The last drop, if it had no song: its files may be side data for the next. */
let spare: number | null = null;
let turn: Promise<void> = Promise.resolve();

function reportFailures(failures: readonly string[]): void {
  if (failures.length === 1) notify({ tone: 'problem', text: failures[0] });
  else if (failures.length > 1)
    notify({ tone: 'problem', text: `${failures.length} files could not be opened.`, details: failures });
}

function importFiles(files: readonly NamedFile[]): void {
  withTransfer((transfer) => transfer.importFiles(files));
}

async function importPaths({ id }: Drop, paths: readonly string[]): Promise<void> {
  if (paths.length > 0) importFiles(await songWorker().call('files', id, paths));
}

function showPanel(name: SongPanelName): void {
  songPanel.set(name);
  currentView.set('songs');
}

/** Effects that come alone, while music of their own driver is open, go on the pads and leave the music be. */
async function addToPads(drop: Drop): Promise<boolean> {
  const music = playback.song.get();
  if (music?.kind !== 'music' || drop.items.some(({ kind }) => kind === 'music')) return false;
  const effects = await loadPads(drop.id, drop.items, { region: music.region });
  if (!effects.some(({ song }) => song.family === music.family)) return false;
  const kept = pads.get().filter(({ item }) => !effects.some((effect) => effect.item.path === item.path));
  pads.set([...kept, ...effects].slice(-MOST_PADS));
  showPanel('Pads');
  void playback.fire(effects[0].song);
  return true;
}

/** Plays the first song that opens. Returns the sentences of those that did not. */
async function playFirst(drop: Drop): Promise<string[]> {
  const music = drop.items.filter(({ kind }) => kind === 'music');
  const songs = music.length > 0 ? music : drop.items;
  const failures: string[] = [];
  for (const item of songs) {
    try {
      if (!(await openSong(drop.id, item))) break;
    } catch (error) {
      failures.push((error as Error).message);
      continue;
    }
    playlist.set(musicFirst(drop.items));
    banks.set([]);
    showPanel(songs.length > 1 ? 'List' : songPanel.get());
    playback.play();
    pads.set([]);
    pads.set(await loadPads(drop.id, drop.items));
    break;
  }
  return failures;
}

async function takeSongs(drop: Drop, files: readonly Offered[]): Promise<void> {
  // The effects may need the music's instruments.
  const overMusic =
    source.get() && !drop.items.some(({ kind }) => kind === 'music')
      ? await collect(files, source.get()?.collection)
      : drop;
  const failures = (await addToPads(overMusic)) ? [] : await playFirst(drop);
  reportFailures([...drop.failures, ...failures]);
  // Beside songs, a file of no known kind is a README or side data, and a patch file may be their instrument.
  const patches = drop.patches.filter((path) => !source.get()?.paths.includes(path));
  const isGameFolder = drop.unknown.length > 0 || patches.length < drop.patches.length;
  if (!isGameFolder) await importPaths(drop, patches);
  else if (patches.length > 0) {
    const taken = await songWorker().call('files', drop.id, patches);
    notify({
      text: `The drop also holds ${patches.length} patch ${patches.length === 1 ? 'file' : 'files'}.`,
      action: { label: 'Add to library', run: () => importFiles(taken) },
    });
  }
}

/** Gives the open song any of these files that it can use, such as the bank that it lacked. Returns their paths. */
async function offerToSong(drop: Drop, files: readonly Offered[]): Promise<readonly string[]> {
  const from = source.get();
  if (!from || playback.song.get()?.warnings.length === 0) return [];
  const { id } = await collect(files, from.collection);
  const tried = await songWorker()
    .call('load', id, from.item, from.options)
    .catch(() => null);
  const used = [...drop.banks, ...drop.patches, ...drop.unknown].filter((path) => tried?.paths.includes(path));
  if (used.length === 0 || String(tried?.song.warnings) === String(playback.song.get()?.warnings)) return [];
  await reopenSong({}, id);
  notify({
    text: `“${tried?.song.title}” now plays with ${used.length === 1 ? baseName(used[0]) : `${used.length} of these files`}.`,
  });
  return used;
}

async function takeOthers(drop: Drop, files: readonly Offered[]): Promise<void> {
  const used = await offerToSong(drop, files);
  let failures = [...drop.failures];
  const opened = [];
  for (const path of drop.banks.filter((bank) => !used.includes(bank)).slice(0, MOST_BANKS_SHOWN)) {
    try {
      opened.push({ name: baseName(path), voices: await songWorker().call('loadBank', drop.id, path) });
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  if (opened.length > 0) {
    banks.set(opened);
    showPanel('Bank');
  }
  // Among patches, the library's summary names the files that are nothing known.
  if (used.length === 0 && drop.patches.length > 0) await importPaths(drop, [...drop.patches, ...drop.unknown]);
  else if (used.length === 0) failures = failures.concat(await songWorker().call('refusals', drop.id, drop.unknown));
  reportFailures(failures);
}

async function take(files: readonly (Offered | DiskFile)[]): Promise<void> {
  const offered = files.map((file) => ('blob' in file ? { path: file.path, blob: file.blob } : file));
  const drop = await collect(offered, spare);
  await (drop.items.length > 0 ? takeSongs(drop, offered) : takeOthers(drop, offered));
  spare = drop.items.length > 0 ? null : drop.id;
  if (source.get()?.collection === drop.id) watchDisk(files);
  const inUse = [spare, source.get()?.collection].filter((id) => typeof id === 'number');
  await songWorker().call('forgetAllBut', inUse);
}

/** Does with dropped files what each is for: plays songs, fills pads, shows banks, imports patches. Never rejects. */
export function openFiles(files: readonly (Offered | DiskFile)[]): Promise<void> {
  if (files.length === 0) return turn;
  dismissProblems();
  turn = turn.then(async () => {
    isOpening.set(true);
    await take(files).catch(reportError);
    isOpening.set(false);
  });
  return turn;
}

const DEMOS = {
  smps: () => import('../../../../demos/smps/index.ts'),
  echo: () => import('../../../../demos/echo/index.ts'),
  v3: () => import('../../../../demos/v3/index.ts'),
};

/** A demo is real files of its format, opened as if they were dropped. */
export function openDemo(name: keyof typeof DEMOS): void {
  void sound.start();
  DEMOS[name]().then(({ files }) => openFiles(files()), reportError);
}

/** Asks for files or a folder, and opens them. */
export function openChosen(folder: boolean): void {
  askForFiles(folder).then(openFiles, reportError);
}
