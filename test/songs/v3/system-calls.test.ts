import { describe, expect, test } from 'vitest';
import { attacks, effect, game, keysOf, song } from './support.ts';

// Expected values are from Sega's manual: "Details on System Calls" and "Data Request Numbers".

const HELD = song({ FM1: 'FE 81 7F F1 FF 01' });
const PULSE = song({ FM1: 'FE 81 02 FF 01' });
const BEEPS = effect({ FM1: 'FE 85 02 FF 01' });
const levels = (frames) => frames.map((writes) => /.*0:4C=(..)/.exec(writes)?.[1] ?? '');

/** A game in which these requests have been carried out. */
function playing(requests, songs = [PULSE, HELD], effects = [BEEPS]) {
  const running = game(songs, effects);
  for (const request of requests) running.driver.request(request);
  running.step();
  return running;
}

describe('system calls', () => {
  test('$00 silences the hardware and clears the work space', () => {
    const { driver, log, frames } = playing([0x80, 0x01]);
    driver.communication = 9;
    driver.setTranspose('music', 5);
    driver.request(0x80);
    const { writes } = log.during(() => driver.initialise('ntsc'));
    expect(writes).toMatch(/^0:22=00 0:27=00 0:2B=00 0:28=00 0:40=7F .* 1:4E=7F 9F BF DF FF$/);
    expect([driver.isOver, driver.communication, frames(3)]).toEqual([true, 0, ['', '', '']]);
    driver.request(0x80);
    expect(keysOf(frames(1))).toEqual([60]);
  });

  test('$00 sets PAL, whose tempo is 6/5 of NTSC’s', () => {
    const { driver, frames } = game([song({ FM1: 'FE 81 06 FF 01' })], [], 'pal');
    driver.request(0x80);
    expect(attacks(frames(16))).toEqual([0, 5, 10, 15]);
  });

  test.each([
    ['$01 requests music', 0x80, 60],
    ['$02 requests an effect', 0x01, 64],
  ])('%s', (_, number, key) => {
    const { driver, frames, log } = game([PULSE], [BEEPS]);
    expect(log.during(() => driver.request(number)).writes).toBe('');
    expect(keysOf(frames(1))).toEqual([key]);
  });

  test('the request buffer holds four', () => {
    expect(playing([0xf6, 0x00, 0xf6, 0xf6, 0xf6, 0xf6]).driver.music.transposition).toBe(4);
  });

  test('$03 fades out by its depth at its speed, and then stops the music', () => {
    const { driver, frames } = playing([0x81]);
    driver.fade(0x30, 2);
    expect(levels(frames(6))).toEqual(['', '30', '', '60', '', '7F']);
    expect(driver.isOver).toBe(true);
  });

  test('$03 fades in with a depth in two’s complement', () => {
    const { driver, frames } = playing([0x81]);
    driver.fade(0xd0, 0);
    expect(levels(frames(4))).toEqual(['4F', '1F', '00', '']);
  });

  test.each([
    ['$04', 'music', 'effects', 0x81],
    ['$05', 'effects', 'music', 0x01],
  ])('%s sets the master volume of the %s alone', (_, side, other, request) => {
    const { driver, frames } = playing([request]);
    driver.setVolume(other, 0x10);
    driver.setVolume(side, 0x7f);
    expect(levels(frames(1))).toEqual(['7F']);
    driver.setVolume(side, 0);
    expect(levels(frames(1))).toEqual(['00']);
  });

  test.each([
    ['$06', 'music', 'effects', 0x80, 58],
    ['$07', 'effects', 'music', 0x01, 62],
  ])('%s transposes the %s alone, in two’s complement', (_, side, other, request, key) => {
    const { driver, frames } = playing([request]);
    driver.setTranspose(other, 7);
    driver.setTranspose(side, 0xfe);
    expect(keysOf(frames(2))).toEqual([key]);
  });

  test('$08 pauses and $09 resumes; PCM stops and PWM cannot', () => {
    const { driver, frames, log } = playing(
      [0x80],
      [song({ FM1: 'FE 81 02 FF 01', DAC: 'EA FF 81 FF 01', PWM1: 'EA FF 81 FF 01' })],
    );
    expect(log.during(() => driver.pause())).toMatchObject({ writes: '0:28=00', hints: ['stop 10'] });
    expect(frames(9).join('')).toBe('');
    driver.resume();
    expect(attacks(frames(4))).toEqual([1, 3]);
  });

  test('$0A and $0B write and read the communication byte, which changes nothing', () => {
    const [written, untouched] = [playing([0x80]), playing([0x80])];
    written.driver.communication = 0xa5;
    expect(written.frames(8)).toEqual(untouched.frames(8));
    expect([written.driver.communication, untouched.driver.communication]).toEqual([0xa5, 0]);
  });

  test('$0C stops the music and leaves an effect', () => {
    const { driver, frames, log } = playing([0x80, 0x01], [song({ FM1: '81 FF 01', FM2: '81 FF 01' })]);
    expect(log.during(() => driver.stopMusic()).writes).toMatch(/^0:28=01 0:41=7F /);
    expect(keysOf(frames(4))).toEqual([64, 64]);
  });

  test('$0D stops the effects and gives their channels back', () => {
    const { driver, frames, log } = playing([0x80, 0x01]);
    expect(log.during(() => driver.stopEffects()).writes).toMatch(/^0:28=00 0:28=00 0:B0=38 /);
    expect(keysOf(frames(4))).toEqual([60, 60]);
  });
});

describe('request numbers', () => {
  test('$F0 fades in and $F1 out', () => {
    expect(levels(playing([0xf0, 0x81]).frames(4))).toEqual(['7E', '', '7D', '']);
    expect(levels(playing([0x81, 0xf1]).frames(4))).toEqual(['01', '', '02', '']);
  });

  test.each([
    ['$F2 stops the music', [0x80, 0xf2], []],
    ['$F3 stops the effects', [0x80, 0x01, 0xf3], [60]],
    ['$F4 pauses the music', [0x80, 0xf4], []],
    ['$F4 leaves effects be', [0x01, 0xf4], [64]],
    ['$F5 ends the pause', [0x80, 0xf4, 0xf5], [60]],
    ['$F6 raises the music a semitone', [0xf6, 0x80], [61]],
    ['$F7 lowers it', [0xf7, 0x80], [59]],
    ['$F8 raises the effects', [0xf8, 0x01], [65]],
    ['$F9 lowers them', [0xf9, 0x01], [63]],
    ['$FE initialises', [0x80, 0x01, 0xfe], []],
    ['$FF does too, and drops what waits', [0x80, 0xff, 0x01], []],
    ['an entry that is not there is ignored', [0x80, 0xef, 0x7f], [60]],
  ])('%s', (_, requests, keys) => expect(keysOf(playing(requests).frames(2))).toEqual(keys));

  test.each([
    ['music', 0x81, 0xfa, 0xfb],
    ['effects', 0x01, 0xfc, 0xfd],
  ])('the volume of the %s goes up and down by 1', (_, sound, up, down) => {
    const { driver, frames } = playing([sound]);
    const after = (request) => {
      driver.request(request);
      return levels(frames(1))[0];
    };
    expect([down, down, up, up, up].map(after)).toEqual(['01', '02', '01', '00', '']);
  });
});

describe('priorities', () => {
  const at = (priority, note, channels = ['FM1']) =>
    effect(Object.fromEntries(channels.map((name) => [name, `${note} 02 FF 01`])), priority);
  const heard = (...effects) => keysOf(playing([1, 2], [], effects).frames(2));

  test('the higher wins a channel, and of equals the newer', () => {
    expect([heard(at(2, '81'), at(1, '83')), heard(at(1, '81'), at(2, '83')), heard(at(1, '81'), at(1, '83'))]).toEqual(
      [[60], [62], [62]],
    );
  });

  test('there are five effect tracks', () => {
    const four = at(1, '81', ['FM2', 'FM3', 'FM4', 'FM5']);
    expect([heard(four, at(9, '83')), heard(four, at(9, '83', ['FM1', 'PSG1']))]).toEqual([[62], []]);
  });
});
