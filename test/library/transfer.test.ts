import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/files/input-error.ts';
import { decodeText, encodeText } from '../../src/files/text.ts';
import { readBackup, writeBackup } from '../../src/library/backup.ts';
import { BLANK_PSG } from '../../src/library/editing/blank.ts';
import { newEntry } from '../../src/library/entry.ts';
import { EXPORT_FORMATS } from '../../src/library/export-formats.ts';
import { linkFragment, voiceOfFragment } from '../../src/library/link.ts';
import { inOtherOrder } from '../../src/library/operator-order.ts';
import { summarise } from '../../src/library/summary.ts';
import { DEFAULT_VOICE } from '../../src/voices/factory.ts';
import { readPatches, writePatches } from '../../src/voices/patch-formats.ts';
import { corpusFile, hasCorpus, manifest } from '../support/corpus.ts';
import { importInto, MADE, numberedVoice, openTab, ownEntries } from './support.ts';

const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
const FIXTURE = { path: 'backup.json', bytes: new Uint8Array(readFileSync('test/library/fixtures/backup-v1.json')) };
const changed = (from, to) => ({ ...FIXTURE, bytes: encodeText(decodeText(FIXTURE.bytes).replace(from, to)) });

describe('import', () => {
  test('copies are known under any name and format, and a bad file stops nothing', async () => {
    const library = await openTab();
    const intake = await importInto(
      library,
      ...writePatches([numberedVoice(1, 'First')], 'tfi'),
      { path: 'folder/broken.fui', bytes: encodeText('FINS') },
      ...writePatches([numberedVoice(1, 'Other name'), numberedVoice(2, 'Second')], 'opm'),
      ...writePatches([{ ...DEFAULT_VOICE, name: 'Disguised' }], 'json'),
    );
    expect(ownEntries(library).map(({ voice, source }) => [voice.name, source.label])).toEqual([
      ['First', 'First.tfi'],
      ['Second', 'voices.opm'],
    ]);
    expect(summarise(intake)).toEqual({
      text: 'Added 2 voices. 2 voices were already in the library. 1 item could not be read.',
      details: [expect.stringMatching(/^broken\.fui: \w+ .*\.$/)],
    });
  });

  test('an assumed operator order is told, and the other is what the other driver would read', async () => {
    const [file] = writePatches([numberedVoice(1)], 'sonic2-voice');
    const intake = await importInto(await openTab(), file);
    expect(summarise(intake).text).toContain('1-2-3-4 (most SMPS) was assumed');
    const { voice, source } = inOtherOrder(intake.added[0]);
    expect(voice.operators).toEqual(numberedVoice(1).operators);
    expect(source.assumedOrder).toBe('register');
  });

  test.skipIf(!hasCorpus)('real files all import, and a second time add nothing', async () => {
    const files = manifest('patches').map(({ input }) => corpusFile(`patches/${input}`));
    const library = await openTab();
    const { added, copies, failures } = await importInto(library, ...files);
    expect(failures).toEqual([]);
    expect(added.length + copies.length).toBe(manifest('patches').reduce((sum, { count }) => sum + count, 0));
    expect((await importInto(library, ...files)).added).toEqual([]);
  });
});

describe('backup', () => {
  test('version 1 restores, and a second time changes nothing', async () => {
    const library = await openTab();
    const { setups, failures } = await importInto(library, FIXTURE);
    expect([failures, setups.length]).toEqual([[], 1]);
    expect(ownEntries(library)).toMatchObject([
      { voice: { name: 'Rubber Bass', lfo: 3, transpose: -12 }, tags: ['bass', 'live'], starred: true },
      { voice: { loop: 1 }, draft: { noise: 7 }, source: { kind: 'song', label: 'A song, voice 3' } },
      { voice: { drums: [{ sound: { bytes: Uint8Array.of(0x80, 0xff, 0, 0x80) } }] } },
    ]);
    expect(library.get('factory:tine-piano')).toMatchObject({
      starred: true,
      tags: expect.arrayContaining(['ballad']),
    });
    expect(await importInto(library, FIXTURE)).toMatchObject({ added: [], updated: 0 });
  });

  test('what is written today is what version 1 holds', () => {
    const { entries, setups } = readBackup(FIXTURE.bytes);
    expect(JSON.parse(decodeText(writeBackup(entries, setups)))).toEqual(JSON.parse(decodeText(FIXTURE.bytes)));
  });

  test('duplicates made on purpose come back', async () => {
    const twins = [1, 2].map(() => newEntry(DEFAULT_VOICE, MADE));
    const { added } = await importInto(await openTab(), { path: 'b.json', bytes: writeBackup(twins, null) });
    expect(added).toEqual(twins);
  });

  test('restoring over newer work keeps both', async () => {
    const library = await openTab();
    await importInto(library, FIXTURE);
    library.update('fixture-00000', { voice: numberedVoice(5) });
    library.update('fixture-00001', { draft: BLANK_PSG });
    for (const count of [2, 0]) expect((await importInto(library, FIXTURE)).added).toHaveLength(count);
    expect([library.get('fixture-00000').voice, library.get('fixture-00001').draft]).toEqual([
      numberedVoice(5),
      BLANK_PSG,
    ]);
  });

  test('saved again as UTF-16 with other line ends and indents, it reads alike', async () => {
    const text = JSON.stringify(JSON.parse(decodeText(FIXTURE.bytes)), null, 2).replaceAll('\n', '\r\n');
    const bytes = new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));
    expect((await importInto(await openTab(), { path: 'backup.txt', bytes })).added).toHaveLength(3);
  });

  test.each([
    ['"version":1', '"version":2', 0, 'backup.json: it is a backup of version 2, from a newer Megabridge.'],
    [/"setups".*/s, '', 0, 'backup.json: the backup is damaged or cut short.'],
    ['"tl":30', '"tl":300', 2, 'backup.json: in entry 1, voice.operators.0.tl must be a whole number from 0 to 127.'],
  ])('with %s changed', async (from, to, count, sentence) => {
    const { added, failures } = await importInto(await openTab(), changed(from, to));
    expect([added.length, failures]).toEqual([count, [sentence]]);
  });
});

describe('links', () => {
  test.each([DEFAULT_VOICE, { ...BLANK_PSG, name: 'ピコ #1 & <b>' }])('carry $name whole', (voice) => {
    expect(linkFragment(voice)).toMatch(/^#voice=1\.[\w-]{20,400}$/);
    expect(voiceOfFragment(`${linkFragment(voice)}).`)).toEqual(voice);
  });

  test('version 1 opens', () => {
    const fragment =
      '#voice=1.eJwVyTEKgDAMBdC7_LmDuAg5hbs4FKwarEkh6VR6d-v4eA0PywFCsQsBEt80sHL5oWxDUnMOME_FQFtDdE9So7MKaB5z8-mgpe8BWbWApv4B1UccXg';
    expect(voiceOfFragment(fragment)).toEqual({
      kind: 'psg',
      name: 'Pip',
      noise: null,
      steps: [{ attenuation: 2, shift: 7 }],
      loop: 0,
    });
  });

  test('faults get a sentence', () => {
    expect(() => voiceOfFragment(linkFragment(DEFAULT_VOICE).slice(0, 90))).toThrow(
      'The link: it is damaged or cut short.',
    );
    expect(() => voiceOfFragment('#voice=2.AAAA')).toThrow('newer Megabridge');
    expect(() => voiceOfFragment(`#voice=1.${'A'.repeat(40_000)}`)).toThrow('too long');
  });
});

test('a damaged backup or link ends in a result or an InputError', () => {
  const readers = [
    [decodeText(FIXTURE.bytes), (text) => readBackup(encodeText(text))],
    [linkFragment(DEFAULT_VOICE), voiceOfFragment],
  ];
  const splice = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', '9', '-', 'A', 'null', '[]', '{}', '"', '1e999'));
  const property = fc.property(
    fc.constantFrom(...readers),
    fc.array(splice, { maxLength: 3 }),
    ([whole, read], cuts) => {
      const cut = (text, [at, length, put]) =>
        text.slice(0, at % text.length) + put + text.slice((at % text.length) + length);
      try {
        read(cuts.reduce(cut, whole));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns });
});

test('an export that says nothing is lost reads back whole, and SysEx is never called exact', () => {
  const voice = { ...numberedVoice(3), fms: 2, lfo: 4 };
  const whole = EXPORT_FORMATS.filter((format) => format.kinds.includes('fm') && format.losses([voice]).length === 0);
  expect(whole.map(({ id }) => id)).toContain('json');
  for (const format of whole) expect(readPatches(format.write([voice])[0]).voices).toEqual([voice]);
  const dx7 = EXPORT_FORMATS.find(({ id }) => id === 'dx7');
  expect(dx7.losses([voice, BLANK_PSG]).join(' ')).toMatch(/not exact.*leaves out 1 voice/);
  expect(dx7.write([voice, BLANK_PSG]).map(({ path, bytes }) => [path, bytes[0], bytes.length])).toEqual([
    ['Voice 3.syx', 0xf0, 163],
  ]);
});
