import { describe, expect, it } from 'vitest';
import { Lane } from '../../../src/chips/bus.ts';
import { createChipDriver } from '../../../src/songs/drivers.ts';
import { SilentOutput } from '../../../src/songs/silent-output.ts';
import { sineSample } from '../../chips/notes.ts';
import { framesOfSong } from '../../support/frames.ts';
import { blockOf, callsOf, hexOf, logOf, named, noteOf, openSong } from './logs.ts';

const play = (commands, steps = 1) => callsOf(openSong(logOf(commands)), steps);
const timed = (calls, name) => named(calls, name).map(({ step, at, args }) => [step, at, ...args]);

describe('playing a log', () => {
  it('times each write within its frame', () => {
    const calls = play('5091 7f 5092 61d002 5093 62 66', 2);
    expect(timed(calls, 'writePsg')).toEqual([
      [0, 0, 0x91],
      [0, 19, 0x92],
      [1, 1, 0x93],
    ]);
  });

  it('begins a step at the start of each pass, and starts over on request', () => {
    const driver = createChipDriver(openSong(logOf('616400 | 62 7f 66')).program, new SilentOutput());
    const steps = (count) =>
      Array.from({ length: count }, () => {
        driver.step();
        return [driver.tick, Math.round(driver.stepSeconds * driver.tickRate)];
      });
    expect(steps(5)).toEqual([
      [0, 100],
      [100, 735],
      [835, 16],
      [851, 735],
      [1586, 16],
    ]);
    driver.start();
    expect(steps(1)).toEqual([[0, 100]]);
    expect(driver.finished).toBe(false);
  });

  it('leaves no note on at its end', () => {
    const [during, after] = framesOfSong(openSong(logOf(`${noteOf(5)} 50f0 62 66`)), 2);
    expect([during.fm[5].keys, during.psg[3].attenuation]).toEqual([15, 0]);
    expect([after.fm[5].keys, after.psg[3].attenuation]).toEqual([0, 15]);
  });

  it('feeds the DAC from the blocks passed so far, and only waits past their end', () => {
    const calls = play(`${blockOf(0, [1, 2])} 85 80 85 ${blockOf(0, [3])} 80 e001000000 80 63 66`);
    expect(timed(calls, 'writeFm')).toEqual([
      [0, 0, 0, 0x2a, 1],
      [0, 6, 0, 0x2a, 2],
      [0, 12, 0, 0x2a, 3],
      [0, 12, 0, 0x2a, 2],
    ]);
  });

  it('turns PWM widths into levels', () => {
    const calls = play('b21401 b22300 b23100 b24000 63 66');
    expect(named(calls, 'writePwm').map(({ args }) => args)).toEqual([
      [16384, 0],
      [16384, -16384],
      [0, 0],
    ]);
  });

  it('bounds the work of a step', () => {
    const calls = play(`${'5090'.repeat(100_000)} 63 63 66`, 2);
    expect(named(calls, 'writePsg').filter(({ step }) => step === 0)).toHaveLength(65_536);
    expect(named(calls, 'writePsg')).toHaveLength(100_000);
  });
});

describe('streams', () => {
  const setUp = `${blockOf(0, [10, 11, 12])} ${blockOf(0, [13, 14, 15, 16])} 900502002a 9105000100 9205e8030000`;

  it.each([
    ['a block', '9505 0100 00', [13, 14, 15, 16]],
    ['a block reversed', '9505 0000 10', [12, 11, 10]],
    ['a block in a loop, until stopped', '9505 0000 01 61c800 9405', [10, 11, 12, 10, 11]],
    ['until all are stopped', '9505 0000 01 613200 94ff', [10, 11]],
    ['no block that is missing', '9505 0200 00', []],
    ['a count of items', '9305 02000000 01 03000000', [12, 13, 14]],
    ['milliseconds', '9305 01000000 02 02000000', [11, 12]],
    ['to the end of the bank', '9305 05000000 03 00000000', [15, 16]],
    [
      'from the same start, for the same length',
      '9305 01000000 01 02000000 61c800 9305 ffffffff 10 00000000',
      [11, 12, 12, 11],
    ],
    ['every second item, from the second', '9105000201 9305 00000000 01 03000000', [11, 13, 15]],
    ['nothing past the bank', '9305 06000000 01 09000000', [16]],
    ['nothing for another chip', '9005170000 9505 0000 00', []],
  ])('play %s', (_, commands, wanted) => {
    expect(named(play(`${setUp} ${commands} 63 66`), 'writeDac').map(({ args }) => args[0])).toEqual(wanted);
  });

  it('keep their rate across frames, and follow a change of it', () => {
    const calls = named(play(`${setUp} 9505 0000 01 6144ac 9205 401f0000 6144ac 66`, 120), 'writeDac');
    expect(calls.filter(({ step }) => step < 60)).toHaveLength(1000);
    expect(calls.slice(0, 3).map(({ at }) => at)).toEqual([0, 54, 107]);
    expect(Math.abs(calls.length - 9000)).toBeLessThan(2);
  });

  it('are left out for a listener that ignores them', () => {
    const { program } = openSong(logOf(`${setUp} 9505 0100 00 63 66`));
    const heard = [false, true].map((ignoresStreams) => {
      const items = [];
      const out = Object.assign(new SilentOutput(), { ignoresStreams, writeDac: (item) => items.push(item) });
      createChipDriver(program, out).step();
      return items;
    });
    expect(heard).toEqual([[13, 14, 15, 16], []]);
  });

  it('send at most an item a sample, however fast', () => {
    expect(named(play(`${setUp} 9205ffffffff 9505 0000 01 63 66`), 'writeDac')).toHaveLength(887);
  });
});

describe('hints', () => {
  const hiss = Array.from({ length: 800 }, (_, at) => (at & 1 ? 60 : 200));
  const tone = (hertz) => [...sineSample(hertz, 14_700, 0.05).bytes];

  it('name the drum that a stream starts, on every pass, and none for silence', () => {
    const blocks = [tone(70), tone(1500), hiss, new Array(800).fill(0x80)].map((data) => blockOf(0, data)).join('');
    const starts = [0, 1, 2, 3].map((block) => `9500 0${block}00 00 62 62`);
    const calls = play(
      `${blocks} 900002002a 9100000100 92006c390000 ${starts[0]} | ${starts.slice(1).join('')} 66`,
      12,
    );
    expect(named(calls, 'drum').map(({ step, args }) => [step, ...args])).toEqual(
      [
        [0, 36],
        [2, 38],
        [4, 42],
        [8, 38],
        [10, 42],
      ].map(([step, key]) => [step, Lane.Dac, key]),
    );
  });

  it('name the drum at a jump in the bank, and in writes that follow a rest', () => {
    const written = tone(70)
      .map((byte) => `522a${hexOf([byte])}72`)
      .join('');
    const run = (position) => `e0${hexOf([position, position >> 8, 0, 0])} ${'83'.repeat(735)}`;
    const calls = play(`${blockOf(0, [...tone(70), ...hiss])} ${run(735)} ${run(0)} 62 ${written} 66`, 12);
    expect(named(calls, 'drum').map(({ step, args }) => [step, args[1]])).toEqual([
      [0, 42],
      [3, 36],
      [7, 36],
    ]);
  });

  it('keep their frames, as other writes do, for a listener that ignores samples', () => {
    const run = `e000000000 ${'83'.repeat(734)} 5091 83`;
    const song = openSong(logOf(`${blockOf(0, tone(70))} 522a80 62 | ${run} 5092 b22100 62 66`));
    const calls = callsOf(song, 9, undefined, true);
    const notes = calls.filter(({ name }) => name === 'drum' || name === 'writePsg');
    expect(calls.length - notes.length).toBeLessThan(10);
    expect(notes.map(({ step, name, args }) => [step, name, args.at(-1)])).toEqual([
      [1, 'drum', 36],
      [3, 'writePsg', 0x91],
      [4, 'writePsg', 0x92],
      [5, 'drum', 36],
      [7, 'writePsg', 0x91],
      [8, 'writePsg', 0x92],
    ]);
  });
});
