import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { guessPatches, readPatches, recognisePatches } from '../../src/voices/patch-formats.ts';
import { CORPUS, corpusBytes, corpusFile, corpusFolder, hasCorpus, manifest } from '../support/corpus.ts';

describe.skipIf(!hasCorpus)('real patch files', () => {
  test.each(manifest('patches'))('$input reads as another program reads it, even without its name', (entry) => {
    const bytes = corpusBytes(`patches/${entry.input}`);
    for (const path of [entry.input, 'unnamed']) {
      const { format, voices } = readPatches({ path, bytes });
      expect(format).toBe(entry.format);
      expect(voices).toHaveLength(entry.count);
      expect(voices.slice(0, entry.voices.length)).toMatchObject(entry.voices);
    }
  });

  test("Echo's instruments are told by their content", () => {
    const paths = corpusFolder('echo').paths.filter((path) => /\.e[ie]f$/.test(path));
    expect(paths.length).toBeGreaterThan(20);
    for (const path of paths) {
      const file = { path: 'unnamed', bytes: corpusBytes(path) };
      expect((recognisePatches(file) ?? guessPatches(file))?.id, path).toBe(path.slice(-3));
    }
  });

  test('no sample, list or manifest is even guessed to be one', () => {
    const paths = [
      ...corpusFolder('echo').paths.filter((path) => /\.(ewf|txt|json)$/.test(path)),
      'patches/manifest.json',
    ];
    expect(paths.filter((path) => recognisePatches(corpusFile(path)) ?? guessPatches(corpusFile(path)))).toEqual([]);
  });

  test('no song is taken for a patch file', () => {
    const songs = readdirSync(CORPUS)
      .filter((suite) => suite !== 'patches' && statSync(join(CORPUS, suite)).isDirectory())
      .flatMap((suite) => manifest(suite).map(({ input }) => `${suite}/${input}`));
    expect(songs.length).toBeGreaterThan(100);
    expect([...new Set(songs)].filter((path) => recognisePatches(corpusFile(path)))).toEqual([]);
  });
});
