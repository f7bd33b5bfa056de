import type { IDBPDatabase } from 'idb';
import { Listeners } from '../../basics/listeners.ts';
import { connection } from '../connection.ts';

export const DATABASE_NAME = 'megabridge-setups';
const STORES = ['setups', 'setLists', 'songs', 'sessions'] as const;
export type StoreName = (typeof STORES)[number];

/** The set-ups' IndexedDB database. A call that fails leaves the next one to open it afresh. */
export class Database {
  /** Storage could not be reached, or a record in it could not be read. */
  readonly failed = new Listeners<[error: unknown, during: 'read' | 'write']>();
  readonly written = new Listeners<[StoreName]>();
  readonly #open: () => Promise<IDBPDatabase>;

  constructor(name = DATABASE_NAME) {
    this.#open = connection(name, 1, (database) => {
      for (const store of STORES) database.createObjectStore(store, { keyPath: 'id' });
    });
  }

  /** One record, or all of them. Null if storage fails. */
  async read(store: StoreName, id?: string): Promise<unknown[] | null> {
    try {
      return await (await this.#open()).getAll(store, id);
    } catch (error) {
      this.failed.call(error, 'read');
      return null;
    }
  }

  /** `change` gets what is stored now, perhaps by another tab, and gives what to store, or null to delete. */
  async change(name: StoreName, id: string, change: (stored: unknown) => object | null): Promise<boolean> {
    try {
      const transaction = (await this.#open()).transaction(name, 'readwrite');
      const { store } = transaction;
      const apply = async (): Promise<unknown> => {
        const record = change(await store.get(id));
        return record ? store.put(record) : store.delete(id);
      };
      // When storage is full the request only says that it was aborted; the transaction knows why.
      await Promise.all([apply(), transaction.done]).catch((error) => Promise.reject(transaction.error ?? error));
    } catch (error) {
      this.failed.call(error, 'write');
      return false;
    }
    this.written.call(name);
    return true;
  }
}
