import { type IDBPDatabase, openDB } from 'idb';

/**
 * Gives a function that opens the database once. It opens it anew after a failure, and lets go when a newer release
 * in another tab wants to upgrade it.
 */
export function connection<Schema>(
  name: string,
  version: number,
  upgrade: (database: IDBPDatabase<Schema>) => void,
): () => Promise<IDBPDatabase<Schema>> {
  let opening: Promise<IDBPDatabase<Schema>> | undefined;
  const forget = (): void => {
    opening = undefined;
  };
  return async () => {
    opening ??= openDB<Schema>(name, version, {
      upgrade,
      blocking: (_current, _wanted, event) => {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    opening.catch(forget);
    return opening;
  };
}
