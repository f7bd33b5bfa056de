import { describe, expect, test } from 'vitest';
import { play, songOf } from './support.ts';

const SILENT_PSG = 'FF DF BF 9F';
/** The writes of these events, in a tick of their own. */
const writesOf = (events, before = '') =>
  play(`${before} D0 ${events} D0 FF`).steps(2)[1].replace(SILENT_PSG, '').trim();

describe('the worked example, as the real driver played it', () => {
  const STREAM = `44 00 24 05 04 93 48 01 28 03 08 30 D1  34 B0 F8 22 0B D0  14 38 A4 D1
                  38 05 12 FA 81 D0  18 0C 02 FE 02  FF`;

  test('makes the same writes in each tick', () => {
    const ticks = play(STREAM).steps(9);
    expect(ticks[0]).toMatch(/1:48=10 1:4C=08 1:48=15 1:4C=0D 0:28=04 1:A4=24 1:A0=39 0:28=F4 FF DF BF 93 84 0D$/);
    expect(ticks.slice(1, 8)).toEqual([
      'FF DF BF 95 8A 06',
      '1:A4=1A 1:A0=84 0:28=F4 0:22=0B FF DF BF 97 81 0E',
      '0:28=04 FF DF BF 98 8A 06',
      'FF DF BF 97 80 07',
      '85 12 FF DF BF 98',
      '0:2B=80 FF DF BF 9F 0:2B=00',
      'FF DF BF 9F',
    ]);
    expect(ticks[8]).toMatch(/^0:2B=00 1:43=7F .* 0:28=F0 0:28=00 0:B4=C0 FF DF BF 9F$/);
  });

  test('sets the flags, plays the sample and ends', () => {
    const { driver, step, steps, song } = play(STREAM);
    steps(6);
    expect(driver.flags).toBe(0x81);
    const { samples, hints } = step();
    expect([...samples[0].sample.bytes]).toEqual([0x11, 0x81, 0xff]);
    expect(samples[0].sample.rate).toBeCloseTo(10653, 0);
    expect(hints.slice(-2)).toEqual(['at 15', 'stop 10']);
    step();
    expect(driver.finished).toBe(false);
    step();
    expect([driver.finished, driver.tick, driver.flags, song.endTick, song.loopTick]).toEqual([true, 8, 0, 8, null]);
  });
});

describe('events', () => {
  test('FM notes have the frequencies of the format’s document', () => {
    const numbers = [644, 681, 722, 765, 810, 858, 910, 964, 1021, 1081, 1146, 1214];
    for (const [semitone, number] of numbers.entries()) {
      const word = ((3 << 11) | number).toString(16).toUpperCase();
      const operand = (32 * 3 + 2 * semitone + 1).toString(16);
      expect(writesOf(`06 ${operand}`)).toBe(`0:28=06 1:A6=${word.slice(0, 2)} 1:A2=${word.slice(2)} 0:28=F6`);
    }
  });

  test.each([
    ['00', 851],
    ['12', 506],
    ['2E', 225],
    ['48', 106],
    ['8E', 14],
    ['FE', 14],
  ])('PSG note %s has the period %i', (operand, period) => {
    const [low, high] = writesOf(`09 ${operand}`).split(' ').slice(3, 5);
    expect(Number.parseInt(high, 16) * 16 + Number.parseInt(low, 16) - 0xa0).toBe(period);
  });

  test.each([
    ['a raw FM frequency', '31 22 69', '0:A5=22 0:A1=69'],
    ['pan, whole', 'F5 87', '1:B5=87'],
    ['a write to port 1', 'F9 B0 32', '1:B0=32'],
    ['FM3’s mode, without the timer bits', 'F8 27 7F', '0:27=40'],
    ['a noise type, with no note', '3B 05', 'E5'],
    ['a noise note', '0B 07', 'E7 F0 DF BF 9F'],
    ['sample off, with none playing', '1C', '0:2B=00'],
    ['a volume past the quietest', '20 7A', '0:48=7F 0:4C=7F'],
  ])('%s', (_, events, writes) => expect(writesOf(events, '40 00')).toBe(writes));

  test('an FM instrument silences the channel, and resets its volume', () => {
    const writes = writesOf('41 00', '21 20');
    expect(writes).toMatch(/^0:41=7F 0:45=7F .* 0:A5=00 0:A1=00 0:28=01 0:28=F1 0:28=01 0:B1=04 0:31=01 0:35=02 /);
    expect(writes).toMatch(/0:9D=00 0:49=10 0:4D=08$/);
  });

  test('a PSG instrument waits for the next note', () => {
    const levels = play('48 03 08 00 D0 48 01 D0 08 00 D1 FF').steps(4);
    expect(levels.map((writes) => writes.split(' ').at(-3))).toEqual(['90', '90', '90', '92']);
  });

  test.each([
    ['00 01 FF', ['90', '91', '9F', '9F']],
    ['00 01', ['90', '91', '9F', '9F']],
    ['FE FF', ['9F', '9F', '9F', '9F']],
  ])('the envelope %s, which has no loop, falls silent', (envelope, levels) => {
    const files = { 'instr_00.ins': Uint8Array.from(envelope.split(' '), (pair) => Number.parseInt(pair, 16)) };
    const ticks = play('48 00 08 00 D7 FF', { ...files, 'instruments.txt': 'instr_00.ins' }).steps(4);
    expect(ticks.map((writes) => writes.split(' ').at(-3))).toEqual(levels);
  });

  test('flags are ORed and ANDed', () => {
    const { driver, step } = play('FA 0F FA 30 FB 1C D0 FF');
    step();
    expect(driver.flags).toBe(0x1c);
  });

  test('delays count 1-16 and 1-256 ticks', () => {
    expect(songOf('D0 DF FE 01 FE 00 FE 40 FF').endTick).toBe(1 + 16 + 1 + 320);
  });

  test('a loop goes round for ever, and the tick goes on rising', () => {
    const { song, driver, steps } = play('40 00 D2 FD 00 81 D3 FC');
    const attacks = steps(13).flatMap((writes, tick) => (writes.includes('A0=84') ? [tick] : []));
    expect([song.loopTick, song.endTick, driver.tick, driver.finished]).toEqual([3, 7, 12, false]);
    expect(attacks).toEqual([3, 7, 11]);
  });

  test('an undefined event joins the next group, with a warning', () => {
    expect(writesOf('0D')).toBe('0:28=05');
    expect(writesOf('E1 40')).toBe('0:B5=40');
    const song = songOf('D0 79 FF');
    expect(song.endTick).toBe(11);
    expect(song.warnings).toEqual(['The undefined event $79 at offset $0001 plays as in Echo.']);
  });
});

describe('timers', () => {
  test('a tick is 880 chip samples, until timer B changes it from the next tick on', () => {
    const { driver, step } = play('D0 F8 26 BD D3 FF');
    const rates = [0, 1, 2].map(() => step() && driver.tickRate.toFixed(2));
    expect(rates).toEqual(['60.53', '60.53', '49.69']);
    expect(driver.stepSeconds * driver.tickRate).toBeCloseTo(1);
    driver.start();
    expect(driver.tickRate).toBeCloseTo(60.53, 2);
  });

  test('a PAL console’s clock is slower', () => {
    expect(play('D0 FF', {}, { region: 'pal' }).driver.tickRate).toBeCloseTo(52781 / 880, 2);
  });

  test('a sample lasts 176 bytes a tick, and then gives FM6 back', () => {
    const ticks = play('0C 04 D7 FF').steps(4);
    expect(ticks.map((writes) => writes.endsWith('0:2B=00'))).toEqual([false, false, true, false]);
  });

  test('timer A sets the sample rate, for the music and for an effect over it', () => {
    const { driver, step } = play('F8 24 FE F8 25 00 0C 04 DF FF');
    expect(step().samples[0].sample.rate).toBeCloseTo(53267 / 8, 0);
    driver.playEffect(songOf('EC 0C 02 D0 FF').program);
    expect(step().samples[0].sample.rate).toBeCloseTo(53267 / 8, 0);
  });
});
