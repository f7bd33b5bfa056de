// What the user does to the library's entries: search, step, star, tag, rename, save and delete.
import { computed, signal } from '@lit-labs/signals';
import { type Entry, isFactory, latestVoice, newEntry, tagsOf } from '../../../library/entry.ts';
import { inOtherOrder } from '../../../library/operator-order.ts';
import { EVERYTHING, type Query, search } from '../../../library/search.ts';
import { addTrigger } from '../learnable.ts';
import { notify } from '../notices.ts';
import { addShortcut } from '../shortcuts.ts';
import { editor } from './editor.ts';
import {
  addAndOpen,
  adopt,
  current,
  currentId,
  ensureCurrent,
  entries,
  isEdited,
  keepSound,
  library,
  openEntry,
} from './library.ts';

export const query = signal<Query>(EVERYTHING);
/** The entries that the panel lists, and the arrow keys step through. */
export const shown = computed((): readonly Entry[] => search(entries.get(), query.get()));
/** The last deletion, until it is undone. */
export const deleted = signal<readonly Entry[]>([]);

function stepVoice(step: number): void {
  const list = shown.get();
  const row = list.findIndex(({ id }) => id === currentId.get());
  const next = list[row < 0 ? 0 : row + step];
  if (next) openEntry(next);
}

/** Drops the search and filters if they hide this entry. */
export function reveal(entry: Entry): void {
  if (!shown.get().some(({ id }) => id === entry.id)) query.set(EVERYTHING);
}

/** Reads bare SMPS voices in the other operator order. */
export function swapOrder(ids: readonly string[]): void {
  for (const entry of ids.flatMap((id) => library.get(id) ?? [])) {
    library.checkOut(entry.id);
    library.update(entry.id, inOtherOrder(entry));
  }
  const entry = current.get();
  if (entry && ids.includes(entry.id)) openEntry(entry);
}

export function toggleStar({ id, starred }: Entry): void {
  library.update(id, { starred: !starred });
}

export function setTags(text: string): void {
  const entry = ensureCurrent();
  if (entry) library.update(entry.id, { tags: tagsOf(text) });
}

export function rename(text: string): void {
  const [voice, name] = [editor.voice.get(), text.trim()];
  if (name !== '' && name !== voice.name) editor.edit({ ...voice, name });
}

/** `Bass` gives `Bass 2`, or the first number after that which is free. */
export function freeName(name: string): string {
  const names = new Set(entries.get().map(({ voice }) => voice.name));
  const stem = name.replace(/ \d+$/, '');
  let free = name;
  for (let number = 2; names.has(free); number++) free = `${stem} ${number}`;
  return free;
}

export function duplicate(): void {
  const voice = editor.voice.get();
  if (voice.kind === 'sampled') return;
  addAndOpen({ ...voice, name: freeName(voice.name) }, { kind: 'made', label: voice.name }, current.get()?.tags);
}

/** Guards against the browser clearing the library for room. Some browsers ask the user, so not on a mere edit. */
export function askToPersist(): void {
  navigator.storage?.persist().catch(() => undefined);
}

/** Makes the edits the saved voice. A factory voice stays as it was, and they become a voice of the user's own. */
export function save(): void {
  const entry = ensureCurrent();
  if (!entry || !isEdited.get()) return;
  askToPersist();
  if (editor.comparing.get()) editor.toggleCompare();
  editor.saved.set(editor.voice.get());
  if (isFactory(entry)) saveAsOwn(entry);
  else keepSound();
}

function saveAsOwn(factory: Entry): void {
  const voice = latestVoice(factory);
  const own = { ...newEntry(voice, { kind: 'made', label: factory.voice.name }), tags: factory.tags };
  const name = freeName(voice.name);
  library.update(factory.id, { draft: null });
  library.add([own]);
  adopt(own.id);
  rename(name);
  notify({ text: `Saved as your own voice “${name}”. The factory's is as it was.` });
}

/** One step, which can be undone. */
export function revert(): void {
  if (isEdited.get()) editor.edit(editor.saved.get());
}

export function undoDelete(): void {
  const back = deleted.get();
  deleted.set([]);
  library.add(back.filter(({ id }) => !library.get(id)));
  if (back.length === 1) openEntry(back[0]);
}

export function remove(targets: readonly Entry[]): void {
  const row = shown.get().findIndex(({ id }) => id === currentId.get());
  const removed = library.remove(targets.map(({ id }) => id));
  if (removed.length === 0) return;
  deleted.set(removed);
  if (removed.some(({ id }) => id === currentId.get())) {
    const next = shown.get()[row] ?? shown.get().at(-1);
    if (next && editor.origin.get()?.kind !== 'song') openEntry(next);
    else adopt(null);
  }
  const what = removed.length === 1 ? `“${latestVoice(removed[0]).name}”` : `${removed.length.toLocaleString()} voices`;
  const run = (): void => {
    deleted.set(removed);
    undoDelete();
  };
  notify({ text: `Deleted ${what}.`, action: { label: 'Bring back', run } });
}

addTrigger('library.next', 'Next voice', () => stepVoice(1));
addTrigger('library.previous', 'Previous voice', () => stepVoice(-1));
addShortcut('Voice', { keys: 'ArrowDown', does: 'Next voice of the library', run: () => stepVoice(1) });
addShortcut('Voice', { keys: 'ArrowUp', does: 'Previous voice of the library', run: () => stepVoice(-1) });
addShortcut('Voice', { keys: 'Mod+KeyS', does: 'Save the voice', run: save });
