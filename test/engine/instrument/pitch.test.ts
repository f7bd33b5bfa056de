import { describe, expect, it } from 'vitest';
import { centsBetween, hertzOfKey, strongestFrequency } from '../../support/signal.ts';
import { range, rig, sine, square } from './rig.ts';

const centsOff = (hertz, key) => Math.abs(centsBetween(hertz, hertzOfKey(key)));

function worstError(voice, region, keys) {
  const played = rig(voice, { region });
  const errors = keys.map((key) => {
    played.on(key);
    played.render(0.02);
    const hertz = played.hertz(Math.max(0.03, 12 / hertzOfKey(key)));
    played.send('silence');
    return centsOff(hertz, key);
  });
  return Math.max(...errors);
}

describe.each(['ntsc', 'pal'])('on a %s console', (region) => {
  it('plays FM within 3 cents from key 24 to 107', () => {
    expect(worstError(sine(), region, range(24, 84))).toBeLessThan(3);
  });

  it('plays squares within 3 cents from key 45 to 107', () => {
    expect(worstError(square(), region, range(45, 63))).toBeLessThan(3);
  });

  it('plays a key below the PSG’s range in the lowest octave that it has', () => {
    const played = rig(square(), { region });
    played.on(28);
    expect(centsOff(played.hertz(0.3), 52)).toBeLessThan(3);
  });
});

describe('pitch', () => {
  it('of periodic noise follows the key, down into the bass', () => {
    const played = rig(square({ noise: 3 }));
    played.on(33);
    expect(centsOff(strongestFrequency(played.render(0.5), played.rate, 20, 80), 33)).toBeLessThan(3);
  });

  it('adds the voice’s transposition, fine tune, master tuning, bend and an MPE bend', () => {
    const played = rig(sine({}, { transpose: 12 }), { tune: 30 });
    played.send('tuning', { cents: 70 });
    played.on(57);
    played.send('bend', { cents: -200 });
    played.send('touch', { id: 57, touch: { bend: 500, pressure: 0, timbre: 64 } });
    expect(centsOff(played.hertz(), 73)).toBeLessThan(3);
  });

  it('bends only the note that an MPE finger is on', () => {
    const played = rig();
    played.on(57);
    played.on(81);
    played.send('touch', { id: 81, touch: { bend: 300, pressure: 0, timbre: 64 } });
    const sound = played.render(0.2);
    expect(centsOff(strongestFrequency(sound, played.rate, 100, 400), 57)).toBeLessThan(3);
    expect(centsOff(strongestFrequency(sound, played.rate, 500, 2000), 84)).toBeLessThan(3);
  });

  it.each([
    ['the wheel', (played) => played.control(1, 127)],
    ['pressure', (played) => played.send('pressure', { value: 127 })],
  ])('swings about half a semitone each way under %s', (_, move) => {
    const played = rig();
    played.on(105);
    move(played);
    const cents = range(0, 40).map(() => centsBetween(played.hertz(0.005), hertzOfKey(105)));
    expect(Math.max(...cents)).toBeCloseTo(50, -1);
    expect(Math.min(...cents)).toBeCloseTo(-50, -1);
  });

  it('glides in the time that CC 5 sets, once CC 65 is on', () => {
    const played = rig(sine(), { keyMode: 'legato' });
    played.control(5, 64);
    played.control(65, 127);
    played.on(84);
    played.render(0.05);
    played.on(96);
    played.render(0.249);
    expect(centsOff(played.hertz(0.01), 90)).toBeLessThan(15);
    played.render(0.26);
    expect(centsOff(played.hertz(), 96)).toBeLessThan(3);
  });

  it('spreads a unison over its detune', () => {
    const played = rig(sine(), { unison: 2, detune: 100 });
    played.on(81);
    const sound = played.render(0.5);
    expect(centsOff(strongestFrequency(sound, played.rate, 800, 880), 80.5)).toBeLessThan(3);
    expect(centsOff(strongestFrequency(sound, played.rate, 880, 960), 81.5)).toBeLessThan(3);
  });

  it('stays in tune when the console changes under a held note', () => {
    const played = rig();
    played.on(69);
    played.render(0.05);
    played.instrument.setModel({ chip: 'ym2612', region: 'pal', lowPass: true });
    expect(centsOff(strongestFrequency(played.render(0.2), 7_600_489 / 144), 69)).toBeLessThan(3);
  });
});
