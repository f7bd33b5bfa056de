import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hexBytes } from '../../../src/files/hex.ts';
import { InputError } from '../../../src/files/input-error.ts';
import { SilentOutput } from '../../../src/songs/silent-output.ts';
import { format } from '../../../src/songs/smps/format.ts';
import { packSaxman, packSong, unpackSaxman } from '../../../src/songs/smps/packing/saxman.ts';
import { createDriver } from '../../../src/songs/smps/play.ts';
import { MOST_SECONDS } from '../../support/fuzz.ts';
import { sonic1, sonic2, sonic3, sonicAndKnuckles, TUNE } from './roms.ts';
import { effect, musicBytes, sourceOf, text } from './songs.ts';

const RUNS = { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 20) };
const isByte = (value) => Number.isInteger(value) && value >= 0 && value <= 0xff;

class StrictOutput extends SilentOutput {
  writeFm(port, register, value) {
    if (port > 1 || ![port, register, value].every(isByte)) throw new Error(`FM write ${port} ${register} ${value}`);
  }
  writePsg(byte) {
    if (!isByte(byte)) throw new Error(`PSG write ${byte}`);
  }
}

function play(song) {
  expect(Number.isInteger(song.endTick) && song.endTick > (song.loopTick ?? 0)).toBe(true);
  const driver = createDriver(structuredClone(song.program), new StrictOutput());
  for (let frame = 0, tick = 0; frame < 300; frame++, tick = driver.tick) {
    if (frame === 20)
      driver.playEffect(
        effect('sk', [
          [5, 'EF 00 C1 04 F2'],
          [0xc0, 'F3 E7 C1 04 F2'],
        ]).program,
      );
    if (frame === 40) driver.playEffect(song.program);
    if (frame === 200) driver.control('fadeOut', 0);
    driver.step();
    if (!(driver.tick >= tick && driver.tickRate > 0)) throw new Error(`tick ${driver.tick} at ${driver.tickRate}`);
  }
}

/** A result or an `InputError`. */
function survives(source) {
  const start = process.cpuUsage();
  format.recognises(source);
  try {
    const album = format.open(source);
    for (const entry of album.entries.slice(0, 3)) play(album.load(entry));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  expect(process.cpuUsage(start).user / 1e6).toBeLessThan(MOST_SECONDS);
}

const SEEDS = {
  'Song.smp': musicBytes('s1', TUNE),
  'Song.s3k': musicBytes('sk', TUNE),
  'Song.sax': packSong(musicBytes('s2', { ...TUNE, base: 0x1380 })),
  'Song.asm': new Uint8Array(readFileSync('demos/smps/Effect - Blast.asm')),
  's1.bin': sonic1(),
  's2.bin': sonic2(),
  's3.bin': sonic3(),
  'sk.bin': sonicAndKnuckles(),
};

it.each(Object.entries(SEEDS))('survives changes to %s', (name, seed) => {
  const places = [...seed.keys()].filter((at) => seed[at] !== 0 || seed[at + 1]);
  const changes = fc.array(fc.tuple(fc.nat(places.length - 1), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(changes, fc.option(fc.nat(seed.length), { freq: 2 }), (edits, size) => {
    const file = seed.slice(0, size ?? undefined);
    for (const [place, byte] of edits) file[places[place]] = byte;
    survives(sourceOf(file, name));
  });
  fc.assert(property, RUNS);
});

it('does not step back in time when the DAC track stops in a delayed frame', () => {
  const rest = '80 F6 >top';
  const fm = ['top: 01 00 F6 00 F6 >top', '00 F6 >top', rest, 'E0 F6 >top', rest];
  const psg = [rest, '00 F6 >top', 'E0 F6 >top'];
  const bytes = musicBytes('sk', { fm, psg, tempo: 86, divider: 1 });
  const album = format.open(sourceOf(bytes, 'song', { format: 'smps-sk', base: 0x8000 }));
  play(album.load(album.entries[0]));
});

it.each(format.ids)('survives any track data as %s', (id) => {
  const byte = fc.oneof(fc.nat(8), fc.integer({ min: 0x80, max: 0xdf }), fc.integer({ min: 0xe0, max: 0xff }));
  const track = fc.array(byte, { minLength: 1, maxLength: 24, size: 'max' }).map((data) => `${hexBytes(data)} F6 >top`);
  const property = fc.property(
    fc.array(track, { minLength: 12, maxLength: 12 }),
    fc.nat(255),
    fc.nat(3),
    (tracks, tempo, divider) => {
      const [fm, psg, pwm] = [
        [`top: ${tracks[0]}`, ...tracks.slice(1, 5)],
        tracks.slice(5, 8),
        id.endsWith('x') ? tracks.slice(8) : [],
      ];
      survives(
        sourceOf(musicBytes(id.slice(5), { fm, psg, pwm, tempo, divider }), 'song', { format: id, base: 0x8000 }),
      );
    },
  );
  fc.assert(property, RUNS);
});

it('survives any nesting of conditions, repeats and includes', () => {
  const words = [
    'if 1',
    'if 0',
    'else',
    'endif',
    'rept 3',
    'rept 0',
    'rept 999',
    'endr',
    'include b.asm',
    'dc.b nC4, 4',
  ];
  const lines = fc.array(fc.constantFrom(...words), { maxLength: 8 }).map((some) => `\n ${some.join('\n ')}\n`);
  const song = readFileSync('demos/smps/Effect - Laser.asm', 'utf8');
  const property = fc.property(lines, lines, (own, included) =>
    survives(sourceOf(text(song + own), 'a.asm', {}, [{ path: 'b.asm', bytes: text(included) }])),
  );
  fc.assert(property, { ...RUNS, numRuns: 5 * RUNS.numRuns });
});

it('does not take random bytes for a song', () => {
  let state = 5;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state >>> 24;
  };
  const files = Array.from({ length: RUNS.numRuns * 100 }, () =>
    Uint8Array.from({ length: 16 + random() * 2 }, random),
  );
  expect(files.filter((file) => format.recognises(sourceOf(file)))).toEqual([]);
});

it('unpacks whatever it packs', () => {
  const data = fc.uint8Array({ max: 3, maxLength: 6000, size: 'max' });
  fc.assert(
    fc.property(data, (plain) => Buffer.compare(unpackSaxman(packSaxman(plain)), plain) === 0),
    RUNS,
  );
});
