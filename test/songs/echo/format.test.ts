import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { files as demoFiles } from '../../../demos/echo/index.ts';
import { hex } from '../../../src/files/hex.ts';
import { InputError } from '../../../src/files/input-error.ts';
import { encodeText } from '../../../src/files/text.ts';
import { format } from '../../../src/songs/echo/format.ts';
import { createDriver } from '../../../src/songs/echo/play.ts';
import { openAlbum } from '../../../src/songs/open.ts';
import { bytes } from '../../support/corpus.ts';
import { StrictOutput } from '../../support/write-log.ts';
import { EEF, EIF, INSTRUMENTS, LONG_EWF, play, songOf, sourceOf } from './support.ts';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: 6 };
const DEMO = Object.fromEntries(demoFiles().map(({ path, bytes }) => [path, bytes]));
const MUSIC = DEMO['Night Ferry.esf'];
const recognises = (stream) => format.recognises(sourceOf(stream, {}, {}, 'unknown.dat'));

describe('recognising', () => {
  test.each([
    ['music', MUSIC],
    ['music with junk after its end', Uint8Array.from([...MUSIC, ...encodeText('junk'.repeat(500))])],
    ['music that is cut short', MUSIC.subarray(0, 300)],
    ['a short effect', 'EC 0C 03 FE 20 FF'],
    ['one note', '40 00 00 81 DF FF'],
  ])('takes %s', (_, stream) => expect(recognises(stream)).toBe(true));

  test.each([
    ['an FM instrument', EIF],
    ['an envelope', EEF],
    ['an envelope that reads as a sample event', '0C 0D FE 0F FF'],
    ['a sample', LONG_EWF],
    ['zeros', new Uint8Array(5000)],
    ['ones', new Uint8Array(5000).fill(0xff)],
    ['text', encodeText('@A HIGH 1 2 3 — Привет\n'.repeat(50))],
    ['other assembly data', encodeText('Table:\n\tdc.b 1, 2, 3, $FF\n')],
  ])('refuses %s', (_, stream) => expect(recognises(stream)).toBe(false));

  test('refuses random bytes', () => {
    const noise = fc.noBias(fc.uint8Array({ minLength: 16, maxLength: 400 }));
    fc.assert(
      fc.property(noise, (stream) => !recognises(stream)),
      { ...RUNS, numRuns: 10 * RUNS.numRuns },
    );
  });

  test('a stream kept as assembly text is the same song', () => {
    const text = encodeText(
      `; tune\r\nTune:\r\n${Array.from(MUSIC, (byte) => `\tDC.B ${hex(byte)}\t; event\r\n`).join('')}`,
    );
    expect(recognises(text)).toBe(true);
    expect(songOf(text).program.stream).toEqual(MUSIC);
  });
});

describe('damage', () => {
  test.each([
    ['D3 20', 'Playing stops at offset $0001, where the stream is cut short.'],
    ['D3 10', 'Playing stops at offset $0002, where the stream is cut short.'],
    ['D3 FC', 'Playing stops at offset $0001, where a loop ends that never began.'],
    ['D3 FD 10 FC', 'Playing stops at offset $0003, where a loop takes no time.'],
    [`D3 ${'10'.repeat(5000)} D0 FF`, 'Playing stops at offset $1001, where thousands of events come with no delay.'],
  ])('case %# plays up to the fault', (stream, warning) => {
    const { song, driver, steps } = play(stream);
    steps(5);
    expect([song.warnings, song.endTick, song.loopTick, driver.finished]).toEqual([[warning], 4, null, true]);
  });

  test('with nothing before the fault there is one sentence, reached through the extension', () => {
    expect(() => openAlbum(sourceOf('FD FC', {}, {}, 'Bad.ESF'))).toThrow(
      'Bad.ESF: there is nothing to play, because at offset $0001 a loop takes no time.',
    );
  });

  test('a stream of hours is cut at half an hour', () => {
    const song = songOf(`${'FE 00'.repeat(2000)} FF`);
    expect(song.endTick / 60.53 / 60).toBeCloseTo(30, 0);
    expect(song.warnings[0]).toMatch(/limit on its length/);
  });

  const mutated = (original) =>
    fc
      .tuple(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 12 }), fc.nat(2 * original.length))
      .map(([edits, length]) => {
        const copy = original.slice(0, length);
        for (const [at, value] of edits) copy[at % copy.length] = value;
        return copy;
      });

  test('any stream, effect and instrument ends in a song that plays or an InputError', () => {
    const anyStream = fc.oneof(mutated(MUSIC), mutated(DEMO['Sparkle.esf']), fc.uint8Array({ maxLength: 300 }));
    const anyList = mutated(
      encodeText(' Echo_ListEntry A\n Echo_ListEntry B\nA: dcb.b 29,4\nB: incbin "flat.eef",0,3\nvoid*l[]={A,B,0};'),
    );
    const run = (stream, effect, instrument, list, listName) => {
      const { 'instruments.txt': text, ...rest } = INSTRUMENTS;
      const files = {
        ...rest,
        'organ.eif': instrument,
        'wobble.eef': instrument,
        [listName]: listName.endsWith('txt') ? text : list,
      };
      try {
        const song = songOf(stream, files);
        const driver = createDriver(song.program, new StrictOutput());
        for (let tick = 0; tick <= Math.min(song.endTick, 3000); tick++) driver.step();
        if (song.endTick <= 3000 && song.loopTick !== null) expect(driver.finished).toBe(false);
        driver.playEffect(songOf(effect, files, { sfx: true }).program);
        for (let tick = 0; tick < 200; tick++) driver.step();
        expect(driver.stepSeconds).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    const listNames = fc.constantFrom('instruments.txt', 'list.68k', 'list.h');
    fc.assert(fc.property(anyStream, anyStream, fc.uint8Array({ maxLength: 40 }), anyList, listNames, run), RUNS);
  });
});

describe('the demo', () => {
  test('is eight looping bars with every instrument in place, and an effect', () => {
    const [music, effect] = [songOf(MUSIC, DEMO), songOf(DEMO['Sparkle.esf'], DEMO)];
    expect(music).toMatchObject({ kind: 'music', loopTick: 0, endTick: 8 * 16 * 7, warnings: [] });
    expect(effect).toMatchObject({ kind: 'effect', loopTick: null, warnings: [], family: music.family });
    expect(music.channels).toHaveLength(8);
    expect(music.program.stream.subarray(0, 4)).toEqual(bytes('40 00 20 02'));
  });
});
