import { Listeners } from '../../basics/listeners.ts';
import type { Database, StoreName } from './database.ts';
import type { Codec } from './format.ts';

/**
 * The records of one store. A change shows at once and is stored behind it; one that storage refuses stays in memory.
 * A record that cannot be read is reported and left where it is, for the release that wrote it.
 */
export class Collection<T extends { readonly id: string }> {
  readonly changed = new Listeners();
  readonly #database: Database;
  readonly #store: StoreName;
  readonly #codec: Codec<T>;
  #stored = new Map<string, T>();
  /** Changes that are not yet in storage; null is a deletion. */
  readonly #unstored = new Map<string, { readonly record: T | null; refused: boolean }>();

  constructor(database: Database, store: StoreName, codec: Codec<T>) {
    this.#database = database;
    this.#store = store;
    this.#codec = codec;
  }

  /** Those that have been loaded or added. */
  get all(): T[] {
    const ids = new Set([...this.#stored.keys(), ...this.#unstored.keys()]);
    return [...ids].flatMap((id) => this.get(id) ?? []);
  }

  get(id: string): T | undefined {
    const unstored = this.#unstored.get(id);
    return unstored ? (unstored.record ?? undefined) : this.#stored.get(id);
  }

  /** Reads them all, with what other tabs have done. */
  async load(): Promise<void> {
    const records = await this.#database.read(this.#store);
    if (!records) return;
    this.#stored = new Map(records.flatMap((data) => this.#read(data) ?? []).map((record) => [record.id, record]));
    this.changed.call();
  }

  /** Reads just one, for records too large to load together. */
  async fetch(id: string): Promise<T | undefined> {
    if (this.#unstored.has(id) || this.#stored.has(id)) return this.get(id);
    const [data] = (await this.#database.read(this.#store, id)) ?? [];
    return data === undefined ? undefined : this.#read(data);
  }

  put(record: T): Promise<void> {
    return this.#change(record.id, record, () => record);
  }

  remove(id: string): Promise<void> {
    return this.#change(id, null, () => null);
  }

  /** `edit` is also applied to the record as it is stored, so two tabs that edit one lose nothing. */
  async update(id: string, edit: (record: T) => T): Promise<void> {
    const shown = this.get(id);
    if (!shown) return;
    const edited = edit(shown);
    const isAhead = this.#unstored.get(id)?.refused === true;
    await this.#change(id, edited, (data) => {
      const stored = isAhead || data === undefined ? undefined : this.#read(data);
      return stored ? edit(stored) : edited;
    });
  }

  async #change(id: string, shown: T | null, decide: (data: unknown) => T | null): Promise<void> {
    const pending = { record: shown, refused: false };
    this.#unstored.set(id, pending);
    this.changed.call();
    let result = shown;
    const isStored = await this.#database.change(this.#store, id, (data) => {
      result = decide(data);
      return result && this.#codec.write(result);
    });
    pending.refused = !isStored;
    if (!isStored) return;
    if (result) this.#stored.set(id, result);
    else this.#stored.delete(id);
    if (this.#unstored.get(id) === pending) this.#unstored.delete(id);
    this.changed.call();
  }

  #read(data: unknown): T | undefined {
    try {
      return this.#codec.read(data);
    } catch (error) {
      this.#database.failed.call(error, 'read');
      return undefined;
    }
  }
}
