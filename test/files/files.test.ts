import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { clockTime } from '../../src/basics/clock-time.ts';
import { gunzip, unzip } from '../../src/files/archive.ts';
import { fileAt, fileSetOf, findFile, rationed } from '../../src/files/file-set.ts';
import { InputError, reading, sentenceOf } from '../../src/files/input-error.ts';
import { MAX_UNPACKED_BYTES } from '../../src/files/limits.ts';
import { inListOrder, safeFileName } from '../../src/files/paths.ts';
import { decodeName, decodeText } from '../../src/files/text.ts';
import { encodeWav } from '../../src/files/wav.ts';
import { bytes } from '../support/corpus.ts';

const FUZZ = { seed: 2612, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

describe('text', () => {
  const text = 'Café au lait\nzwölf\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a BOM and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['CR CR LF', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a BOM', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('reads %s', (_name, saved) => expect(decodeText(saved)).toBe(text));

  test('keeps the accents of UTF-8 that has one stray byte', () => {
    expect(decodeText(Buffer.concat([Buffer.from('été à Köln '), bytes('A9')]))).toBe('été à Köln \ufffd');
  });

  test.each([
    ['UTF-8', Buffer.from('ベース\n')],
    ['Shift-JIS', bytes('83 78 81 5B 83 58 0A')],
  ])('tells %s that begins late in a long file, and runs on', (_name, line) => {
    const file = Buffer.concat([Buffer.alloc(100_000, 'plain\n'), ...new Array(20_000).fill(line)]);
    expect(decodeText(file).slice(100_000)).toBe('ベース\n'.repeat(20_000));
  });

  test('tells Shift-JIS from Windows-1252 that is also valid Shift-JIS', () => {
    expect(decodeName(bytes('83 78 81 5B 83 58 00 41'))).toBe('ベース');
    expect(decodeName(Buffer.from('Pokémon', 'latin1'))).toBe('Pokémon');
  });
});

describe('archives', () => {
  test('a zip is a folder of its own name, without clutter, and no entry climbs out of it', () => {
    const zip = zipSync({ 'a/b.smp': bytes('01'), '__MACOSX/a/._b.smp': bytes('02'), '../../x': bytes('03') });
    expect(unzip({ path: 'rips.zip', bytes: zip }).map(({ path }) => path)).toEqual([
      'rips.zip/a/b.smp',
      'rips.zip/_/_/x',
    ]);
  });

  test('what unpacks past the limits is refused', () => {
    const zip = Buffer.from(zipSync({ big: randomBytes(200_000) }));
    zip.writeUInt32LE(MAX_UNPACKED_BYTES + 1, zip.lastIndexOf('PK\x01\x02') + 24);
    expect(() => unzip({ path: 'a.zip', bytes: zip })).toThrow('more than the limit of 128 MiB');
    const many = Object.fromEntries(Array.from({ length: 20_001 }, (_, index) => [`f${index}`, new Uint8Array()]));
    expect(() => unzip({ path: 'a.zip', bytes: zipSync(many, { level: 0 }) })).toThrow('limit of 20000 files');
    const member = gzipSync(new Uint8Array(MAX_UNPACKED_BYTES / 32));
    expect(() => gunzip(Buffer.concat(new Array(17).fill(member)))).toThrow('more than the limit of 64 MiB');
  });

  test('a damaged one gives files or a cause', () => {
    const content = Uint8Array.from({ length: 600 }, (_, at) => (at * at) % 7);
    const readers = [
      [gzipSync(content), gunzip],
      [zipSync({ a: content, b: content }), (zip) => unzip({ path: 'a.zip', bytes: zip })],
    ];
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...readers), damage, fc.nat(30), ([whole, read], changes, cut) => {
        const damaged = whole.slice(0, cut < 10 ? -cut - 1 : undefined);
        for (const [at, value] of changes) damaged[at % damaged.length] = value;
        try {
          read(damaged);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      FUZZ,
    );
  });
});

test('side data is found in any case and slash, and by name alone where folders were lost', () => {
  const files = fileSetOf(
    ['game/DAC/Kick.bin', 'other/deep/Snare.bin', 'game/snare.BIN'].map((path) => ({ path, bytes: bytes('') })),
  );
  expect(fileAt(files, 'game/songs', '..\\dac\\KICK.BIN')?.path).toBe('game/DAC/Kick.bin');
  expect(fileAt(files, 'game', 'DAC/snare.bin')).toBeUndefined();
  expect(findFile(files, 'game', 'DAC/snare.bin')?.path).toBe('game/snare.BIN');
});

test('rationed side data is read once, and is empty once the ration is used up', () => {
  const reads = [];
  const read = (path) => {
    reads.push(path);
    return new Uint8Array(6);
  };
  const files = rationed({ paths: ['a', 'b', 'c'], read }, 10);
  expect([...'aabca'].map((path) => files.read(path).length)).toEqual([6, 6, 6, 0, 6]);
  expect(reads).toEqual(['a', 'b']);
});

test('any name becomes one plain file name', () => {
  expect(['../x', '<img src=x>', 'CON', '..', 'a\nb'].map(safeFileName)).toEqual([
    '_x',
    '_img src=x_',
    '_CON',
    'untitled',
    'a b',
  ]);
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (name) => /^[^./\\\0][^/\\\0]*$/.test(safeFileName(name))),
    FUZZ,
  );
});

test('files are listed by their numbers, hex or decimal', () => {
  for (const order of [
    ['a/07 x.s3k', 'a/0C x.s3k', 'a/10 x.s3k', 'a/21 x.s3k', 'a/2A x.s3k'],
    ['track 2.mid', 'track 10.mid'],
    ['9 x.mid', '99 x.mid', '100 x.mid'],
  ])
    expect(inListOrder(order.toReversed())).toEqual(order);
});

test('a bug of ours names the file, and shows nothing of JavaScript', () => {
  const bug = () => undefined.length;
  expect(() => reading('outer.zip', () => reading('a.smp', bug))).toThrow(/^a\.smp: [^:]*fault in Megabridge\.$/);
  expect(sentenceOf(new RangeError('Array buffer allocation failed'))).not.toContain('buffer');
});

test('a WAV file has the canonical header', () => {
  expect(encodeWav([Int16Array.of(1, -2), Int16Array.of(256, 0)], 44_100, 2)).toEqual(
    bytes(
      '52494646 2C000000 57415645 666D7420 10000000 0100 0200 44AC0000 10B10200 0400 1000 64617461 08000000 0100 FEFF 0001 0000',
    ),
  );
});

test('times read as on a clock', () => {
  expect([clockTime(5), clockTime(59.99), clockTime(83.46, 1), clockTime(600)]).toEqual([
    '0:05',
    '0:59',
    '1:23.4',
    '10:00',
  ]);
});
