import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../src/files/archive.ts';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { format } from '../../../src/songs/saturn/format.ts';
import { curveAt } from '../../../src/songs/saturn/layer.ts';
import { scan } from '../../../src/songs/saturn/layout.ts';
import { readBank } from '../../../src/songs/score/banks.ts';
import { samplesOf } from '../../../src/voices/sampled.ts';
import { bytes, corpusBytes, hasCorpus } from '../../support/corpus.ts';
import { loadSong, perform, sourceOf } from '../score/support.ts';
import { mapBytes, sequenceBytes, toneBytes } from './files.ts';

/** Program 0 of bank 3 on one channel, and of bank 1 on another. */
const SONG = sequenceBytes('B0 20 03 00 C0 00 00 B1 20 01 00 C1 00 00 00 3C 64 10 00 01 3C 64 10 00 83');
/** Banks that can be told apart by their bend range. */
const bank = (range, size = 0x400) => toneBytes([{ layers: [{}], range }], { size });
const rangesOf = ({ voices }) => Object.fromEntries(voices.map(({ label, voice }) => [label, voice.bendRange]));
const voicesOf = (file) => readBank({ path: 'BANK.TON', bytes: file }, fileSetOf([]));
const zonesOf = (layers, options) => voicesOf(toneBytes([layers], options))[0].voice.zones;

describe("a Saturn song's tone banks", () => {
  const combined = concatBytes([bank(5), bank(7), SONG]);

  it('uses its namesake for every number, and stand-ins without one', () => {
    const others = [
      { path: 'A.TON', bytes: bank(9) },
      { path: 'tune.ton', bytes: bank(5) },
    ];
    const tune = loadSong(format, sourceOf('TUNE.SEQ', SONG, others));
    expect([rangesOf(tune), tune.warnings]).toEqual([{ '1:$00': 5, '3:$00': 5 }, []]);
    const bare = loadSong(format, sourceOf('TUNE.SEQ', SONG));
    expect(bare.voices.map(({ standIn, voice }) => [standIn, voice.kind])).toEqual([
      [true, 'fm'],
      [true, 'fm'],
    ]);
    expect(bare.warnings).toEqual([expect.stringMatching(/TUNE\.TON/)]);
  });

  it('doubts a bank from another folder, and one that lacks a program', () => {
    const warningsWith = (path, song) =>
      loadSong(format, sourceOf('a/TUNE.SEQ', song, [{ path, bytes: bank(5) }])).warnings;
    expect(warningsWith('a/X.TON', SONG)).toEqual([]);
    expect(warningsWith('b/X.TON', SONG)[0]).toMatch(/X\.TON is a guess/);
    const secondProgram = sequenceBytes('B0 20 00 00 C0 01 00 00 3C 64 10 00 83');
    expect(warningsWith('a/X.TON', secondProgram)).toEqual([expect.stringMatching(/X\.TON lacks programs/)]);
  });

  it('numbers those of a combined file in order, as a guess that the user can change', () => {
    expect(format.recognises(sourceOf('ALL.BIN', combined))).toBe(true);
    const tune = loadSong(format, sourceOf('ALL.SND', combined));
    expect(rangesOf(tune)).toEqual({ '1:$00': 5, '3:$00': 7 });
    expect(tune.warnings).toContainEqual(expect.stringMatching(/number 3, so ALL\.SND at \$00400 is a guess/));
    const [first, second] = tune.choices;
    const choices = { [first.id]: second.value, [second.id]: second.options.at(-1).value };
    const chosen = loadSong(format, sourceOf('ALL.SND', combined, [], { choices }));
    expect([rangesOf(chosen), chosen.warnings]).toEqual([{ '1:$00': 7, '3:$00': undefined }, []]);
  });

  it("numbers them by all the file's songs, not only the one that plays", () => {
    const songs = sequenceBytes('B0 20 00 00 C0 00 00 83', 'B0 20 01 00 C0 00 00 00 3C 64 10 00 83');
    expect(rangesOf(loadSong(format, sourceOf('ALL.SND', concatBytes([bank(5), bank(7), songs])), 1))).toEqual({
      '1:$00': 7,
    });
  });

  it('follows an area map, beside the file or in an image of sound RAM', () => {
    const map = mapBytes([0x03, 0xb000, 0x400], [0x01, 0xb400, 0x400], [0x10, 0xb800, 0x100]);
    const image = new Uint8Array(0xc000);
    image.set(map, 0x500);
    image.set(combined, 0xb000);
    for (const source of [sourceOf('ALL.SND', combined, [{ path: 'X.MAP', bytes: map }]), sourceOf('RAM.BIN', image)]) {
      const tune = loadSong(format, source);
      expect([rangesOf(tune), tune.warnings]).toEqual([{ '1:$00': 7, '3:$00': 5 }, []]);
    }
  });

  it("matches separate files to a map's areas by their size", () => {
    const map = { path: 'X.MAP', bytes: mapBytes([0x03, 0xb000, 0x200], [0x01, 0xb400, 0x300]) };
    const files = [map, { path: 'A.TON', bytes: bank(5, 0x200) }, { path: 'B.TON', bytes: bank(7, 0x300) }];
    expect(rangesOf(loadSong(format, sourceOf('TUNE.SEQ', SONG, files)))).toEqual({ '1:$00': 7, '3:$00': 5 });
  });

  it('names the voices of a file laid out as Sonic Jam is', () => {
    const at = (...offsets) => offsets.map((offset) => ({ offset }));
    const kit = at(0x6a7c, 0x73b2, 0x8d54, 0xb18a);
    const music = toneBytes([at(0x4a6, 0x2d5e), at(0x2611e, 0x29830), kit, at(0xff92)], { size: 0x2f2b0 });
    const effects = [0x2f94e, 0x2fede, 0x311fe, 0x3234e, 0x3294e, 0x32bb0, 0x46e64, 0x4c720];
    const file = concatBytes([
      music,
      toneBytes(
        effects.map((address) => at(address - 0x2f2b0)),
        { size: 0x1fade },
      ),
      SONG,
    ]);
    const voices = voicesOf(file);
    expect(voices.slice(0, 4).map(({ voice, generalMidi }) => [voice.name, generalMidi.program ?? 'drums'])).toEqual([
      ['Flute', 73],
      ['Voice oohs + Electric piano', 53],
      ['Drum kit', 'drums'],
      ['Bass guitar', 33],
    ]);
    expect(samplesOf(voices[0].voice).map(({ name }) => name)).toEqual(['Flute (low)', 'Flute (high)']);
    expect(voices.at(-1).voice.name).toBe('Jump');
    expect(loadSong(format, sourceOf('SWORLD.SND', file)).voices.map(({ voice }) => voice.name)).toEqual([
      'Flute',
      'Menu cancel',
    ]);
    expect(voicesOf(toneBytes([at(0x4a6)], { size: 0x1000 }))[0].voice.name).toBe('BANK $00');
  });

  it.skipIf(!hasCorpus)('finds real banks that are joined end to end, and nothing else', () => {
    const parts = ['BGM01.TON', 'SE.TON', 'boottone.bin', 'BGM01.SEQ'].map((name) => corpusBytes(`saturn/${name}`));
    const file = concatBytes(parts);
    const { toneBanks, sequenceBanks } = scan(file);
    expect(toneBanks.map(({ offset, voices }) => [offset, voices.length])).toEqual([
      [0, 15],
      [194730, 70],
      [260450, 13],
    ]);
    expect(sequenceBanks.map(({ offset }) => offset)).toEqual([280676]);
    const tune = loadSong(format, sourceOf('SWORLD.SND', file));
    expect(perform(tune).notes).toHaveLength(2159);
    expect(tune.voices.every(({ voice }) => voice.zones.length > 0)).toBe(true);
  });
});

describe('Saturn layers', () => {
  it('writes out every kind of loop as a forward one', () => {
    const waveOf = (flags) =>
      zonesOf([{ flags: flags | 0x10_0000, loopStart: 1, length: 4 }], { samples: [1, 2, 3, 4] })[0].wave;
    const shapes = [0, 1, 2, 3]
      .map((mode) => waveOf(mode << 21))
      .map(({ samples, loop }) => `${samples.map((value) => value >> 8)} ${loop?.start}`);
    expect(shapes).toEqual(['1,2,3,4 undefined', '1,2,3,4 1', '1,4,3,2 1', '1,2,3,4,4,3,2 1']);
    expect(waveOf(1 << 26).samples[0]).toBe(-32512);
  });

  it('leaves out layers without keys, sample or output, and plays dry those that only feed the effects', () => {
    const zones = zonesOf([{ keys: [5, 4] }, { offset: 0 }, { output: 0 }, { output: 0, send: 6 }, { flags: 1 << 23 }]);
    expect(zones.map(({ gain, pitched }) => [gain, pitched])).toEqual([
      [0.5, true],
      [1, false],
    ]);
  });

  it('follows each kind of slope in a velocity curve', () => {
    const rising = bytes('19 10 36 02 31 66 13 5D 7A 00');
    expect([0, 10, 20, 61, 127].map((velocity) => curveAt(rising, velocity))).toEqual([1, 30, 58, 108, 122]);
    const falling = bytes('04 10 7F 15 20 70 06 30 60 1F');
    expect([8, 26, 42, 58, 127].map((velocity) => curveAt(falling, velocity))).toEqual([1, 122, 102, 66, 1]);
  });

  it('refuses a sample that runs past the file', () => {
    expect(() => zonesOf([{ length: 33 }])).toThrow(/^BANK\.TON: the sample at \$00058 runs past the end/);
  });
});
