import { describe, expect, test } from 'vitest';
import { bytes } from '../../support/corpus.ts';
import { play, songOf } from './support.ts';

const effect = (stream) => songOf(stream).program;
const HELD = '40 00 20 04 00 81 48 03 28 02 08 00 0C 04 FD DF FC';

describe('effects', () => {
  test('a locked FM channel skips the music, and gets its instrument, volume and pan back', () => {
    const { driver, step, steps } = play('40 00 00 81 D1 20 07 F0 80 00 83 D3 00 85 DF FF');
    step();
    driver.playEffect(effect('E0 D2 FF'));
    expect(steps(3)).toEqual(['0:B4=C0 FF DF BF 9F', 'FF DF BF 9F', 'FF DF BF 9F']);
    expect(step().writes).toMatch(/0:B0=04 .* 0:48=17 0:4C=0F 0:B4=80 FF DF BF 9F$/);
    expect(steps(2)[1]).toContain('0:A4=22 0:A0=D2 0:28=F0');
  });

  test('a locked PSG channel is silent until the music’s next note, at the music’s volume', () => {
    const { driver, step, steps } = play('48 03 08 00 D1 28 06 38 81 D2 08 00 DF FF');
    step();
    driver.playEffect(effect('E8 48 03 08 18 D1 FF'));
    const levels = steps(5).map((writes) => writes.split(' ')[3]);
    expect(levels).toEqual(['90', '90', '9F', '9F', '96']);
  });

  test('the music’s samples obey FM6’s lock', () => {
    const { driver, step } = play('FD 0C 04 D0 FC');
    driver.playEffect(effect('E6 D1 FF'));
    expect([step(), step(), step()].map(({ samples }) => samples.length)).toEqual([0, 0, 1]);
  });

  test('a new effect replaces the old, and its voices are not the song’s', () => {
    const { driver, step } = play(HELD);
    driver.playEffect(effect('E0 FD D0 FC'));
    step();
    driver.playEffect(effect('E1 41 00 01 81 D0 FF'));
    expect(step().hints).toEqual(['voice 0 0', 'voice 1 -1']);
  });

  test('an effect wakes a driver whose music is over', () => {
    const { driver, steps } = play('D0 FF');
    steps(2);
    driver.playEffect(effect('E8 08 00 D0 FF'));
    expect(driver.finished).toBe(false);
    steps(2);
    expect(driver.finished).toBe(true);
  });
});

describe('controls', () => {
  test('pause holds the position and hushes the music; effects go on', () => {
    const { driver, step, steps } = play(HELD);
    step();
    driver.control('pause', 1);
    expect(step().writes).toBe('0:2B=00 0:48=7F 0:4C=7F FF DF BF 9F 83 35');
    driver.playEffect(effect('E9 09 00 D0 FF'));
    expect(steps(30)[0]).toContain('B0 A3 35');
    expect(driver.tick).toBe(0);
    driver.control('pause', 0);
    expect(step().writes).toBe('0:48=14 0:4C=0C FF DF BF A3 35 92 83 35');
    expect(driver.tick).toBe(1);
  });

  test('the master volume adds to sounding notes, and at last switches samples off', () => {
    const { driver, step } = play(HELD);
    step();
    driver.control('volume', 16);
    expect(step().writes).toBe('0:48=24 0:4C=1C FF DF BF 98 83 35');
    driver.control('volume', 127);
    expect(step().writes).toBe('0:48=7F 0:4C=7F 0:2B=00 FF DF BF 9F 83 35');
  });

  test('starting again forgets effects and controls, and writes nothing', () => {
    const { driver, log, steps } = play(HELD);
    const first = steps(20);
    driver.playEffect(effect('E0 E8 F8 26 10 F8 24 00 FD D0 FC'));
    driver.control('volume', 30);
    driver.control('pause', 1);
    steps(3);
    expect(log.during(() => driver.start()).writes).toBe('');
    expect(steps(20)).toEqual(first);
  });
});

describe('edits', () => {
  test('an FM edit reaches the held note with no new attack, and outlasts a restart', () => {
    const { song, driver, step } = play(HELD);
    step();
    driver.setVoice(0, { ...song.voices[0].voice, algorithm: 0, feedback: 7, fms: 3 });
    const { writes } = step();
    expect(writes).toMatch(/^0:B0=38 .* 0:48=10 .* 0:B4=C3 0:4C=0C FF/);
    expect(writes).not.toMatch(/0:28|0:A4|0:4C=08/);
    driver.start();
    expect(step().writes).toContain('0:B0=38');
    expect(play(HELD).step().writes).not.toContain('0:B0=38');
    expect(song.program.fm[0].sound.algorithm).toBe(4);
  });

  test('a PSG edit reaches the held note, with any shift', () => {
    const { song, driver, step, steps } = play(HELD);
    steps(3);
    driver.setVoice(1, { ...song.voices[1].voice, steps: [{ attenuation: 4, shift: 7 }], loop: 0 });
    expect(step().writes).toMatch(/^FF DF BF 96 88 23/);
  });
});

describe('what the page is told', () => {
  test('hints name voices, PSG attacks and the events read', () => {
    const { song, step } = play(HELD);
    const { hints } = step();
    expect(hints.filter((hint) => !hint.startsWith('reading'))).toEqual([
      'voice 0 0',
      'voice 6 1',
      'strike 6',
      'voice 10 2',
    ]);
    const listed = song.listings.flatMap(({ channel, lines }) =>
      lines.map(({ offset }) => `reading ${channel} ${offset}`),
    );
    expect(listed).toEqual(expect.arrayContaining(hints.filter((hint) => hint.startsWith('reading'))));
    expect(hints).toContain('reading 6 10');
  });

  test('a song has its channels, voices, listing and facts', () => {
    const song = songOf(`F8 26 BD ${HELD}`);
    expect(song.channels.map(({ name }) => name)).toEqual(['FM1', 'PSG1', 'DAC']);
    expect(song.voices.map(({ label, voice }) => `${label} ${voice.name}`)).toEqual([
      '$00 organ',
      '$03 flat',
      'Samples Samples',
    ]);
    expect(song.listings[0].lines[3]).toEqual({ offset: 7, bytes: '00 81', text: 'tick 0: note C4' });
    expect(song.facts).toContainEqual({ label: 'Tick rate', text: '49.69 Hz (timer B $BD)' });
    expect(structuredClone(song)).toEqual(song);
  });

  test('a sample loaded as an FM instrument is written as it is, and is no voice of the song', () => {
    const { song, step } = play('41 02 D0 FF');
    expect(step().writes).toContain('0:B1=10 0:31=00 0:35=7E 0:39=7F 0:3D=00');
    expect([song.voices, song.slots]).toEqual([[], []]);
  });

  test('a stream is an effect if it begins with a lock, or if the user says so', () => {
    expect(['E8 D0 FF', 'F8 26 BD E0 D0 FF', 'D0 FF'].map((stream) => songOf(stream).kind)).toEqual([
      'effect',
      'effect',
      'music',
    ]);
    expect(songOf(bytes('D0 FF'), {}, { sfx: true }).kind).toBe('effect');
    expect(songOf('E8 D0 D0 FF', {}, { choices: { kind: 'music' } }).kind).toBe('music');
  });
});
