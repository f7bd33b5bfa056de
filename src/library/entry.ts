import type { PatchVoice } from '../voices/formats/codec.ts';
import type { OperatorOrder } from '../voices/formats/smps.ts';

export const SOURCE_KINDS = ['factory', 'file', 'song', 'link', 'made'] as const;

/** Where a voice came from. */
export interface Source {
  readonly kind: (typeof SOURCE_KINDS)[number];
  /** The file's path, the song's title, or the voice that it was made from. */
  readonly label: string;
  /** The operator order that it was read in, where its bytes could not tell. */
  readonly assumedOrder?: OperatorOrder;
}

export interface Entry {
  readonly id: string;
  /** As last saved. */
  readonly voice: PatchVoice;
  /** Edits made since, or null. */
  readonly draft: PatchVoice | null;
  readonly tags: readonly string[];
  readonly starred: boolean;
  readonly source: Source;
  /** Milliseconds since 1970; 0 for a factory voice. */
  readonly added: number;
  /** Counts the stored changes of `voice` and `draft`, so that a tab can tell when another has made one. */
  readonly revision: number;
}

/** A factory voice's record holds only what the user added, so that a later release can improve the voice. */
export interface StoredEntry extends Omit<Entry, 'voice'> {
  readonly voice: PatchVoice | null;
}

const MAX_TAG_LENGTH = 40;
const MAX_TAGS = 32;

const idPrefix = crypto.getRandomValues(new Uint32Array(2)).reduce((text, word) => text + word.toString(36), '');
let idCount = 0;

/** The IDs of one page sort in the order they were made, which keeps a bank's voices in theirs. */
export function newId(): string {
  return `${idPrefix}-${(idCount++).toString(36).padStart(5, '0')}`;
}

export function newEntry(voice: PatchVoice, source: Source, added = Date.now()): Entry {
  return { id: newId(), voice, draft: null, tags: [], starred: false, source, added, revision: 0 };
}

export function factoryId(voiceId: string): string {
  return `factory:${voiceId}`;
}

export function isFactory({ source }: Pick<Entry, 'source'>): boolean {
  return source.kind === 'factory';
}

/** The voice as the user left it. */
export function latestVoice(entry: Entry): PatchVoice {
  return entry.draft ?? entry.voice;
}

export function toStored(entry: Entry): StoredEntry {
  return isFactory(entry) ? { ...entry, voice: null } : entry;
}

/** The entry of a record, given the factory's entry of that ID if there is one. An edit outlives its factory voice. */
export function fromStored(stored: StoredEntry, factory: Entry | undefined): Entry | undefined {
  if (factory) return { ...stored, voice: factory.voice, source: factory.source };
  if (stored.voice) return { ...stored, voice: stored.voice };
  if (!stored.draft) return undefined;
  return { ...stored, voice: stored.draft, draft: null, source: { kind: 'made', label: stored.draft.name } };
}

/** Tags as people type them: split by commas, in any case, perhaps with `#`. */
export function tagsOf(text: string): string[] {
  const tags = text.split(',').map((tag) => tag.trim().replace(/^#/, '').toLowerCase().slice(0, MAX_TAG_LENGTH));
  return [...new Set(tags.filter(Boolean))].slice(0, MAX_TAGS);
}
