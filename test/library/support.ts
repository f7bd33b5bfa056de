import 'fake-indexeddb/auto';
import { BLANK_FM } from '../../src/library/editing/blank.ts';
import { withOperator } from '../../src/library/editing/operators.ts';
import { FACTORY_ENTRIES } from '../../src/library/factory-entries.ts';
import { Intake } from '../../src/library/intake.ts';
import { Library } from '../../src/library/library.ts';
import { readFiles } from '../../src/library/reading.ts';
import { Store } from '../../src/library/store.ts';

export const MADE = { kind: 'made', label: '' };

/** Voices that differ in sound for every number below 16,384. */
export const numberedVoice = (number, name = `Voice ${number}`) => ({
  ...withOperator(withOperator(BLANK_FM, 0, { tl: number % 128 }), 1, { tl: number >> 7 }),
  name,
});

export const newDatabase = () => `test-${Math.random()}`;

/** The library as a freshly loaded tab has it. */
export async function openTab(database = newDatabase(), store = new Store(database)) {
  const library = new Library(store, FACTORY_ENTRIES);
  await library.load();
  return library;
}

export const ownEntries = (library) => library.entries.filter(({ source }) => source.kind !== 'factory');

export async function importInto(library, ...files) {
  const intake = new Intake(library);
  for (const { findings } of readFiles(files)) await intake.take(findings);
  return intake;
}
