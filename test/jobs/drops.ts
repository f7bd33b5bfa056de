// Sound drops of every format, for the mutation tests. The first file of each is the one that matters most.
import { gzipSync, zipSync } from 'fflate';
import { files as echoDemo } from '../../demos/echo/index.ts';
import { files as smpsDemo } from '../../demos/smps/index.ts';
import { files as v3Demo } from '../../demos/v3/index.ts';
import { concatBytes } from '../../src/files/archive.ts';
import { folderOf, stemOf } from '../../src/files/paths.ts';
import { writeBackup } from '../../src/library/backup.ts';
import { packSong } from '../../src/songs/smps/packing/saxman.ts';
import { writeVgm } from '../../src/songs/vgm/write.ts';
import { PATCH_FORMATS, writePatches } from '../../src/voices/patch-formats.ts';
import { mapBytes, sequenceBytes, toneBytes } from '../songs/saturn/files.ts';
import { SINE, smdlBytes, swdlBytes } from '../songs/smdl/files.ts';
import { interleaved, sonic1, sonic2, sonic3, sonicAndKnuckles, TUNE } from '../songs/smps/roms.ts';
import { musicBytes } from '../songs/smps/songs.ts';
import { corpusFile, corpusFolder, hasCorpus, manifest } from '../support/corpus.ts';
import { midiFile, songOf } from '../support/songs.ts';
import { CHIRP, PROBE } from '../voices/examples.ts';

const drop = (files) => Object.entries(files).map(([path, bytes]) => ({ path, bytes }));

const SMPS_DEMO = smpsDemo();
const isSource = ({ path }) => path.endsWith('.asm');

const SMD = smdlBytes([
  'A4 78 99 80 98',
  'A9 00 AA 07 AC 01 DC 10 00 64 00 03 B2 10 99 9C 03 64 60 18 C0 83 9E D4 10 00 02 50 22 86 9D 95 04 80 98',
]);
const SWD = swdlBytes({
  samples: [SINE, { format: 2, data: SINE.data, intro: 2 }, { format: 3 }],
  programs: { 1: { lfo: [0, 1, 1, 3, 9, 0, 0, 0, 50], splits: [0, 1, 2].map((sample) => ({ sample, group: 1 })) } },
  groups: [[1, 2]],
});
const SEQ = sequenceBytes('B0 20 01 00 C0 00 00 82 00 88 00 3C 64 10 08 E0 50 04 8C 81 00 09 02 82 10');
const TON = toneBytes([[{ lfo: 0x4a6b }, { flags: 0x70_0000, loopStart: 4 }], [{ flags: 1 << 23 }]]);
const SMP = musicBytes('s1', TUNE);
const VGM = writeVgm(songOf({ path: 'Tune.smp', bytes: SMP }), {});
const ENTRY = { id: 'a', voice: PROBE, draft: null, tags: ['x'], starred: true, added: 1, revision: 0 };

export const OWN_DROPS = [
  ...SMPS_DEMO.filter(isSource).map((file) => [file, ...SMPS_DEMO.filter((other) => !isSource(other))]),
  echoDemo(),
  v3Demo(),
  drop({ 'Tune.smd': SMD, 'Tune.swd': SWD }),
  drop({ 'Tune.seq': SEQ, 'Tune.ton': TON, 'Tune.map': mapBytes([1, 0xb000, TON.length]) }),
  [
    midiFile(
      [
        [0, 1, 60],
        [1, 2, 64, 1],
        [2, 1, 36, 9],
      ],
      { loopBeats: 4 },
    ),
  ],
  ...drop({
    'Tune.smp': SMP,
    'Tune.s3k': musicBytes('sk', TUNE),
    'Tune.sax': packSong(musicBytes('s2', { ...TUNE, base: 0x1380 })),
    'One.bin': sonic1(),
    'One.smd': interleaved(sonic1()),
    'Two.md': sonic2(),
    'Three.gen': sonic3(),
    'Knuckles.bin': sonicAndKnuckles(),
    'All.snd': concatBytes([TON, TON, SEQ]),
    'Tune.vgm': VGM,
    'Tune.vgz': gzipSync(VGM),
    'Rips.zip': zipSync({ 'a/Tune.smp': SMP, 'Tune.smd': SMD, 'Tune.swd': SWD }, { level: 0 }),
    'Packed.zip': zipSync({ 'Tune.vgm': VGM }),
    'Backup.json': writeBackup([{ ...ENTRY, source: { kind: 'file', label: 'a' } }], null),
  }).map((file) => [file]),
  ...PATCH_FORMATS.map(({ id }) => writePatches([PROBE, CHIRP, PROBE], id).slice(0, 1)),
];

/** Each real file of the corpus, with the side data of its folder. */
export function corpusDrops() {
  if (!hasCorpus) return [];
  return ['smps', 'echo', 'v3', 'saturn', 'smdl', 'patches'].flatMap((suite) => {
    const files = corpusFolder(suite).paths.map(corpusFile);
    return manifest(suite).flatMap(({ input, trace }) => {
      const song = files.find(({ path }) => path === `${suite}/${input}`);
      const isSideData = ({ path }) =>
        /\.swd$/.test(path)
          ? [stemOf(input), 'bgm'].includes(stemOf(path))
          : path.startsWith(`${folderOf(song.path)}/`) &&
            /\.(ini|txt|lst|TON)$|\/(instruments|PWM)\/|InsSet/.test(path);
      const log = trace ? [[corpusFile(`${suite}/${trace}`)]] : [];
      return [[song, ...files.filter((file) => file !== song && isSideData(file))], ...log];
    });
  });
}
