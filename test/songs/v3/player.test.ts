import { describe, expect, test } from 'vitest';
import { attacks, bank, effect, keysOf, load, play, song } from './support.ts';

const FILE = bank([song({ FM1: 'FE 81 04 FF 01', PSG1: 'E0 02 81 7F FF 01' })], [effect({ FM1: '85 02 FF 00' })]);
const spanOf = (...sounds) => {
  const { loopTick, endTick } = load(bank(...sounds));
  return [loopTick, endTick];
};

describe('length and loop', () => {
  test.each([
    ['a song that ends', { FM1: '81 10 FF 00', FM2: '81 30 FF 00' }, [null, 48]],
    ['an introduction', { FM1: '81 10 FE 81 20 FF 01' }, [16, 48]],
    ['loops that meet again', { FM1: '81 10 FF 01', FM2: '81 18 FF 01' }, [0, 48]],
    ['loops that hardly ever meet', { FM1: '81 61 FF 01', FM2: '81 60 FF 01' }, [0, 97]],
    ['a first pass that differs', { FM1: 'FE 81 83 08 FF 01' }, [32, 48]],
    ['a song that requests itself', { FM1: '81 0F C1 80 80 FF 00' }, [0, 16]],
    ['a song that pauses itself for good', { FM1: '81 0F C1 F4 80 FF 01' }, [null, 16]],
    ['a loop that fades out', { FM1: 'C1 F1 FE 81 04 FF 01' }, [null, 254]],
  ])('%s', (_, tracks, span) => expect(spanOf([song(tracks)])).toEqual(span));

  test('an effect can loop', () => expect(spanOf([], [effect({ FM1: '81 03 FE 81 05 FF 01' })])).toEqual([3, 8]));

  test('at any tempo, a note’s frame has the note’s own tick', () => {
    for (const tempo of [0x55, 0x155, 0x2c0]) {
      const { player, step } = play(bank([song({ FM1: '81 06 FF 01' }, tempo)]));
      const ticks = Array.from({ length: 80 }, () => (step().writes.includes('28=F0') ? [player.tick] : [])).flat();
      expect(ticks.slice(0, 5)).toEqual([0, 6, 12, 18, 24]);
    }
  });
});

describe('behind the contract', () => {
  test('controls write nothing until the next step', () => {
    const { player, log, frames, song: loaded } = play(FILE);
    frames(1);
    expect(loaded.controls).toHaveLength(7);
    expect(log.during(() => player.control('pause', 1)).writes).toBe('');
    expect([frames(9).join(''), player.tick, player.finished]).toEqual(['0:28=00 9F', 0, false]);
    player.control('pause', 0);
    player.control('transpose', -12);
    player.control('volume', 32);
    const resumed = frames(4);
    expect([resumed[0], keysOf(resumed), player.tick]).toEqual(['0:4C=20', [48], 4]);
  });

  test('fades run both ways', () => {
    const { player, frames } = play(FILE);
    player.control('fadeIn', 0);
    expect(frames(1)[0]).toMatch(/0:4C=7F 0:A4/);
    frames(254);
    player.control('fadeOut', 0);
    frames(253);
    expect(player.finished).toBe(false);
    frames(1);
    expect(player.finished).toBe(true);
  });

  test('an effect plays over the music with its own masters and the edited timbres', () => {
    const { player, frames, song: loaded } = play(FILE);
    frames(1);
    player.setVoice(0, { ...loaded.voices[0].voice, feedback: 1 });
    player.control('effectTranspose', 1);
    player.control('effectVolume', 9);
    player.playEffect(load(FILE, {}, 1).program);
    const heard = frames(4);
    expect(heard[0]).toMatch(/0:B0=08 .* 0:4C=09/);
    expect(keysOf(heard)).toEqual([65, 60]);
  });

  test('an effect of another bank brings its own timbres', () => {
    const { player, step, song: loaded } = play(FILE);
    step();
    player.setVoice(0, { ...loaded.voices[0].voice, feedback: 1 });
    player.playEffect(load(bank([], [effect({ FM2: '81 FF 00' })])).program);
    const { writes, hints } = step();
    expect(writes).toContain('0:B1=38');
    expect(hints).toContain('voice 1 -1');
  });

  test('edits reach held notes with no new attack', () => {
    const { player, frames, song: loaded } = play(FILE);
    frames(2);
    const { voice } = loaded.voices[0];
    player.setVoice(0, {
      ...voice,
      algorithm: 7,
      operators: voice.operators.map((operator) => ({ ...operator, ssg: 8 })),
    });
    player.setVoice(5, { ...loaded.voices[5].voice, steps: [{ attenuation: 9, shift: 0 }], loop: 0 });
    const edited = frames(1);
    expect(edited[0]).toMatch(/^0:B0=3F .* 0:9C=08 .*9.$/);
    expect(attacks(edited)).toEqual([]);
    expect(edited[0].slice(-2)).toBe('99');
  });

  test('starting again is as at power-on', () => {
    const { player, frames, log } = play(FILE);
    const fresh = frames(12);
    player.control('volume', 20);
    player.control('pause', 1);
    player.playEffect(load(FILE, {}, 1).program);
    frames(1);
    expect(log.during(() => player.start()).writes).toBe('');
    expect([frames(12), player.tick]).toEqual([fresh, 11]);
  });

  test('hints name the voices, the PSG’s attacks and lines of the listing', () => {
    const { step, song: loaded } = play(FILE);
    const { hints } = step();
    const [fm] = loaded.listings;
    expect(fm.lines.map(({ bytes, text }) => `${bytes}: ${text}`)).toEqual([
      'FE: loop start',
      '81 04: note C, length 4',
      'FF 01: back to the loop start',
    ]);
    expect(FILE[fm.lines[1].offset]).toBe(0x81);
    expect(hints).toEqual(
      expect.arrayContaining(['voice 0 0', 'voice 6 5', 'strike 6', `reading 0 ${fm.lines[1].offset}`]),
    );
  });
});
