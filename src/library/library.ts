import { Listeners } from '../basics/listeners.ts';
import { type Entry, fromStored, isFactory, newId, type StoredEntry, toStored } from './entry.ts';
import type { Store, Write } from './store.ts';

export type Change = Partial<Pick<Entry, 'voice' | 'draft' | 'tags' | 'starred' | 'source'>>;

/** What of an entry waits to be stored. `whole` is a new or removed one. */
type Part = 'whole' | 'sound' | 'tags' | 'starred';

const PART_OF: Readonly<Record<keyof Change, Part>> = {
  voice: 'sound',
  draft: 'sound',
  source: 'sound',
  tags: 'tags',
  starred: 'starred',
};
const BATCH_SIZE = 100;

/** `base`, with these parts taken from `other`. */
function withParts<T extends StoredEntry>(base: T, other: T, parts: ReadonlySet<Part>): T {
  const keys = (Object.keys(PART_OF) as (keyof Change)[]).filter((key) => parts.has(PART_OF[key]));
  return { ...base, ...Object.fromEntries(keys.map((key) => [key, other[key]])) };
}

function newestFirst(a: Entry, b: Entry): number {
  return b.added - a.added || (a.id < b.id ? -1 : 1);
}

/**
 * The voices, in memory and in storage. A change shows at once and is stored behind it; one that cannot be stored
 * stays in memory and is tried again with the next. Only the changed parts of a record are written, and a sound that
 * another tab changed meanwhile is never written over: this tab's becomes an entry of its own.
 */
export class Library {
  readonly changed = new Listeners();
  /** These records were written, and other tabs should `refresh` them. */
  readonly stored = new Listeners<[ids: string[]]>();
  readonly failed = new Listeners<[error: unknown]>();
  readonly forked = new Listeners<[fromId: string, fork: Entry]>();

  readonly #store: Store;
  readonly #factory: ReadonlyMap<string, Entry>;
  readonly #byId: Map<string, Entry>;
  #list: readonly Entry[] | undefined;
  readonly #unstored = new Map<string, Set<Part>>();
  /** The revision on which this tab's edits of an entry build. */
  readonly #bases = new Map<string, number>();
  /** Reads and writes take turns, so that no read brings back what a write is replacing. */
  #queue: Promise<void> = Promise.resolve();
  #flushQueued = false;

  constructor(store: Store, factory: readonly Entry[]) {
    this.#store = store;
    this.#factory = new Map(factory.map((entry) => [entry.id, entry]));
    this.#byId = new Map(this.#factory);
  }

  /** The user's own voices, newest first, then the factory's. */
  get entries(): readonly Entry[] {
    if (!this.#list) {
      const all = [...this.#byId.values()];
      this.#list = [...all.filter((entry) => !isFactory(entry)).sort(newestFirst), ...all.filter(isFactory)];
    }
    return this.#list;
  }

  /** How many entries wait to be stored. */
  get unstoredCount(): number {
    return this.#unstored.size;
  }

  get(id: string): Entry | undefined {
    return this.#byId.get(id);
  }

  load(): Promise<void> {
    return this.#inTurn(async () => {
      for await (const page of this.#store.pages()) for (const record of page) this.#take(record.id, record);
      this.#relist();
    });
  }

  /** Reads records that another tab has written. */
  refresh(ids: readonly string[]): Promise<void> {
    return this.#inTurn(async () => {
      for (const [index, record] of (await this.#store.read(ids)).entries()) this.#take(ids[index], record);
      this.#relist();
    });
  }

  /** Notes that the edits to come build on the entry as it is now. */
  checkOut(id: string): void {
    if (!this.#unstored.get(id)?.has('sound')) this.#bases.set(id, this.get(id)?.revision ?? 0);
  }

  add(entries: readonly Entry[]): void {
    for (const entry of entries) {
      this.#byId.set(entry.id, entry);
      this.#mark(entry.id, ['whole']);
    }
    this.#relist();
  }

  update(id: string, change: Change): void {
    const old = this.get(id);
    if (!old) return;
    const parts = (Object.keys(change) as (keyof Change)[]).map((key) => PART_OF[key]);
    if (parts.includes('sound') && !this.#bases.has(id)) this.checkOut(id);
    this.#replace(old, { ...old, ...change });
    this.#mark(id, parts);
    this.changed.call();
  }

  /** Returns what was removed, which `add` puts back. Factory voices stay. */
  remove(ids: readonly string[]): Entry[] {
    const removed = ids.flatMap((id) => this.get(id) ?? []).filter((entry) => !isFactory(entry));
    for (const { id } of removed) {
      this.#byId.delete(id);
      this.#mark(id, ['whole']);
    }
    this.#relist();
    return removed;
  }

  /** Stores all that waits. Resolves when that is done or has been reported to `failed`. */
  flush(): Promise<void> {
    this.#flushQueued = true;
    return this.#inTurn(async () => {
      this.#flushQueued = false;
      while (this.#unstored.size > 0) await this.#storeBatch();
    });
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(work).catch((error: unknown) => this.failed.call(error));
    return this.#queue;
  }

  #relist(): void {
    this.#list = undefined;
    this.changed.call();
  }

  /** Keeps the list, which takes long to sort. */
  #replace(old: Entry, entry: Entry): void {
    this.#byId.set(entry.id, entry);
    this.#list = this.#list?.with(this.#list.indexOf(old), entry);
  }

  #mark(id: string, parts: Iterable<Part>, flush = true): void {
    this.#unstored.set(id, new Set([...(this.#unstored.get(id) ?? []), ...parts]));
    if (flush && !this.#flushQueued) void this.flush();
  }

  /** Takes a record into memory, keeping this tab's changes that are not stored yet. */
  #take(id: string, record: StoredEntry | undefined): void {
    const [mine, parts] = [this.get(id), this.#unstored.get(id)];
    if (parts?.has('whole')) return;
    this.#list = undefined;
    const theirs = record ? fromStored(record, this.#factory.get(id)) : this.#factory.get(id);
    if (theirs) this.#byId.set(id, mine && parts ? withParts(theirs, mine, parts) : theirs);
    else if (!parts) this.#byId.delete(id);
  }

  async #storeBatch(): Promise<void> {
    const batch: [string, Set<Part>][] = [];
    for (const waiting of this.#unstored) if (batch.push(waiting) === BATCH_SIZE) break;
    for (const [id] of batch) this.#unstored.delete(id);
    const outcomes: (() => void)[] = [];
    try {
      await this.#store.write(batch.map(([id, parts]) => this.#writeOf(id, parts, outcomes)));
    } catch (error) {
      for (const [id, parts] of batch) this.#mark(id, parts, false);
      throw error;
    }
    for (const outcome of outcomes) outcome();
    this.stored.call(batch.map(([id]) => id));
  }

  /** Adds to `outcomes` what must happen once the write has succeeded. */
  #writeOf(id: string, parts: ReadonlySet<Part>, outcomes: (() => void)[]): Write {
    const entry = this.get(id);
    if (!entry || parts.has('whole')) return { id, put: entry ? toStored(entry) : null };
    const mine = toStored(entry);
    const merge = (stored: StoredEntry | undefined): StoredEntry => {
      const base = stored ?? mine;
      if (!parts.has('sound')) return withParts(base, mine, parts);
      if (stored && stored.revision !== this.#bases.get(id)) {
        const theirs = withParts(stored, mine, new Set([...parts].filter((part) => part !== 'sound')));
        outcomes.push(() => this.#fork(theirs));
        return theirs;
      }
      outcomes.push(() => this.#advance(id, base.revision + 1));
      return { ...withParts(base, mine, parts), revision: base.revision + 1 };
    };
    return { id, merge };
  }

  #advance(id: string, revision: number): void {
    const old = this.get(id);
    this.#bases.set(id, revision);
    if (old) this.#replace(old, { ...old, revision });
  }

  #fork(theirs: StoredEntry): void {
    const mine = this.get(theirs.id);
    if (!mine) return;
    const source = isFactory(mine) ? ({ kind: 'made', label: mine.voice.name } as const) : mine.source;
    const fork = { ...mine, id: newId(), source, added: Date.now(), revision: 0 };
    this.#unstored.get(theirs.id)?.delete('sound');
    this.#bases.delete(theirs.id);
    this.#take(theirs.id, theirs);
    this.add([fork]);
    this.forked.call(theirs.id, fork);
  }
}
