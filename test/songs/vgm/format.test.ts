import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { InputError } from '../../../src/files/input-error.ts';
import { format } from '../../../src/songs/vgm/format.ts';
import { renderRawFm } from '../../../src/songs/vgm/raw.ts';
import { writeVgm } from '../../../src/songs/vgm/write.ts';
import { corpusBytes, corpusFolder, hasCorpus } from '../../support/corpus.ts';
import { blockOf, callsOf, hexOf, logOf, noteOf, openSong } from './logs.ts';

const recognises = (bytes) => format.recognises({ file: { path: 'a.bin', bytes }, beside: fileSetOf([]), options: {} });
const factsOf = (song) => Object.fromEntries(song.facts.map(({ label, text }) => [label, text]));

function taggedLog(strings) {
  const text = Buffer.from(strings.map((string) => `${string}\0`).join(''), 'utf16le');
  return logOf('62 66', { 20: 0x102 - 20 }, [...Buffer.from('Gd3 '), 0, 1, 0, 0, text.length, 0, 0, 0, ...text]);
}

describe('opening a log', () => {
  it('finds its length, loop and channels from the commands, whatever the header says', () => {
    const song = openSong(logOf(`${noteOf(4)} 50d0 62 | 63 610001 7f 82 522a90 66`, { 24: 5, 32: 7 }));
    expect(song).toMatchObject({
      title: 'Test',
      region: 'ntsc',
      loopTick: 735,
      endTick: 735 + 882 + 256 + 16 + 2,
      warnings: [],
    });
    expect(song.channels.map(({ name }) => name)).toEqual(['FM5', 'PSG3', 'DAC']);
    expect(structuredClone(song)).toEqual(song);
  });

  it('unpacks gzip under any name, and takes no other gzip for a log', () => {
    const packed = gzipSync(logOf('63 66'));
    expect(openSong(packed, 'song.bin').endTick).toBe(882);
    expect([packed, gzipSync('Vgn  and more'), packed.subarray(0, 9)].map(recognises)).toEqual([true, false, false]);
  });

  it('takes its region from either clock', () => {
    expect(openSong(logOf('63 66', { 44: 7600489 })).region).toBe('pal');
    expect(openSong(logOf('63 66', { 44: 0, 12: 3546893 })).region).toBe('pal');
  });

  it('reads a log of version 1.01, with its FM clock in the old place and one operand for $40', () => {
    const file = logOf('', { 8: 0x101, 12: 0, 16: 7600489, 44: 0 });
    file.set([0x40, 0x00, 0x62, 0x66], 0x40);
    expect(openSong(file)).toMatchObject({ region: 'pal', endTick: 735, warnings: [] });
  });

  it('does not read commands as header fields', () => {
    const file = logOf('', { 52: 0x40 - 52 }).fill(0x62, 0x40, 0xff);
    file[0xff] = 0x66;
    expect(openSong(file).warnings).toEqual([]);
  });

  it('reads its tags as one line each, in Japanese if need be, and accepts fewer than eleven', () => {
    const song = openSong(taggedLog(['', '海の歌', 'A\nGame', '', '', '', '<b>Me</b>']));
    expect(song.title).toBe('海の歌');
    expect(factsOf(song)).toMatchObject({ Game: 'A Game', Author: '<b>Me</b>', Version: '1.71' });
  });

  it.each([
    ['50 90 c1000000 62 66', { 108: 12_500_000 }, /RF5C164 \(Mega CD\) is not supported/],
    ['50 90 a22800 62 66', { 44: 0x40000000 + 7670453 }, /second YM2612 is not supported/],
    ['522800 62 66', { 44: 8_000_000 }, /8000000 Hz.*73 cents flat/],
    ['62 66', { 40: 0x0f0003 }, /PSG is not Sega's/],
    ['6766 40 01000000 00 62 66', {}, /compressed samples/],
    ['62 2a 62 66', {}, /unknown command \$2A at \$0101/],
    ['62 52 28', {}, /cut short/],
    ['62 6766 00 ffffff7f', {}, /cut short/],
    ['62 | 522800 66', {}, /loop takes less than a frame/],
    ['62 66', { 28: 0x7000 }, /loop point is not one of its commands/],
  ])('plays the rest of %s, with a warning', (commands, fields, warning) => {
    const song = openSong(logOf(commands, fields));
    expect(song).toMatchObject({ endTick: 735, loopTick: null, warnings: [expect.stringMatching(warning)] });
  });

  it('cuts a log at thirty minutes', () => {
    const song = openSong(logOf(`${'6144ac'.repeat(1900)} 66`));
    expect(song).toMatchObject({ endTick: 1800 * 44_100, warnings: [expect.stringContaining('30 minutes')] });
  });

  it.each([
    [logOf('62 66').subarray(0, 30), 'it ends inside its VGM header'],
    [logOf('62 66', { 52: 0xffffff00 }), 'it ends before its commands start'],
    [logOf('62 66', { 52: 1 }), 'its commands start inside its header'],
    [logOf('5090 66'), 'the log takes no time'],
    [logOf('540000 62 66', { 48: 3579545 }), 'it has sound only for chips that Megabridge does not play: YM2151'],
    [gzipSync(logOf('62 66')).subarray(0, 30), 'its gzip data is damaged or cut short'],
    [gzipSync('not a log'), 'it does not begin as a VGM log does'],
  ])('refuses bad file %# with its cause', (file, cause) => {
    expect(() => openSong(file, 'Bad.vgz')).toThrow(`Bad.vgz: ${cause}.`);
  });

  it('ends in a song or one sentence, whatever is changed', () => {
    const streams =
      '900002002a 9100000100 9200401f0000 9300 00000000 81 20000000 9001110004 9101030100 920122560000 9501000001';
    const samples = `${blockOf(
      0,
      Array.from({ length: 40 }, (_, at) => at * 37),
    )} ${blockOf(3, [0, 1, 0, 3])}`;
    const seed = logOf(`${samples} ${noteOf(0)} 5090 62 | ${streams} b21401 62 e000000000 8f8f8f 522800 62 9400 66`, {
      20: 0x100,
    });
    const place = fc.oneof(fc.nat(0x40), fc.integer({ min: 0x100, max: seed.length - 1 }));
    const change = fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff)));
    let played = 0;
    const survives = (changes) => {
      const file = seed.slice();
      for (const [at, value] of changes) file[at] = value;
      try {
        const song = openSong(file);
        const edits = new Map(song.voices.map(({ voice }, index) => [index, voice]));
        expect(callsOf(song, 6).every(({ at, args }) => at >= 0 && at < 2300 && args.every(Number.isInteger))).toBe(
          true,
        );
        expect(openSong(writeVgm(song, { frames: 6 }, edits)).endTick, hexOf(file)).toBe(6 * song.program.frameWaits);
        played++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
    fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 8 }), survives), { seed: 1, numRuns });
    expect(played).toBeGreaterThan(numRuns / 2);
    expect(renderRawFm(openSong(seed), 'ym3438', {}).some(Boolean)).toBe(true);
  }, 600_000);
});

describe.skipIf(!hasCorpus)('the logs of the corpus', () => {
  it('all open without a warning', () => {
    const paths = corpusFolder('.').paths.filter((path) => /\.vg[mz]$/.test(path) && !path.includes('random-'));
    expect(paths.length).toBeGreaterThan(150);
    expect(
      paths.flatMap((path) => openSong(corpusBytes(path), path).warnings.map((text) => `${path}: ${text}`)),
    ).toEqual([]);
  });
});
