import { describe, expect, test } from 'vitest';
import { newEntry, tagsOf } from '../../src/library/entry.ts';
import { FACTORY_ENTRIES } from '../../src/library/factory-entries.ts';
import { Library } from '../../src/library/library.ts';
import { EVERYTHING, search } from '../../src/library/search.ts';
import { storageProblem } from '../../src/library/storage-problem.ts';
import { Store } from '../../src/library/store.ts';
import { MADE, newDatabase, numberedVoice, openTab, ownEntries } from './support.ts';

const [factory] = FACTORY_ENTRIES;

async function twoTabs() {
  const database = newDatabase();
  const entry = newEntry(numberedVoice(1), MADE);
  const first = await openTab(database);
  first.add([entry]);
  await first.flush();
  const second = await openTab(database);
  for (const tab of [first, second]) tab.checkOut(entry.id);
  return { database, id: entry.id, first, second };
}

test('a reload finds voices in their order, with edits, stars and deletions', async () => {
  const database = newDatabase();
  const library = await openTab(database);
  const bank = Array.from({ length: 450 }, (_, number) => newEntry(numberedVoice(number), MADE, 1000));
  library.add(bank);
  library.update(bank[3].id, { draft: numberedVoice(999), starred: true });
  library.update(factory.id, { draft: numberedVoice(7), tags: ['mine'] });
  library.remove([bank[0].id, factory.id]);
  await library.flush();

  const reloaded = await openTab(database);
  expect(ownEntries(reloaded).map(({ voice }) => voice)).toEqual(bank.slice(1).map(({ voice }) => voice));
  expect(reloaded.get(bank[3].id)).toMatchObject({ draft: numberedVoice(999), starred: true });
  expect(reloaded.get(factory.id)).toMatchObject({ voice: factory.voice, draft: numberedVoice(7), tags: ['mine'] });
});

test('a change while the library is still loading loses no other voice from the list', async () => {
  const database = newDatabase();
  const earlier = await openTab(database);
  earlier.update(factory.id, { starred: true });
  await earlier.flush();
  const store = new Store(database);
  const library = new Library(store, FACTORY_ENTRIES);
  const lists = [library.entries];
  store.pages = async function* () {
    yield* Store.prototype.pages.call(this);
    library.update(factory.id, { tags: ['mine'] });
    lists.push(library.entries);
  };
  await library.load();
  expect(lists[1].map(({ id }) => id)).toEqual(lists[0].map(({ id }) => id));
});

test('a later release may improve or drop a factory voice, and the edit of it stays', async () => {
  const database = newDatabase();
  const library = await openTab(database);
  library.update(factory.id, { draft: numberedVoice(7) });
  await library.flush();
  const improved = new Library(new Store(database), [{ ...factory, voice: numberedVoice(8) }]);
  const dropped = new Library(new Store(database), []);
  await Promise.all([improved.load(), dropped.load()]);
  expect(improved.entries).toMatchObject([{ voice: numberedVoice(8), draft: numberedVoice(7) }]);
  expect(dropped.entries).toMatchObject([{ voice: numberedVoice(7), source: { kind: 'made' } }]);
});

describe('two tabs', () => {
  test('changes to different parts of one entry are both kept', async () => {
    const { database, id, first, second } = await twoTabs();
    first.update(id, { draft: numberedVoice(2) });
    second.update(id, { starred: true });
    await Promise.all([first.flush(), second.flush()]);
    expect(ownEntries(await openTab(database))).toMatchObject([{ draft: numberedVoice(2), starred: true }]);
  });

  test.each([false, true])('edits of one sound are both kept (told of the other: %s)', async (told) => {
    const { database, id, first, second } = await twoTabs();
    first.update(id, { draft: numberedVoice(2) });
    await first.flush();
    if (told) await second.refresh([id]);
    second.update(id, { draft: numberedVoice(3) });
    await second.flush();
    for (const library of [second, await openTab(database)]) {
      expect(
        ownEntries(library)
          .map(({ draft }) => draft.name)
          .sort(),
      ).toEqual(['Voice 2', 'Voice 3']);
      expect(library.get(id).draft.name).toBe('Voice 2');
    }
  });

  test("opening the other tab's edit and going on from it makes no second entry", async () => {
    const { database, id, first, second } = await twoTabs();
    first.update(id, { draft: numberedVoice(2) });
    await first.flush();
    await second.refresh([id]);
    second.checkOut(id);
    for (const number of [3, 4]) {
      second.update(id, { draft: numberedVoice(number) });
      await second.flush();
    }
    expect(ownEntries(await openTab(database))).toMatchObject([{ draft: numberedVoice(4) }]);
  });

  test('an edit of what the other tab deleted is kept', async () => {
    const { database, id, first, second } = await twoTabs();
    first.remove([id]);
    await first.flush();
    second.update(id, { draft: numberedVoice(3) });
    await second.flush();
    expect(ownEntries(await openTab(database))).toMatchObject([{ draft: numberedVoice(3) }]);
  });
});

test('full storage is reported, the work stays in memory, and is stored once there is room', async () => {
  const database = newDatabase();
  const store = new Store(database);
  const library = await openTab(database, store);
  const problems = [];
  library.failed.add((error) => problems.push(storageProblem(error)));
  store.write = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
  library.add([newEntry(numberedVoice(1), MADE)]);
  await library.flush();
  expect(problems[0]).toMatch(/storage is full/);
  expect(ownEntries(library)).toHaveLength(1);

  delete store.write;
  library.update(factory.id, { starred: true });
  await library.flush();
  expect(ownEntries(await openTab(database))).toHaveLength(1);
});

test('search takes words in any order, case or accent, from names, tags and sources', () => {
  const entries = [
    { ...newEntry(numberedVoice(1, 'Flûte Douce'), MADE), tags: tagsOf(' #Soft, wind,soft') },
    { ...newEntry(numberedVoice(2, 'ＢＡＳＳ'), { kind: 'file', label: 'rips/zone.gyb' }), starred: true },
  ];
  const found = (query) => search(entries, { ...EVERYTHING, ...query }).map((entry) => entries.indexOf(entry));
  expect(entries[0].tags).toEqual(['soft', 'wind']);
  expect(found({ text: 'WIND flute' })).toEqual([0]);
  expect(found({ text: 'bass zone' })).toEqual([1]);
  expect(found({ text: 'bass soft' })).toEqual([]);
  expect([found({ starred: true }), found({ tag: 'soft' }), found({ kinds: ['psg'] })]).toEqual([[1], [0], []]);
});
