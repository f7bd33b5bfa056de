import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/files/input-error.ts';
import { FACTORY_KIT } from '../../src/voices/factory.ts';
import { lossesOf, PATCH_FORMATS, readPatches, withNames, writePatches } from '../../src/voices/patch-formats.ts';
import { corpusFile, hasCorpus, manifest } from '../support/corpus.ts';
import { anyFmVoice, BARE_PROBE, CHIRP, PROBE, RUNS, textFile, withOperators } from './examples.ts';

const FM_FORMATS = PATCH_FORMATS.filter(({ writer }) => writer.kinds.includes('fm')).map(({ id }) => id);
const through = (voices, format) =>
  writePatches(voices, format).flatMap((file) => readPatches(file, { format }).voices);
const oneZero = (voice) => ({
  ...voice,
  operators: voice.operators.map((op) => ({ ...op, dt: op.dt === 4 ? 0 : op.dt })),
});

describe.each(FM_FORMATS)('%s', (format) => {
  test('loses exactly what it says it loses', () => {
    const operatorField = (field) => (voice) => voice.operators.map((operator) => operator[field]).join();
    const parts = [
      [/name/, (voice) => voice.name],
      [/SSG-EG/, operatorField('ssg')],
      [/AM switches/, operatorField('am')],
      [/AMS/, (voice) => voice.ams],
      [/FMS/, (voice) => voice.fms],
      [/LFO rate/, (voice) => voice.lfo],
      [/transposition/, (voice) => voice.transpose],
    ];
    const core = (voice) => ({ ...BARE_PROBE, ...pick(withOperators(oneZero(voice), { ssg: 0, am: 0 })) });
    const pick = ({ algorithm, feedback, operators }) => ({ algorithm, feedback, operators });
    const property = fc.property(anyFmVoice, (voice) => {
      const [back] = through([voice], format);
      const losses = lossesOf([voice], format).join();
      expect(core(back)).toEqual(core(voice));
      for (const [words, part] of parts) expect(words.test(losses), `${words}`).toBe(part(back) !== part(voice));
    });
    fc.assert(property, { seed: 2, numRuns: RUNS });
  });

  test('keeps 300 voices in order, in as many files as it takes', () => {
    const voices = Array.from({ length: 300 }, (_, index) =>
      withOperators(PROBE, { tl: index % 128, mul: index >> 7 }),
    );
    const numbers = through(voices, format).map(({ operators: [{ tl, mul }] }) => 128 * mul + tl);
    expect(numbers).toEqual([...voices.keys()]);
  });
});

test('our JSON holds every kind of voice, samples included', () => {
  const kit = { ...FACTORY_KIT, drums: FACTORY_KIT.drums.filter(({ key }) => [37, 42, 56].includes(key)) };
  expect(through([PROBE, CHIRP, kit], 'json')).toEqual([PROBE, CHIRP, kit]);
  expect(lossesOf([PROBE, CHIRP, kit], 'json')).toEqual([]);
});

test('losses are counted, and other kinds of voice are left out aloud', () => {
  expect(lossesOf([PROBE, BARE_PROBE, CHIRP], 'genm')).toEqual([
    'The GenMDM bank format does not hold PSG voices, so they are left out (1 of 3 voices).',
    'The GenMDM bank format does not hold the LFO rate (1 of 3 voices).',
    'The GenMDM bank format does not hold transposition (1 of 3 voices).',
  ]);
  expect(lossesOf([PROBE, PROBE, { ...PROBE, lfo: 5 }], 'wopn').join()).toMatch(/one LFO rate.*1 of 3/);
  expect(lossesOf([{ ...CHIRP, noise: 4, steps: [{ attenuation: 0, shift: 7 }] }], 'eef').join()).toMatch(
    /noise.*nearest/,
  );
  expect(() => writePatches([PROBE], 'eef')).toThrow(InputError);
});

test('file names are safe and distinct', () => {
  const voices = ['../x', 'Bass', 'BASS', 'Bass', '', 'con'].map((name) => ({ ...PROBE, name }));
  expect(writePatches(voices, 'tfi').map(({ path }) => path)).toEqual(
    ['_x', 'Bass', 'BASS (2)', 'Bass (3)', 'voices', '_con'].map((stem) => `${stem}.tfi`),
  );
});

test("a nameless voice, or a dump named for its game, takes the file's name", () => {
  const names = (format, voices) => withNames({ format, voices }, 'dir/Set.bin').map(({ name }) => name);
  expect(names('opm', [BARE_PROBE, PROBE])).toEqual(['Set 0', 'Probe']);
  expect(names('y12', [PROBE])).toEqual(['Set']);
});

test.each([
  [textFile('', 'a.tfi'), 'a.tfi: the file is empty.'],
  [textFile('Dear reader', 'a.txt'), 'a.txt: it is not a patch file in any format that Megabridge reads.'],
  [textFile('\x01\x02', 'a.tfi'), 'a.tfi: a TFI instrument needs 42 bytes, but there are only 2.'],
  [textFile('x'.repeat(999), 'a.tfi'), 'a.tfi: it has neither the size nor the content of a TFI instrument.'],
  [textFile('// nothing', 'a.opm'), 'a.opm: it holds no voices.'],
  [
    textFile(`[{"steps":0},${'0,'.repeat(20_000)}0]`, 'a.json'),
    'a.json: it holds more than the limit of 20000 voices.',
  ],
  [
    textFile(`[{"steps":${'['.repeat(600_000)}`, 'a.json'),
    'a.json: its JSON has more than the limit of 500000 objects.',
  ],
  [textFile(`\x0b\x03\0${'\x05'.repeat(47)}`, 'a.dmp'), 'a.dmp: it is an envelope for another chip, not FM.'],
  [
    { path: 'a.opm', bytes: new Uint8Array(1_000_001).fill(10) },
    'a.opm: it has more than the limit of 1,000,000 line ends for a patch file.',
  ],
  [{ path: 'a.wopn', bytes: new Uint8Array(2 ** 24 + 1) }, 'a.wopn: it is over the limit of 16 MiB for a patch file.'],
])('bad file %#', (file, sentence) => expect(() => readPatches(file)).toThrow(sentence));

test('any damage ends in playable voices or one sentence', { timeout: 600_000 }, () => {
  const ours = PATCH_FORMATS.flatMap(({ id }) =>
    writePatches([PROBE, CHIRP, BARE_PROBE], id).map((file) => [id, file]),
  );
  const real = hasCorpus
    ? manifest('patches').map(({ format, input }) => [format, corpusFile(`patches/${input}`)])
    : [];
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(64), fc.nat()), fc.nat(255)), { maxLength: 8 });
  const damage = [fc.constantFrom(...ours, ...real), changes, fc.option(fc.nat(), { freq: 2 }), fc.boolean()];
  const property = fc.property(...damage, ([id, file], edits, cut, forced) => {
    const bytes = file.bytes.slice(0, cut === null ? undefined : cut % file.bytes.length);
    for (const [offset, value] of edits) bytes[offset % bytes.length] = value;
    let voices = [];
    try {
      voices = readPatches({ path: file.path, bytes }, forced ? { format: id } : {}).voices.slice(0, 4);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^[^\n]+: [^\n]+\.$/);
    }
    // The JSON reader checks every range.
    if (voices.length > 0) expect(through(voices, 'json')).toEqual(voices);
  });
  fc.assert(property, { seed: 3, numRuns: 10 * RUNS });
});
