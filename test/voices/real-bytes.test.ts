// Each writer against the bytes that another program wrote.
import { describe, expect, test } from 'vitest';
import { hexBytes } from '../../src/files/hex.ts';
import { decodeText } from '../../src/files/text.ts';
import { readPatches, writePatches } from '../../src/voices/patch-formats.ts';
import { corpusBytes, corpusFile, hasCorpus } from '../support/corpus.ts';

const rewritten = (path, format) => {
  const patches = readPatches(corpusFile(path));
  return writePatches(patches.voices, format ?? patches.format)[0].bytes;
};
const linesOf = (bytes, pattern) =>
  decodeText(bytes)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => pattern.test(line));

describe.skipIf(!hasCorpus)('writers', () => {
  test.each([
    'patches/smps-voice/tant-r-bank.bin',
    'patches/eif/buzztar.eif',
    'patches/tfi/gleylancer-ssg.tfi',
    'patches/tfi/kick.tfi',
    'patches/vgi/modhorn.vgi',
    'patches/dmp/v11-wahwah.dmp',
    'echo/echo-tester/instruments/piano.eef',
    'echo/blast/instruments/psg3.eef',
  ])('%s comes back byte for byte', (path) => {
    expect(hexBytes(rewritten(path))).toBe(hexBytes(corpusBytes(path)));
  });

  test('a VGI file becomes the EIF file that was shipped with it', () => {
    expect(rewritten('patches/vgi/buzztar.vgi', 'eif')).toEqual(corpusBytes('patches/eif/buzztar.eif'));
  });

  test.each([
    ['y12/battletoads-high-bass.y12', 'the copies of its title', 0, 96],
    ['fui/new181-dodo.fui', 'its macros and one flag', 0, 32],
    ['fui/new181-dodo.fui', 'its macros and one flag', 33, 65],
    ['opni/v2-koto.opni', 'its times', 0, 79],
    ['wopn/v2-tomsoft.wopn', "its first entry's times", 0, 151],
  ])('%s comes back but for %s', (path, _, from, to) => {
    const [ours, real] = [rewritten(`patches/${path}`), corpusBytes(`patches/${path}`)];
    expect(hexBytes(ours.subarray(from, to))).toBe(hexBytes(real.subarray(from, to)));
  });

  test('a WOPN bank keeps its size and the place of its last voice', () => {
    const path = 'patches/wopn/v2-tomsoft.wopn';
    const last = (bytes) => [bytes.length, hexBytes(bytes.subarray(86 + 127 * 69).subarray(0, 65))];
    expect(last(rewritten(path))).toEqual(last(corpusBytes(path)));
  });

  test("a GYB bank's first entry and first map are those of a real one", () => {
    const path = 'patches/gyb/v3-instruments.gyb';
    const parts = (bytes) => {
      const view = new DataView(bytes.buffer);
      const [size, banks, maps] = [4, 8, 12].map((offset) => view.getUint32(offset, true));
      const entry = bytes.subarray(banks + 2, banks + 2 + bytes[banks + 2]);
      return [hexBytes(bytes.subarray(0, 3)), size - bytes.length, hexBytes(entry), maps, bytes[maps], bytes[maps + 4]];
    };
    expect(parts(rewritten(path))).toEqual(parts(corpusBytes(path)));
  });

  test('a GENM bank comes back but for its line ends', () => {
    const path = 'patches/genm/street-fighter-2.genm';
    expect(decodeText(rewritten(path))).toBe(decodeText(corpusBytes(path)));
  });

  test('an OPM bank has the lines of the real one', () => {
    const path = 'patches/opm/go-straight.opm';
    const ours = linesOf(rewritten(path), /^(\/\/MiOPM|@|CH|LFO|[MC]\d)/);
    expect(ours).toEqual(linesOf(corpusBytes(path), /^(\/\/MiOPM|@|CH|LFO|[MC]\d)/).slice(0, ours.length));
    expect(ours).toHaveLength(1 + 33 * 7);
  });

  test("SMPS2ASM text has the disassembly's lines, with the carriers' marks spelled out", () => {
    const path = 'smps/sonic1/asm/Mus81 - GHZ.asm';
    const voiceLines = /^(smpsVc(?!TotalLevel)|;\t(Voice|\$))/;
    expect(linesOf(rewritten(path), voiceLines)).toEqual(linesOf(corpusBytes(path), voiceLines));
    const levels = (bytes) =>
      linesOf(bytes, /TotalLevel/).map((line) => line.replace(/\$(\w\w)/g, (_, tl) => `0x${tl}` & 127));
    expect(levels(rewritten(path))).toEqual(levels(corpusBytes(path)));
  });
});
