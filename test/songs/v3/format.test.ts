import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { files as demoFiles } from '../../../demos/v3/index.ts';
import { hex } from '../../../src/files/hex.ts';
import { InputError } from '../../../src/files/input-error.ts';
import { encodeText } from '../../../src/files/text.ts';
import { openAlbum } from '../../../src/songs/open.ts';
import { format } from '../../../src/songs/v3/format.ts';
import { createDriver } from '../../../src/songs/v3/play.ts';
import { bytes } from '../../support/corpus.ts';
import { StrictOutput } from '../../support/write-log.ts';
import { bank, effect, load, play, song, sourceOf } from './support.ts';

const TUNE = song({ DAC: 'EA FF 81 FF 00', FM1: 'E0 01 81 FF 00', Noise: 'E0 03 81 FF 00' });
const BEEP = effect({ PSG1: '81 FF 00' });
const FILE = bank([TUNE, [], TUNE], [BEEP]);
const labels = ({ voices }) => voices.map(({ label }) => label);

function withDriver(data, before = 0x200, after = 0) {
  const file = new Uint8Array(before + 0x3000 + data.length + after).fill(0x4e);
  file.set([...bytes('20 01 06 04 04 14 0F 05'), ...encodeText('V303F ')], before + 0x14);
  file.set(data, before + 0x3000);
  return file;
}

describe('a bank', () => {
  test('lists its music and effects by request number', () => {
    expect(openAlbum(sourceOf(FILE)).entries).toEqual([
      { title: 'Music $80', kind: 'music', number: 0 },
      { title: 'Music $82', kind: 'music', number: 2 },
      { title: 'Effect $01', kind: 'effect', number: 0 },
    ]);
  });

  test('gives its timbres, then its kits, then the envelopes in use', () => {
    const loaded = load(FILE);
    const [, timbre, drums, pcm, , envelope] = loaded.voices.map(({ voice }) => voice);
    expect(labels(loaded)).toEqual(['$00', '$01', 'FM drums', 'PCM samples', 'PWM samples', 'Envelope $03']);
    expect(timbre.operators.map(({ mul }) => mul)).toEqual([1, 3, 2, 4]);
    expect(drums.drums).toEqual([{ key: 0, sound: timbre, pitch: 0x45, attenuation: 5, pan: 0, group: 0 }]);
    expect(pcm.drums.map(({ key }) => key)).toEqual([0, 1]);
    expect(envelope).toMatchObject({ noise: 4, loop: 1, steps: [0, 1, 2].map((attenuation) => ({ attenuation })) });
    expect(structuredClone(loaded)).toEqual(loaded);
  });

  test.each([0, 1, 2])('a song may have %i PCM slots', (slots) => {
    expect(load(bank([song({ FM2: '81 FF 00' }, 0x100, slots)])).channels).toEqual([{ id: 1, name: 'FM2' }]);
  });

  test('after a driver it has the driver’s PCM type; in a ROM only the timbres in use', () => {
    expect(load(FILE).choices[0].value).toBe('linear');
    expect(load(withDriver(FILE)).choices[0].value).toBe('delta');
    expect(labels(load(withDriver(FILE))).slice(0, 3)).toEqual(['$00', '$01', 'FM drums']);
    expect(labels(load(withDriver(FILE, 0x4000, 0x4000))).slice(0, 2)).toEqual(['$01', 'FM drums']);
  });

  test('saves with only the edited bytes changed', () => {
    const file = withDriver(FILE);
    const album = openAlbum(sourceOf(file));
    const { voice } = album.load(album.entries[0]).voices[0];
    const operators = voice.operators.with(3, { ...voice.operators[3], tl: 9 });
    const saved = album.save(album.entries[0], new Map([[0, { ...voice, operators }]]));
    expect([...saved.entries()].filter(([at, byte]) => byte !== file[at])).toEqual([[file.length - 26, 0x89]]);
    expect(album.save(album.entries[0], new Map([[0, voice]]))).toEqual(file);
  });

  test('saves an edited envelope in its own table, and refuses a stand-in', () => {
    const album = openAlbum(sourceOf(FILE));
    const edited = {
      ...load(FILE).voices[5].voice,
      steps: [3, 15].map((attenuation) => ({ attenuation, shift: 0 })),
      loop: null,
    };
    expect(load(album.save(album.entries[0], new Map([[5, edited]]))).voices[5].voice).toEqual(edited);
    const lacking = openAlbum(sourceOf(bank([song({ FM1: 'E0 09 81 FF 00' })])));
    const edits = new Map([[2, load(FILE).voices[0].voice]]);
    expect(() => lacking.save(lacking.entries[0], edits)).toThrow(
      'bank.bin: the bank has no place for the edited voice $09.',
    );
  });
});

describe('a lone file', () => {
  test('takes its tables from the first bank beside it', () => {
    const beside = ['notes.txt', 'b.bin', 'a.bin'].map((path) => ({
      path,
      bytes: path.endsWith('bin') ? FILE : encodeText('V3'),
    }));
    const loaded = load(TUNE, {}, 0, beside);
    expect([loaded.facts[0].text, loaded.warnings, loaded.savable]).toEqual(['a.bin', [], false]);
    expect(loaded.voices).toEqual(load(FILE).voices);
  });

  test('can request that bank’s effects', () => {
    const beside = [{ path: 'a.bin', bytes: bank([TUNE], [effect({ FM5: '81 04 FF 00' })]) }];
    const loaded = load(song({ FM1: 'C1 01 81 10 FF 00' }), {}, 0, beside);
    expect(loaded.channels.map(({ name }) => name)).toEqual(['FM1', 'FM5']);
  });

  test('leaves the bank in another game’s folder alone', () => {
    const source = sourceOf(TUNE, {}, [{ path: 'theirs/a.bin', bytes: FILE }]);
    const album = openAlbum({ ...source, file: { ...source.file, path: 'mine/tune.bin' } });
    expect(album.load(album.entries[0]).warnings[0]).toContain('No bank');
  });

  test('plays on factory voices without one', () => {
    const { song: loaded, step } = play(TUNE);
    expect(loaded.voices).toMatchObject([{ label: '$01', standIn: true }]);
    expect(loaded.warnings).toContain('Factory voices stand in for the missing timbres: $01.');
    expect(step().writes).toContain('0:28=F0');
  });

  test('is recognised only by an exact fit, unless the format is named', () => {
    const oddTempo = TUNE.with(3, 0x77);
    expect([TUNE, BEEP, oddTempo].map((file) => format.recognises(sourceOf(file)))).toEqual([true, true, false]);
    expect([load(oddTempo).kind, load(BEEP).kind]).toEqual(['music', 'effect']);
  });
});

describe('damage', () => {
  test.each([
    ['81 01 ED', 2, 'the byte is no command'],
    ['81 01 F4', 2, 'a return has no call'],
    ['81 01 F3 00 42', 2, 'calls nest more than 16 deep'],
    ['81 01 F6 02', 2, 'a repeat ends that never began'],
    ['81 01 F0 00 00 00 00', 2, 'the tempo is 0'],
    ['81 01 FE FF 01', 3, 'a loop takes no time'],
    ['81 01 E5 00', 2, 'the track runs past the end of its data'],
  ])('%s ends its track with a warning', (track, at, cause) => {
    const loaded = load(bank([song({ FM1: track })]));
    const offset = hex(loaded.listings[0].lines[0].offset + at, 4);
    expect([loaded.warnings, loaded.endTick]).toEqual([[`FM1 stops at offset ${offset}, where ${cause}.`], 1]);
  });

  test('a cut bank is still recognised, and says where it ends', () => {
    const album = openAlbum(sourceOf(FILE.subarray(0, 0x200)));
    expect(album.load(album.entries[0]).warnings[0]).toBe('The bank is cut short at offset $0200.');
    expect(() => openAlbum(sourceOf(FILE.subarray(0, 0x40)))).toThrow(
      'bank.bin: the bank is cut short at offset $0040, before its first sound.',
    );
  });

  test('a damaged header spoils only its own entry', () => {
    const album = openAlbum(sourceOf(bank([TUNE.with(0, 0x70), TUNE])));
    expect(() => album.load(album.entries[0])).toThrow(
      /^bank.bin: the header at offset \$\w{4} has an impossible tempo\.$/,
    );
    expect(album.load(album.entries[1]).warnings).toEqual([]);
  });

  test('a driver with no data that we know says so', () => {
    expect(() => openAlbum(sourceOf(withDriver([])))).toThrow(
      'bank.bin: the data of the V3 driver at offset $0200 was not recognised.',
    );
  });

  test('a song of days is cut', () => {
    const loaded = load(bank([song({ FM1: 'FB FC FD 80 00 F7 00 F6 00 F5 00 FF 00' })]));
    expect(loaded.endTick / 59.92 / 60).toBeCloseTo(30, 1);
    expect(loaded.warnings[0]).toMatch(/limit on a song’s length/);
  });

  test('a song is cut at 300,000 notes', () => {
    const track = 'FB FC FD 81 01 F7 00 F6 00 F5 00 FF 00';
    const loaded = load(bank([song({ PSG1: track, PSG2: track, PSG3: track, Noise: track }, 0x100)]));
    expect([loaded.endTick, loaded.warnings.length]).toEqual([300_000 / 4 - 1, 1]);
  });

  test('PWM records that share their bytes come to no more than 16 MiB', () => {
    const record = [...bytes('00000200 00100000 00000000 00000800')];
    const records = Array(32).fill(record).flat();
    const file = new Uint8Array(0x110000);
    file.set([...bytes('00000000 00000020 00100400'), ...Array(20).fill(0), ...records]);
    file.set([...bytes('00000004'), ...TUNE], 0x100400);
    const loaded = load(file);
    expect(loaded.program.bank.pwm.filter(Boolean)).toHaveLength(16);
    expect(loaded.warnings[0]).toBe('The sample record at offset $0120 is damaged or cut short.');
  });

  test('the search for a lone song’s bank ends behind eight drivers', () => {
    const driverAlone = withDriver([]);
    const beside = (count) => [
      ...Array.from({ length: count }, (_, index) => ({ path: `a${index}.bin`, bytes: driverAlone })),
      { path: 'b.bin', bytes: withDriver(FILE) },
    ];
    expect([7, 8].map((count) => load(TUNE, {}, 0, beside(count)).facts[0].text)).toEqual(['b.bin', 'None']);
  });

  test('any mutation ends in sounds that play or an InputError', () => {
    const [{ bytes: demo }] = demoFiles();
    const view = new DataView(demo.buffer);
    const [songs, tables] = [view.getUint32(8), view.getUint32(16)];
    const place = fc.oneof(
      fc.nat(400),
      fc.integer({ min: songs, max: tables + 40 }),
      fc.integer({ min: songs, max: tables }),
    );
    const edits = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 30 });
    const mutated = fc.tuple(edits, fc.nat(4 * demo.length)).map(([changes, length]) => {
      const copy = demo.slice();
      for (const [at, value] of changes) copy[at] = value;
      return copy.subarray(0, length);
    });
    const commands = fc.array(
      fc.oneof(fc.nat(0x8c), fc.integer({ min: 0xe0, max: 0xff }), fc.integer({ min: 0xc0, max: 0xc6 })),
      { maxLength: 60 },
    );
    const track = commands.map((list) => `${Buffer.from(list).toString('hex')} 81 FF 01`);
    const generated = fc
      .array(track, { minLength: 5, maxLength: 5 })
      .map(([a, b, c, d, e]) => bank([song({ FM3: a, Noise: b, PWM1: c })], [effect({ FM3: d, DAC: e })]));
    const attempt = (act) => {
      try {
        act();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    const run = (file) => {
      format.recognises(sourceOf(file));
      const album = format.open(sourceOf(file));
      for (const entry of album.entries.slice(0, 4)) {
        attempt(() => {
          const player = createDriver(album.load(entry).program, new StrictOutput());
          for (let frame = 0; frame < 400; frame++) player.step();
          expect(player.tickRate).toBeGreaterThan(0);
        });
      }
    };
    const property = fc.property(fc.oneof(mutated, generated, fc.uint8Array({ maxLength: 200 })), (file) =>
      attempt(() => run(file)),
    );
    fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 100), seed: 3 });
  });
});

test('the demo is eight looping bars and two effects, with nothing missing', () => {
  const album = openAlbum(sourceOf(demoFiles()[0].bytes));
  const [music, ...effects] = album.entries.map(album.load);
  expect(music).toMatchObject({ loopTick: 0, endTick: 8 * 4 * 24, warnings: [] });
  expect(effects).toMatchObject([0, 1].map(() => ({ kind: 'effect', loopTick: null, warnings: [] })));
});
