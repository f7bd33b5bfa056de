import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { openDB } from 'idb';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { InputError } from '../../../src/files/input-error.ts';
import { Database } from '../../../src/library/setups/database.ts';
import { SETUP_CODEC } from '../../../src/library/setups/format.ts';
import { firstSetup, READY_SETUPS, readySetup } from '../../../src/library/setups/ready.ts';
import { DEFAULT_STAGE } from '../../../src/library/setups/setup.ts';
import { Shelf } from '../../../src/library/setups/shelf.ts';
import { mergeIntoShelf, writeShelf } from '../../../src/library/setups/transfer.ts';
import { FACTORY_KIT } from '../../../src/voices/factory.ts';
import { samplesAsBase64 } from '../../../src/voices/schema.ts';
import { beep, kit, sine } from '../../engine/instrument/rig.ts';

let count = 0;
const freshName = () => `setups-${count++}`;
const ready = (name) =>
  readySetup(
    READY_SETUPS.find((each) => each.name === name),
    firstSetup(sine()),
    sine(),
  );
const throughJson = (data) => JSON.parse(JSON.stringify(data, samplesAsBase64));
const item = (id, changes = {}) => ({ id, title: id, setupId: null, song: null, ...changes });
const names = (shelf) => shelf.setups.all.map(({ setup }) => setup.name).sort();

async function tab(name = freshName()) {
  const shelf = Object.assign(new Shelf(new Database(name)), { failures: [] });
  shelf.database.failed.add((error) => shelf.failures.push(error.message));
  await shelf.load();
  return shelf;
}

afterEach(() => vi.unstubAllGlobals());

describe('the stored format', () => {
  it('opens version 1 as it was first written', () => {
    const settings = {
      level: 99,
      pan: 64,
      tune: -3,
      keyMode: 'legato',
      glide: true,
      glideTime: 32,
      unison: 2,
      detune: 14,
      curve: 'soft',
      brightness: 0,
      wheel: 'vibrato',
      pressure: 'none',
    };
    const part = {
      ...{
        slot: 9,
        on: true,
        input: 'Keys',
        channel: 9,
        mpe: null,
        lowKey: 0,
        highKey: 59,
        lowVelocity: 1,
        highVelocity: 127,
      },
      ...{ transpose: 0, bendRange: 2, obeys: { pedals: false, wheels: true, mix: true, programs: true }, settings },
      ...{ local: true, output: { port: 'Synth', channel: 3 } },
    };
    const mappings = [
      { target: 'part.10.level', port: 'Keys', channel: 0, type: 'control', number: 21, mode: 'takeover' },
    ];
    const setup = {
      name: 'Old',
      selected: 9,
      mode: 'console',
      tuning: 8,
      mappings,
      genMdm: false,
      effects: { reverb: 9 },
      routing: null,
    };
    const read = SETUP_CODEC.read({
      version: 1,
      id: 'a',
      setup: { ...setup, parts: [{ ...part, voice: 'factory-kit' }] },
    });
    expect(read.setup.parts[0].voice).toBe(FACTORY_KIT);
    expect(read).toEqual({ id: 'a', setup: { ...setup, parts: [{ ...part, voice: FACTORY_KIT }] } });
  });

  it.each(READY_SETUPS.map(({ name }) => name))('holds the ready set-up %s, in under 30 kB', (name) => {
    const written = SETUP_CODEC.write({ id: 'a', setup: ready(name) });
    expect(SETUP_CODEC.read(throughJson(written)).setup).toEqual(ready(name));
    expect(JSON.stringify(written).length).toBeLessThan(30_000);
  });

  it('gives a set-up or an InputError, whatever value is put anywhere in it', () => {
    const paths = (data) =>
      Object.entries(data ?? {}).flatMap(([key, value]) => [
        [key],
        ...(typeof value === 'object' ? paths(value).map((path) => [key, ...path]) : []),
      ]);
    const sound = throughJson(SETUP_CODEC.write({ id: 'a', setup: ready('Split') }));
    const mutation = fc.property(
      fc.constantFrom(...paths(sound)),
      fc.oneof(fc.jsonValue(), fc.integer()),
      (path, value) => {
        const data = structuredClone(sound);
        path.slice(0, -1).reduce((inner, key) => inner[key], data)[path.at(-1)] = value;
        try {
          return SETUP_CODEC.read(data).setup.parts.every(
            ({ slot, settings }) => slot >= 0 && slot < 16 && settings.unison <= 4,
          );
        } catch (error) {
          return error instanceof InputError;
        }
      },
    );
    fc.assert(mutation, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  });
});

describe('the shelf', () => {
  it('saves by name, and has it after a reload', async () => {
    const name = freshName();
    const shelf = await tab(name);
    const { id } = shelf.save(ready('Split'));
    expect(shelf.save({ ...ready('Layer'), name: 'Split' }).id).toBe(id);
    expect(shelf.freeName('Split')).toBe('Split 2');
    await shelf.load();
    expect((await tab(name)).setups.all).toEqual([{ id, setup: { ...ready('Layer'), name: 'Split' } }]);
  });

  it('keeps what two tabs add to one set list', async () => {
    const name = freshName();
    await (await tab(name)).setLists.put({ id: 'gig', name: 'Gig', items: [] });
    const add = (shelf, id) => shelf.setLists.update('gig', (list) => ({ ...list, items: [...list.items, item(id)] }));
    const [first, second] = [await tab(name), await tab(name)];
    await Promise.all([add(first, 'a'), add(second, 'b'), add(first, 'c')]);
    expect(
      (await tab(name)).setLists
        .get('gig')
        .items.map(({ id }) => id)
        .sort(),
    ).toEqual(['a', 'b', 'c']);
  });

  it('gives a tab its own session back, and a new tab the newest', async () => {
    const name = freshName();
    const shelf = await tab(name);
    await shelf.sessions.put({ id: 'one', time: 1, setup: ready('Split'), stage: DEFAULT_STAGE });
    await shelf.sessions.put({ id: 'two', time: 2, setup: ready('Layer'), stage: DEFAULT_STAGE });
    const resumed = await Promise.all(
      ['one', 'three'].map(async (id) => (await (await tab(name)).resume(id)).setup.name),
    );
    expect(resumed).toEqual(['Split', 'Layer']);
  });

  it('reports a record of a later release, and leaves it in storage', async () => {
    const name = freshName();
    await (await tab(name)).setups.put({ id: 'a', setup: ready('Split') });
    const raw = await openDB(name);
    await raw.put('setups', { id: 'b', version: 2 });
    const shelf = await tab(name);
    expect([names(shelf), shelf.failures]).toEqual([['Split'], ['a set-up was saved by a newer Megabridge']]);
    expect(await raw.count('setups')).toBe(2);
  });

  it('works from memory while storage is blocked, and can still be backed up', async () => {
    vi.stubGlobal('indexedDB', {
      open() {
        throw new DOMException('Blocked.', 'SecurityError');
      },
    });
    const shelf = await tab();
    await shelf.setups.put({ id: 'a', setup: ready('Split') });
    await shelf.setLists.put({ id: 'gig', name: 'Gig', items: [] });
    await shelf.setLists.update('gig', (list) => ({ ...list, items: [item('a')] }));
    expect(shelf.failures).toContain('Blocked.');
    expect(await writeShelf(shelf)).toMatchObject({ setups: [{ id: 'a' }], setLists: [{ items: [item('a')] }] });
  });
});

describe('a backup', () => {
  const file = { path: 'tune.bin', bytes: Uint8Array.of(1, 2, 255) };
  const song = {
    id: 's',
    version: 1,
    title: 'Tune',
    path: 'tune.bin',
    kind: 'music',
    number: 0,
    options: { base: 4, assigned: { kick: file } },
    files: [file],
  };
  const drums = { ...firstSetup(kit({ key: 36, sound: beep(0.01) })), name: 'Drums' };

  async function backup() {
    const shelf = await tab();
    await shelf.setups.put({ id: 'a', setup: drums });
    await shelf.songs.put(song);
    await shelf.setLists.put({
      id: 'gig',
      name: 'Gig',
      items: [item('1', { setupId: 'a', song: { id: 's', title: 'Tune' } })],
    });
    return throughJson(await writeShelf(shelf));
  }

  it('restores set-ups, set lists and their songs, once', async () => {
    const [shelf, data] = [await tab(), await backup()];
    expect([await mergeIntoShelf(shelf, data), await mergeIntoShelf(shelf, data)]).toEqual([2, 0]);
    expect([shelf.setups.get('a').setup, await shelf.songs.fetch('s')]).toEqual([drums, song]);
  });

  it('goes beside a set-up that has since changed, and its set list follows', async () => {
    const [shelf, data] = [await tab(), await backup()];
    await shelf.setups.put({ id: 'a', setup: { ...drums, tuning: 5 } });
    expect([await mergeIntoShelf(shelf, data), await mergeIntoShelf(shelf, data)]).toEqual([2, 0]);
    expect(names(shelf)).toEqual(['Drums', 'Drums 2']);
    expect(shelf.setups.get(shelf.setLists.get('gig').items[0].setupId).setup.tuning).toBe(0);
  });

  it('that is damaged adds nothing, and says where', async () => {
    const [shelf, data] = [await tab(), await backup()];
    data.setLists[0].items[0].title = 7;
    await expect(mergeIntoShelf(shelf, data)).rejects.toThrow('in a set list, items.0.title is not valid');
    expect(names(shelf)).toEqual([]);
  });
});
