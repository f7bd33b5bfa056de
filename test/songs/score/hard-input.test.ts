import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Sampler } from '../../../src/engine/sampler/sampler.ts';
import { concatBytes } from '../../../src/files/archive.ts';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { InputError } from '../../../src/files/input-error.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { format as saturn } from '../../../src/songs/saturn/format.ts';
import { readBank, recogniseBank } from '../../../src/songs/score/banks.ts';
import { format as smdl } from '../../../src/songs/smdl/format.ts';
import { format as smf } from '../../../src/songs/smf/format.ts';
import { corpusFile, corpusFolder, hasCorpus } from '../../support/corpus.ts';
import { renderSource } from '../../support/signal.ts';
import { mapBytes, sequenceBytes, toneBytes } from '../saturn/files.ts';
import { SINE, smdlBytes, swdlBytes } from '../smdl/files.ts';
import { ascii, midiBytes } from '../smf/files.ts';
import { perform, sourceOf } from './support.ts';

const options = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const SMD = smdlBytes([
  'A4 78 99 80 98',
  'A9 00 AA 07 AC 01 DC 10 00 64 00 03 B2 10 99 9C 03 64 60 18 C0 83 9E D4 10 00 02 50 22 86 9D E2 20 00 10 D7 10 00 80 98',
]);
const SWD = swdlBytes({
  samples: [SINE, { format: 2, data: SINE.data, intro: 2 }, { format: 3 }, { format: 4 }],
  programs: { 1: { lfo: [0, 1, 1, 3, 9, 0, 0, 0, 50], splits: [0, 1, 2, 3].map((sample) => ({ sample, group: 1 })) } },
  groups: [[1, 2]],
});
const SEQ = sequenceBytes('83', {
  events: 'B0 20 01 00 C0 00 00 82 00 88 00 3C 64 10 08 E0 50 04 B0 0A 10 04 8C 81 00 09 02 82 10',
  tempos: [
    [100, 500000],
    [200, 400000],
  ],
  tempoLoop: 8,
});
const TON = toneBytes([[{ lfo: 0x4a6b }, { flags: 0x70_0000, loopStart: 4 }], [{ flags: 1 << 23 }]]);
const MID = midiBytes([
  `00 FF5103 07A120 00 FF5804 04021808 10 FF0609 ${ascii('loopStart')}`,
  '00 C0 05 00 B0 65 00 00 64 00 00 06 0C 00 90 3C 64 30 E0 00 50 30 80 3C 00 00 F0 02 7E F7 10 B0 40 7F',
]);

/** The file with a few bytes changed, and sometimes cut short. */
const damaged = (file) =>
  fc
    .tuple(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 }), fc.nat(file.length * 8))
    .map(([edits, length]) => {
      const copy = file.slice();
      for (const [at, value] of edits) copy[at % copy.length] = value;
      return copy.subarray(0, copy.length - (length < file.length ? length : 0));
    });

function refusing(act) {
  try {
    act();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const sampler = new Sampler('ntsc');

function expectFiniteSound(voices, events) {
  sampler.silence();
  for (const { kind, channel, a, b } of events.slice(0, 60)) {
    if (kind === EventKind.Voice) sampler.setVoice(channel, voices[a].voice);
    else sampler.emit(kind, channel, a, b);
    expect(renderSource(sampler, 70).left.every(Number.isFinite)).toBe(true);
  }
}

/** `perform` throws if a note is left on, or a step takes no time. */
function openAndPlay(format, source) {
  format.recognises(source);
  refusing(() => {
    const album = format.open(source);
    const song = album.load(album.entries.at(-1));
    expect(song.endTick).toBeGreaterThan(song.loopTick ?? -1);
    expectFiniteSound(song.voices, perform(song, 2).events);
  });
}

describe('damaged files end in a song or a sentence', () => {
  it.each([
    ['MIDI', smf, MID],
    ['SMDL', smdl, SMD],
    ['Saturn', saturn, SEQ],
    ['combined Saturn', saturn, concatBytes([TON, TON, SEQ])],
  ])('%s', (_, format, file) => {
    const beside = [
      { path: 'a.swd', bytes: SWD },
      { path: 'a.map', bytes: mapBytes([1, 0xb000, TON.length]) },
    ];
    fc.assert(
      fc.property(damaged(file), (bytes) => openAndPlay(format, sourceOf('a.bin', bytes, beside))),
      options,
    );
  });

  it.each([
    ['SWDL', smdl, SMD, SWD],
    ['tone', saturn, SEQ, TON],
  ])('a song outlives its damaged %s bank', (_, format, song, bank) => {
    const check = (bytes) => {
      const file = { path: 'a.bank', bytes };
      const album = format.open(sourceOf('a.song', song, [file]));
      const loaded = album.load(album.entries.at(-1));
      expectFiniteSound(loaded.voices, perform(loaded).events);
      if (recogniseBank(file)) refusing(() => readBank(file, fileSetOf([])));
    };
    fc.assert(fc.property(damaged(bank), check), options);
  });
});

describe.skipIf(!hasCorpus)('detection', () => {
  it('takes no real file of any suite for another kind', () => {
    const paths = ['saturn', 'smdl', 'smps', 'echo', 'v3', 'patches', 'ym2612'].flatMap(
      (suite) => corpusFolder(suite).paths,
    );
    const taken = (test) =>
      paths.filter((path) => test({ file: corpusFile(path), beside: fileSetOf([]), options: {} }));
    const named = (pattern) => paths.filter((path) => pattern.test(path));
    expect(taken(smf.recognises)).toEqual(named(/\.mid$/));
    expect(taken(smdl.recognises)).toEqual(named(/^smdl.*\.smd$/));
    expect(taken(saturn.recognises)).toEqual(named(/^saturn.*\.(SEQ|bnk)$/));
    expect(taken(({ file }) => recogniseBank(file))).toEqual(named(/\.(swd|TON)$|boottone/));
  });
});
