import { Database } from './setups/database.ts';
import { Shelf } from './setups/shelf.ts';

/** The page's set-ups and set lists. Storage is not touched until it is used. */
export const shelf = new Shelf(new Database());

/** For the backup file: plain data with its own version, in which only bytes are not JSON. */
export async function exportSetups(): Promise<unknown> {
  return (await import('./setups/transfer.ts')).writeShelf(shelf);
}

/** Returns how many set-ups and set lists were new. Data that is not valid throws an `InputError` and adds nothing. */
export async function importSetups(data: unknown): Promise<number> {
  return (await import('./setups/transfer.ts')).mergeIntoShelf(shelf, data);
}
