import type { Voice } from '../voices/voice.ts';
import { type Entry, isFactory, latestVoice } from './entry.ts';

const SHELVES = {
  all: () => true,
  own: (entry) => !isFactory(entry),
  factory: isFactory,
  edited: (entry) => entry.draft !== null,
} as const satisfies Record<string, (entry: Entry) => boolean>;

export type Shelf = keyof typeof SHELVES;

export interface Query {
  /** Each word must be found in the name, a tag, the kind or the source. */
  readonly text: string;
  readonly shelf: Shelf;
  readonly tag: string | null;
  readonly starred: boolean;
  readonly kinds?: readonly Voice['kind'][];
}

export const EVERYTHING: Query = { text: '', shelf: 'all', tag: null, starred: false };

/** Without case, accents or full-width forms. */
function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

const searchTexts = new WeakMap<Entry, string>();

function searchTextOf(entry: Entry): string {
  let text = searchTexts.get(entry);
  if (text === undefined) {
    const { name, kind } = latestVoice(entry);
    text = fold([name, kind, ...entry.tags, entry.source.label].join('\n'));
    searchTexts.set(entry, text);
  }
  return text;
}

export function search(entries: readonly Entry[], { text, shelf, tag, starred, kinds }: Query): readonly Entry[] {
  const words = fold(text).split(/\s+/).filter(Boolean);
  const onShelf: (entry: Entry) => boolean = SHELVES[shelf];
  return entries.filter(
    (entry) =>
      onShelf(entry) &&
      (!starred || entry.starred) &&
      (tag === null || entry.tags.includes(tag)) &&
      (!kinds || kinds.includes(entry.voice.kind)) &&
      words.every((word) => searchTextOf(entry).includes(word)),
  );
}

/** Every tag in use, in alphabetical order, with its number of voices. */
export function tagCounts(entries: readonly Entry[]): [tag: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { tags } of entries) for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
}
