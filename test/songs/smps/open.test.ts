import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { format } from '../../../src/songs/smps/format.ts';
import { packSong, unpackSaxman, unpackSong } from '../../../src/songs/smps/packing/saxman.ts';
import { convertTempo, tempoOf } from '../../../src/songs/smps/tempo.ts';
import { bytes } from '../../support/corpus.ts';
import { framesOfSong } from '../../support/frames.ts';
import { effectBytes, music, musicBytes, NO_DRUMS, OTHER_VOICE, openSong, sourceOf, text, VOICE } from './songs.ts';

const BAND = {
  fm: ['beat: 81 10 82 F6 >beat', 'EF 00 tune: F8 >riff B5 20 F6 >tune riff: B1 10 B3 E3', 'EF 01 low: 99 40 F6 >low'],
  psg: ['F5 01 high: A0 20 F6 >high'],
  voices: VOICE + OTHER_VOICE,
  tempo: 0x40,
};
const Z80_BAND = { ...BAND, fm: BAND.fm.map((track) => track.replace('E3', 'F9')) };

describe('detection', () => {
  it.each([
    ['s1', BAND, 0],
    ['s2', { ...BAND, base: 0x1380 }, 0x1380],
    ['sk', { ...Z80_BAND, base: 0xa2e5 }, 0xa2e5],
    ['ristar', Z80_BAND, 0],
  ])('knows a nameless %s song by its bytes', (variant, band, base) => {
    const file = musicBytes(variant, band);
    expect(format.recognises(sourceOf(file))).toBe(true);
    expect(openSong(file)).toMatchObject({ format: `smps-${variant}`, kind: 'music', program: { base } });
  });

  it('tells an effect from music, and lets the user overrule each guess', () => {
    const file = effectBytes('sk', [[5, 'EF 00 C1 04 F2']], 0xe123);
    expect(openSong(file).choices.map(({ value }) => value)).toEqual(['smps-sk', 'effect', '$E123']);
    expect(openSong(file, 'x', { choices: { variant: 'smps-chaotix', base: '0xE123' } }).format).toBe('smps-chaotix');
    expect(() => openSong(file, 'x', { choices: { base: 'there' } })).toThrow(/not a hex number/);
  });

  it('believes the bytes over a wrong extension', () => {
    expect(openSong(musicBytes('s1', BAND), 'Song.s3k').format).toBe('smps-s1');
  });

  it.each([
    [10, /cut short within its header/],
    [34, /cut short or damaged: FM2 starts at/],
    [56, /cut short or damaged: its voices start at/],
  ])('gives the cause for a song cut at %i bytes', (size, cause) => {
    expect(() => openSong(musicBytes('s1', BAND).subarray(0, size), 'Song.smp')).toThrow(cause);
  });
});

describe('length and loop', () => {
  const measured = (...fm) => {
    const { loopTick, endTick, warnings } = music('sk', { fm: [NO_DRUMS, ...fm] });
    return [loopTick, endTick, ...warnings];
  };

  it('ends with the last track', () => expect(measured('B1 10 F2', 'B1 30 F2')).toEqual([null, 0x30]));
  it('loops after the longest intro', () =>
    expect(measured('B1 08 a: B2 10 B3 F6 >a', 'b: B1 20 F6 >b')).toEqual([8, 40]));
  it('waits for loops of 3 and 4 to meet', () =>
    expect(measured('a: B1 02 B2 01 F6 >a', 'b: B1 03 B2 01 F6 >b')).toEqual([0, 12]));
  it('sees through a pattern that is written out three times', () =>
    expect(measured('a: B1 04 B1 B1 F6 >a', 'b: B1 0C B2 04 F6 >b')).toEqual([0, 16]));
  it('counts nested loops', () => expect(measured('a: B1 02 F7 00 03 >a B2 04 F7 01 02 >a B3 F6 >a')).toEqual([0, 24]));
  it('names a track that drifts', () =>
    expect(measured('a: B1 20 B2 F6 >a', 'b: B1 20 B2 F6 >b', 'c: B1 20 B2 21 F6 >c')).toEqual([
      0,
      64,
      expect.stringMatching(/drift from it: FM3 \(65\)/),
    ]));
});

describe('describing a song', () => {
  const song = music('s1', { ...BAND, tempo: 3 });

  it('lists events by offset', () => {
    expect(song.listings[1].lines.map(({ offset, text }) => `${offset} ${text}`)).toEqual([
      '30 Voice $00',
      '32 Call $0028',
      '35 E4, length 32',
      '37 Jump to $0020',
      '40 C4, length 16',
      '42 D4',
      '43 Return',
    ]);
  });

  it('puts the header in words', () => {
    expect(Object.fromEntries(song.facts.map(({ label, text }) => [label, text]))).toMatchObject({
      Tracks: '2 FM, 1 DAC, 1 PSG',
      'Main tempo': '$03: the music waits 1 frame in 3, which is 39.9 ticks a second',
    });
  });

  it('converts its tempo', () => {
    const [sonic2, sonic3] = convertTempo(tempoOf(song));
    expect([sonic2.value, sonic3.value]).toEqual([0xab, 0x55]);
    expect(sonic2.error).toBeCloseTo(171 / 256 / (2 / 3) - 1, 10);
  });

  it('converts Sonic 1 tempos as the published formula does, and never to one that stands still', () => {
    for (let value = 2; value < 256; value++) {
      expect(convertTempo({ mode: 'countdown', value })[0].value).toBe(
        Math.floor(((value - 1) * 256 + (value >> 1)) / value),
      );
    }
    expect(convertTempo({ mode: 'carryRuns', value: 0x20 })[0]).toEqual({ mode: 'countdown', value: 2, error: 3 });
    expect(convertTempo({ mode: 'carryRuns', value: 0 })).toEqual([]);
  });
});

describe('a rip folder', () => {
  const folder = Object.entries({
    'game/CONFIG.INI': text('[.s3k]\r\nVolEnv = Tones.lst ; ours\r\nDAC = dac.ini\r\nGlobalInsLib = bank.bin\r\n'),
    'game/tones.lst': Uint8Array.from([...text('LST_ENV'), ...bytes('01 01 41 03 07 09 81')]),
    'game/DefDrum.txt': text('[Main]\nDrumIDBase = 01\n[Drums]\n81\tDAC\t01\n82\tDAC\t01\t03\n'),
    'game/DAC.ini': text(
      'BaseCycles = 300\nLoopCycles = 25\nLoopSamples = 2\n[81]\nCompr = DPCM\nFile = DAC\\Hit.bin\nRate = 0x01\n',
    ),
    'game/dac/hit.bin': bytes('12 9F'),
    'game/bank.bin': bytes(OTHER_VOICE + VOICE),
  }).map(([path, data]) => ({ path, bytes: data }));
  const file = musicBytes('sk', { ...Z80_BAND, voices: '' });
  file.set([0xd8, 0x17]);

  it('gives a song in a sub-folder its envelopes, samples and shared voices', () => {
    const song = openSong(file, 'game/Extra/Song.s3k', {}, folder);
    const frames = framesOfSong(song, 30);
    expect(song.warnings).toEqual([]);
    expect([frames[0].psg[0].attenuation, frames[1].psg[0].attenuation, frames[0].fm[0].registers.$B0]).toEqual([
      7, 9, 7,
    ]);
    const [first, second] = frames.flatMap(({ samples }) => samples.map(({ sample }) => sample));
    expect([...first.bytes]).toEqual([0x81, 0x83, 0x82, 0x42]);
    expect([first.rate, second.rate]).toEqual([7159090 / 300, 7159090 / 350]);
  });

  const withTable = (table) => [...folder, { path: 'game/DAC.ini', bytes: text(`BaseCycles = 300\n${table}`) }];

  it('does not guess at a packing that it does not know', () => {
    const song = openSong(file, 'game/Song.s3k', {}, withTable('[81]\nCompr = DCPM\nFile = dac/hit.bin'));
    expect(song.warnings).toEqual([
      'DAC.ini has samples with "Compr = DCPM", not DPCM or PCM, so they are left out.',
      expect.stringMatching(/stand in for \$81, \$82/),
    ]);
  });

  it('reads one file both as DPCM and as PCM', () => {
    const table = withTable('[81]\nCompr = DPCM\nFile = dac/hit.bin\n[82]\nFile = dac/hit.bin');
    const { samples } = openSong(
      file,
      'game/Song.s3k',
      {},
      table.filter(({ path }) => !path.includes('Drum')),
    ).program;
    expect([samples.get(0x81).bytes, samples.get(0x82).bytes]).toEqual([bytes('81 83 82 42'), bytes('12 9F')]);
  });

  it('reads no more samples after 16 MiB', () => {
    const table = text('BaseCycles = 300\n[81]\nFile = a.bin\n[82]\nFile = b.bin');
    const read = (path) => ({ 'DAC.ini': table, 'a.bin': new Uint8Array(16 << 20) })[path] ?? expect.unreachable();
    const album = format.open({
      ...sourceOf(file, 'Song.s3k'),
      beside: { paths: ['DAC.ini', 'a.bin', 'b.bin'], read },
    });
    expect(album.load(album.entries[0]).warnings.at(-1)).toMatch(/stand in for \$81, \$82/);
  });

  it('is stood in for when it is missing', () => {
    const song = openSong(file, 'Song.s3k');
    expect(song.warnings).toEqual([
      expect.stringMatching(/InsSet.17D8.bin/),
      expect.stringMatching(/stand in for \$81, \$82/),
    ]);
    expect(song.voices[0].standIn && !song.savable).toBe(true);
  });
});

describe('saving', () => {
  function saved(file) {
    const album = format.open(sourceOf(file));
    const { voice } = album.load(album.entries[0]).voices[0];
    const operators = voice.operators.with(1, { ...voice.operators[1], tl: 5 });
    return album.save(album.entries[0], new Map([[0, { ...voice, operators }]]));
  }

  it.each([
    ['s1', 22],
    ['s2', 23],
  ])('changes one byte of a %s song for one edit', (variant, place) => {
    const file = musicBytes(variant, { ...BAND, base: 0x1380 });
    const at = file.length - 50 + place;
    expect(saved(file)).toEqual(file.with(at, (file[at] & 0x80) | 5));
  });

  it('packs a Saxman song again', () => {
    const plain = musicBytes('s2', { ...BAND, base: 0x1380 });
    expect(unpackSong(saved(packSong(plain)))).toEqual(saved(plain));
  });

  it('unpacks Saxman literals, overlapping copies and zeros', () => {
    expect(unpackSaxman(bytes('03 41 42 EE F1 00 80'))).toEqual(bytes('41 42 41 42 41 42 00 00 00'));
  });
});

describe('the demo', () => {
  const songs = readdirSync('demos/smps')
    .filter((name) => name.endsWith('.asm'))
    .map((name) => openSong(new Uint8Array(readFileSync(`demos/smps/${name}`)), name));

  it('loops 32 bars on all tracks after 2 bars of intro, and comes with effects of its family', () => {
    const [song, ...effects] = songs;
    expect([song.loopTick, song.endTick]).toEqual([2 * 96, 34 * 96]);
    expect(song.warnings).toEqual([expect.stringMatching(/drum samples/)]);
    expect(effects.map(({ kind, family, warnings }) => [kind, family, warnings])).toEqual(
      Array(3).fill(['effect', song.family, []]),
    );
  });
});
