// The library, and the entry in it that keeps what the editor has.
import { computed, signal } from '@lit-labs/signals';
import { type Entry, factoryId, isFactory, latestVoice, newEntry, type Source } from '../../../library/entry.ts';
import { FACTORY_ENTRIES } from '../../../library/factory-entries.ts';
import { Library } from '../../../library/library.ts';
import { sameData } from '../../../library/same-data.ts';
import { storageProblem } from '../../../library/storage-problem.ts';
import { DATABASE_NAME, Store } from '../../../library/store.ts';
import { DEFAULT_VOICE_ID } from '../../../voices/factory.ts';
import type { PatchVoice } from '../../../voices/formats/codec.ts';
import { notify } from '../notices.ts';
import { editor } from './editor.ts';

export const library = new Library(new Store(), FACTORY_ENTRIES);
export const entries = signal(library.entries);
/** Why changes are not being stored, or null while they are. */
export const problem = signal<string | null>(null);
/** How far an import has come, 0-1, or null while there is none. */
export const importProgress = signal<number | null>(null);

/** The entry in which the editor's changes are kept. A voice that has none gets one with its first change. */
export const currentId = signal<string | null>(factoryId(DEFAULT_VOICE_ID));
export const current = computed((): Entry | undefined => {
  const id = currentId.get();
  return entries.get().find((entry) => entry.id === id);
});
export const isEdited = computed((): boolean => !sameData(editor.voice.get(), editor.saved.get()));

/** The editor's voice when it was last kept. Mute and compare also count as edits, but change nothing to keep. */
let kept = editor.voice.get();

export function openEntry(entry: Entry): void {
  editor.open(latestVoice(entry), { kind: 'library', id: entry.id }, entry.voice);
}

/** Adds a voice, even if the library has its like, and opens it. */
export function addAndOpen(voice: PatchVoice, source: Source, tags: readonly string[] = []): void {
  const entry = { ...newEntry(voice, source), tags };
  library.add([entry]);
  openEntry(entry);
}

/** Makes `id` the home of the editor's voice, without opening it anew. */
export function adopt(id: string | null): void {
  currentId.set(id);
  if (editor.origin.get()?.kind !== 'song') editor.origin.set(id === null ? null : { kind: 'library', id });
  if (id !== null) library.checkOut(id);
}

/** Parts and songs open voices without knowing of entries, so look for the one that holds this very voice. */
function findHome(): void {
  const [voice, origin] = [editor.voice.get(), editor.origin.get()];
  const fits = (entry: Entry): boolean =>
    (origin === null || (entry.source.kind === 'song' && sameData(entry.voice, editor.saved.get()))) &&
    latestVoice(entry).name === voice.name &&
    sameData(latestVoice(entry), voice);
  const home = origin?.kind === 'library' ? library.get(origin.id) : library.entries.find(fits);
  if (home) editor.saved.set(home.voice);
  adopt(home?.id ?? null);
}

/** The current entry, made now if there is none. A sampled voice belongs to its bank, and gets none. */
export function ensureCurrent(): Entry | undefined {
  const [saved, origin] = [editor.saved.get(), editor.origin.get()];
  if (current.get() || saved.kind === 'sampled') return current.get();
  const source: Source = origin?.kind === 'song' ? { kind: 'song', label: origin.label } : { kind: 'made', label: '' };
  const entry = newEntry(saved, source);
  library.add([entry]);
  adopt(entry.id);
  keepSound();
  return current.get();
}

/** Stores the editor's saved voice and its edits in the current entry. */
export function keepSound(): void {
  const [id, voice, saved] = [currentId.get(), editor.voice.get(), editor.saved.get()];
  if (id === null || voice.kind === 'sampled' || saved.kind === 'sampled') return;
  library.update(id, { voice: saved, draft: isEdited.get() ? voice : null });
}

function keepEdit(): void {
  const [voice, saved] = [editor.voice.get(), editor.saved.get()];
  if (voice === kept) return;
  const isRenamed = voice.name !== kept.name;
  kept = voice;
  const entry = ensureCurrent();
  // A new name for one's own voice needs no saving.
  if (entry && isRenamed && !isFactory(entry)) editor.saved.set({ ...saved, name: voice.name });
  keepSound();
}

/** The set-up brings back the last voice, perhaps before the entry that holds it has been read. */
function resume(): void {
  if (editor.origin.get()?.kind === 'library') editor.origin.set(null);
  findHome();
}

const otherTabs = new BroadcastChannel(DATABASE_NAME);
otherTabs.addEventListener('message', ({ data }: MessageEvent<string[]>) => void library.refresh(data));

library.changed.add(() => entries.set(library.entries));
library.stored.add((ids) => {
  otherTabs.postMessage(ids);
  if (library.unstoredCount === 0) problem.set(null);
});
library.failed.add((error) => {
  const text = storageProblem(error);
  if (problem.get() !== text) notify({ tone: 'problem', text });
  problem.set(text);
});
library.forked.add((fromId, fork) => {
  if (currentId.get() === fromId) adopt(fork.id);
  notify({ text: `“${fork.voice.name}” was changed in another tab, so your edit is kept as a voice of its own.` });
});

editor.opened.add((voice) => {
  kept = voice;
  findHome();
});
editor.edited.add(keepEdit);

addEventListener('beforeunload', (event) => {
  if (problem.get() !== null && library.unstoredCount > 0) event.preventDefault();
});

/** Resolves when the stored voices are listed, or cannot be. */
export const libraryLoaded: Promise<void> = library.load().then(resume);
