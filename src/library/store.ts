import type { DBSchema, IDBPDatabase } from 'idb';
import { connection } from './connection.ts';
import type { StoredEntry } from './entry.ts';

interface Schema extends DBSchema {
  voices: { key: string; value: StoredEntry };
}

export const DATABASE_NAME = 'megabridge-library';
/** A release that changes the records raises this, and converts the old ones in `upgrade`. */
const DATABASE_VERSION = 1;
/** Records are cloned on the page's thread, so few enough are read at once that a key press can come between. */
const PAGE_SIZE = 200;

export type Write =
  | { readonly id: string; readonly put: StoredEntry | null }
  /** Given what is stored now, perhaps by another tab, returns what to store. */
  | { readonly id: string; merge(stored: StoredEntry | undefined): StoredEntry };

/** The library's records in IndexedDB. A call that fails leaves the next one to open the database afresh. */
export class Store {
  readonly #open: () => Promise<IDBPDatabase<Schema>>;

  constructor(name = DATABASE_NAME) {
    this.#open = connection<Schema>(
      name,
      DATABASE_VERSION,
      (database) => void database.createObjectStore('voices', { keyPath: 'id' }),
    );
  }

  async *pages(): AsyncGenerator<StoredEntry[]> {
    const database = await this.#open();
    let page = await database.getAll('voices', null, PAGE_SIZE);
    while (page.length > 0) {
      yield page;
      page = await database.getAll('voices', IDBKeyRange.lowerBound(page[page.length - 1].id, true), PAGE_SIZE);
    }
  }

  async read(ids: readonly string[]): Promise<(StoredEntry | undefined)[]> {
    const { store } = (await this.#open()).transaction('voices');
    return Promise.all(ids.map((id) => store.get(id)));
  }

  /** All or nothing. */
  async write(writes: readonly Write[]): Promise<void> {
    const transaction = (await this.#open()).transaction('voices', 'readwrite');
    const { store } = transaction;
    const apply = async (write: Write): Promise<void> => {
      const record = 'put' in write ? write.put : write.merge(await store.get(write.id));
      await (record ? store.put(record) : store.delete(write.id));
    };
    try {
      await Promise.all([...writes.map(apply), transaction.done]);
    } catch (error) {
      try {
        transaction.abort();
      } catch {
        // A request that failed has aborted it already.
      }
      // When storage is full the requests only say that they were aborted; the transaction knows why.
      throw transaction.error ?? error;
    }
  }
}
