import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { format } from '../../../src/songs/smps/format.ts';
import { CORPUS, corpusBytes, corpusFile, corpusFolder, hasCorpus, manifest } from '../../support/corpus.ts';
import { firstDifference, framesOfSong, framesOfVgm, sampleFrames } from '../../support/frames.ts';

/** Some seconds of each song, and the whole of most effects. */
const TRACE_BYTES = Number(process.env.TRACE_BYTES ?? 9000);

function open(entry, beside) {
  const source = { file: corpusFile(`smps/${entry.input}`), beside, options: {} };
  expect(format.recognises(source)).toBe(true);
  const album = format.open(source);
  return album.load(album.entries[0]);
}

describe.skipIf(!hasCorpus)('the songs of the eight games', () => {
  const beside = hasCorpus && corpusFolder('smps');

  it.each(manifest('smps'))('$input is identified in its folder and plays as on the real driver', (entry) => {
    const song = open(entry, beside);
    expect([song.format, song.kind]).toEqual([entry.format, entry.kind === 'sfx' ? 'effect' : 'music']);
    const wanted = framesOfVgm(gunzipSync(corpusBytes(`smps/${entry.trace}`)).subarray(0, TRACE_BYTES));
    const found = framesOfSong(song, wanted.length);
    expect(firstDifference(wanted, found)).toBeUndefined();
    const starts = JSON.parse(
      new TextDecoder().decode(corpusBytes(`smps/${entry.trace.replace('.vgz', '.dac.json')}`)),
    );
    expect(sampleFrames(found)).toEqual(
      [...new Set(starts.map(([frame]) => frame))].filter((frame) => frame < wanted.length),
    );
  });

  it('finds the driver and the load address of each song from its bytes alone', () => {
    const dialect = (id) => id.replace(/s3d?$/, 'sk');
    for (const entry of manifest('smps').filter(({ kind }) => kind === 'music')) {
      const file = { path: 'song', bytes: corpusBytes(`smps/${entry.input}`) };
      const album = format.open({ file, beside: fileSetOf([]), options: {} });
      expect(dialect(album.format), entry.input).toBe(dialect(entry.format));
      if (entry.base) expect(album.load(album.entries[0]).program.base, entry.input).toBe(entry.base);
    }
  });

  it('claims no file of another format', () => {
    const others = ['echo', 'patches', 'saturn', 'smdl', 'v3', 'ym2612'].filter((suite) =>
      existsSync(join(CORPUS, suite)),
    );
    const claimed = others
      .flatMap((suite) => corpusFolder(suite).paths)
      .filter((path) => format.recognises({ file: corpusFile(path), beside, options: {} }));
    expect(claimed).toEqual([]);
  });
});
