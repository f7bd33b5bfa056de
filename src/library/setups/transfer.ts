import * as v from 'valibot';
import { parseWith } from '../../voices/schema.ts';
import { newId } from '../entry.ts';
import { sameData } from '../same-data.ts';
import { checkVersion, FORMAT_VERSION, SET_LIST_CODEC, SETUP_CODEC, SONG_CODEC } from './format.ts';
import { isSameButForName, type SavedSetup, type SetList } from './setup.ts';
import type { Shelf } from './shelf.ts';

const WHAT = 'the set-up section';
const records = v.array(v.unknown());
const BackupSchema = v.object({ setups: records, setLists: records, songs: records });

/** The set-up being played, if it has work in it that no saved one has. */
function unsavedWork(shelf: Shelf): SavedSetup[] {
  const session = shelf.newestSession;
  if (!session || (session.setup.parts.length === 1 && session.setup.mappings.length === 0)) return [];
  const isSaved = shelf.setups.all.some(({ setup }) => isSameButForName(setup, session.setup));
  return isSaved ? [] : [{ id: session.id, setup: session.setup }];
}

export async function writeShelf(shelf: Shelf): Promise<object> {
  await shelf.load();
  const setLists = shelf.setLists.all;
  const songIds = new Set(setLists.flatMap(({ items }) => items.flatMap(({ song }) => song?.id ?? [])));
  const songs = await Promise.all([...songIds].map((id) => shelf.songs.fetch(id)));
  return {
    version: FORMAT_VERSION,
    setups: [...shelf.setups.all, ...unsavedWork(shelf)].map(SETUP_CODEC.write),
    setLists: setLists.map(SET_LIST_CODEC.write),
    songs: songs.flatMap((song) => (song ? SONG_CODEC.write(song) : [])),
  };
}

/** Returns the ID that it has on the shelf. One that differs from its namesake there is kept beside it. */
async function mergeSetup(shelf: Shelf, { id, setup }: SavedSetup): Promise<string> {
  const stem = setup.name.replace(/ \d+$/, '');
  const twins = shelf.setups.all.filter((own) => own.setup.name.startsWith(stem) && isSameButForName(own.setup, setup));
  const twin = twins.find((own) => own.setup.name === setup.name) ?? (shelf.named(setup.name) ? twins[0] : undefined);
  if (twin) return twin.id;
  const added = { id: shelf.setups.get(id) ? newId() : id, setup: { ...setup, name: shelf.freeName(setup.name) } };
  await shelf.setups.put(added);
  return added.id;
}

async function mergeSetList(shelf: Shelf, list: SetList, setupIds: ReadonlyMap<string, string>): Promise<void> {
  const items = list.items.map((item) => ({ ...item, setupId: setupIds.get(item.setupId ?? '') ?? item.setupId }));
  if (shelf.setLists.all.some((own) => own.name.startsWith(list.name) && sameData(own.items, items))) return;
  const isTaken = shelf.setLists.get(list.id) !== undefined;
  await shelf.setLists.put(isTaken ? { id: newId(), name: `${list.name} (restored)`, items } : { ...list, items });
}

/** Adds what the shelf lacks and overwrites nothing. Returns how many set-ups and set lists were new. */
export async function mergeIntoShelf(shelf: Shelf, data: unknown): Promise<number> {
  checkVersion(data, WHAT);
  const backup = parseWith(BackupSchema, data, WHAT);
  const setups = backup.setups.map(SETUP_CODEC.read);
  const setLists = backup.setLists.map(SET_LIST_CODEC.read);
  const songs = backup.songs.map(SONG_CODEC.read);
  await shelf.load();
  const count = (): number => shelf.setups.all.length + shelf.setLists.all.length;
  const before = count();
  const setupIds = new Map<string, string>();
  for (const saved of setups) setupIds.set(saved.id, await mergeSetup(shelf, saved));
  for (const song of songs) if (!(await shelf.songs.fetch(song.id))) await shelf.songs.put(song);
  for (const list of setLists) await mergeSetList(shelf, list, setupIds);
  return count() - before;
}
