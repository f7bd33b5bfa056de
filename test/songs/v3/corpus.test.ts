import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { format } from '../../../src/songs/v3/format.ts';
import { CHANNEL_IDS } from '../../../src/songs/v3/program.ts';
import { CORPUS, corpusBytes, corpusFile, corpusFolder, hasCorpus, manifest } from '../../support/corpus.ts';
import { firstDifference, framesOfSong, framesOfVgm } from '../../support/frames.ts';

/** `[frame, channel ID, record, attenuation, pan]` for each sample start. */
function tracedSamples(trace) {
  const path = `v3/${trace.replace('.vgz', '.samples.json')}`;
  return existsSync(`${CORPUS}/${path}`) ? JSON.parse(Buffer.from(corpusBytes(path)).toString()) : [];
}

function withGains([frame, id, record, attenuation, pan]) {
  const gain = attenuation === 127 ? 0 : 16 * (16 - (attenuation >> 3));
  const sides = [(127 - pan) / 63, pan / 64].map((share) => Math.round(gain * Math.min(1, share)));
  return [frame, id, record, ...sides];
}

describe.skipIf(!hasCorpus)('against the traces derived from the rulings', () => {
  test.each(manifest('v3'))('$trace', ({ input, kind, song: number = 0, trace }) => {
    const album = format.open({ file: corpusFile(`v3/${input}`), beside: corpusFolder('v3'), options: {} });
    const song = album.load(
      album.entries.find((entry) => entry.number === number && (entry.kind === 'effect') === (kind === 'sfx')),
    );
    const wanted = framesOfVgm(corpusBytes(`v3/${trace}`));
    const found = framesOfSong(song, wanted.length);
    expect(firstDifference(wanted, found)).toBeUndefined();
    expect(found.map(({ dacEnabled }) => dacEnabled)).toEqual(wanted.map(({ dacEnabled }) => dacEnabled));
    const { pcm, pwm } = song.program.bank;
    const started = found.flatMap(({ samples }, frame) =>
      samples.map(({ lane, sample, leftGain, rightGain }) => [
        frame,
        CHANNEL_IDS[lane],
        Math.max(pcm.indexOf(sample), pwm.indexOf(sample)),
        leftGain,
        rightGain,
      ]),
    );
    expect(started).toEqual(tracedSamples(trace).map(withGains));
  });

  test('of all the corpus, just the V3 files are recognised', () => {
    const { paths, read } = corpusFolder('.');
    const taken = paths.filter((path) => format.recognises({ file: { path, bytes: read(path) }, options: {} }));
    expect(taken).toEqual(paths.filter((path) => /\/v3\/.*\.bin$/.test(path)));
  });
});
