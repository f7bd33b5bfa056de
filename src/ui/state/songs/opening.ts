// What a drop does. It may hold songs, effects, sample banks, patches, or what the open song lacks.
import { signal } from '@lit-labs/signals';
import type { NamedFile } from '../../../files/file-set.ts';
import { sentenceOf } from '../../../files/input-error.ts';
import { baseName } from '../../../files/paths.ts';
import { sameData } from '../../../library/same-data.ts';
import { counted } from '../../../library/wording.ts';
import type { SongVoice } from '../../../songs/song.ts';
import { askForFiles, type DiskFile } from '../../system/disk-files.ts';
import { songWorker } from '../../work/songs.ts';
import { currentView, type SongPanelName, songPanel } from '../navigation.ts';
import { dismissProblems, notify, reportError } from '../notices.ts';
import { sound } from '../sound.ts';
import { withTransfer } from '../voices/transfer-loader.ts';
import { type Drop, held, withCollection } from './collections.ts';
import { addPads, loadPads, setPads } from './pads.ts';
import { playback } from './playback.ts';
import { watchDisk } from './reloading.ts';
import { openSong, reopenSong, setPlaylist, source } from './song.ts';

/** Banks of sampled instruments that were dropped without a song. */
export const banks = signal<readonly { readonly name: string; readonly voices: readonly SongVoice[] }[]>([]);
export const isOpening = signal(false);

const MOST_BANKS_SHOWN = 8;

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
async function addToPads({ id, items }: Drop): Promise<boolean> {
  const music = playback.song.get();
  if (music?.kind !== 'music' || items.some(({ kind }) => kind === 'music')) return false;
  // The effects may need the music's instruments.
  const effects = await withCollection([], [held.song, id], (both) => loadPads(both.id, items));
  const first = effects.find(({ song }) => song.family === music.family);
  if (!first) return false;
  addPads(effects);
  showPanel('Pads');
  void playback.fire(first.song);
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
      failures.push(sentenceOf(error));
      continue;
    }
    setPlaylist(drop.items);
    banks.set([]);
    showPanel(songs.length > 1 ? 'List' : songPanel.get());
    playback.play();
    setPads([]);
    setPads(await loadPads(drop.id, drop.items));
    break;
  }
  return failures;
}

async function takeSongs(drop: Drop): Promise<void> {
  const failures = (await addToPads(drop)) ? [] : await playFirst(drop);
  reportFailures([...drop.failures, ...failures]);
  // Beside songs, a file of no known kind is a README or side data, and a patch file may be their instrument.
  const patches = drop.patches.filter((path) => !source.get()?.paths.includes(path));
  const isGameFolder = drop.unknown.length > 0 || patches.length < drop.patches.length;
  if (!isGameFolder) await importPaths(drop, patches);
  else if (patches.length > 0) {
    const taken = await songWorker().call('files', drop.id, patches);
    notify({
      text: `The drop also holds ${counted(patches.length, 'patch file')}.`,
      action: { label: 'Add to library', run: () => importFiles(taken) },
    });
  }
}

/** Gives the open song any of these files that it can use, such as the bank that it lacked. Returns their paths. */
async function offerToSong(drop: Drop): Promise<readonly string[]> {
  const [from, song] = [source.get(), playback.song.get()];
  if (!from || !song?.warnings.length) return [];
  return withCollection([], [from.collection, drop.id], async ({ id }) => {
    const tried = await songWorker()
      .call('load', id, from.item, from.options)
      .catch(() => null);
    const used = [...drop.banks, ...drop.patches, ...drop.unknown].filter((path) => tried?.paths.includes(path));
    if (used.length === 0 || sameData(tried?.song.warnings, song.warnings)) return [];
    await reopenSong({}, id);
    const what = used.length === 1 ? baseName(used[0]) : `${used.length} of these files`;
    notify({ text: `“${song.title}” now plays with ${what}.` });
    return used;
  });
}

async function takeOthers(drop: Drop): Promise<void> {
  const used = await offerToSong(drop);
  let failures = [...drop.failures];
  const opened = [];
  for (const path of drop.banks.filter((bank) => !used.includes(bank)).slice(0, MOST_BANKS_SHOWN)) {
    try {
      opened.push({ name: baseName(path), voices: await songWorker().call('loadBank', drop.id, path) });
    } catch (error) {
      failures.push(sentenceOf(error));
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

async function take(files: readonly (NamedFile | DiskFile)[]): Promise<void> {
  const offered = files.map((file) => ('blob' in file ? { path: file.path, blob: file.blob } : file));
  await withCollection(offered, [held.spare], async (drop) => {
    const hasSongs = drop.items.length > 0;
    await (hasSongs ? takeSongs(drop) : takeOthers(drop));
    held.spare = hasSongs ? undefined : drop.id;
    if (held.song === drop.id) watchDisk(files.filter((file) => 'blob' in file));
  });
}

/** Does with dropped files what each is for: plays songs, fills pads, shows banks, imports patches. Never rejects. */
export function openFiles(files: readonly (NamedFile | DiskFile)[]): Promise<void> {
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
