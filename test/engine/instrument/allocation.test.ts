import { describe, expect, it } from 'vitest';
import { Lane } from '../../../src/chips/bus.ts';
import { Phase } from '../../../src/engine/instrument/slot.ts';
import { amplitudeAt, hertzOfKey, largestStep, peak } from '../../support/signal.ts';
import { beep, kit, range, rig, sine, square } from './rig.ts';

const RINGING = sine({ rr: 2 });

describe('polyphony', () => {
  it.each([
    ['console', 'FM', 6, sine()],
    ['console', 'square', 3, square()],
    ['console', 'noise', 1, square({ noise: 4 })],
    ['extended', 'FM', 48, sine()],
    ['extended', 'square', 16, square()],
  ])('in %s mode is the newest %s notes, %i of them', (mode, _, count, voice) => {
    const played = rig(voice, { mode });
    for (const key of range(40, 60)) played.on(key);
    expect(played.keys()).toEqual(range(100 - count, count));
  });

  it('sounds all 48, shared among 16 parts that each have a pan and an LFO of their own', () => {
    const played = rig();
    for (const part of range(0, 16)) {
      played.voice(sine({ tl: 30 }, { lfo: part % 8, ams: 1 }), false, part);
      played.set({ pan: 4 * part }, false, part);
    }
    for (const key of range(55, 48)) played.on(key, 127, key % 16);
    const sound = played.render(0.5);
    const levels = range(55, 48).map((key) => amplitudeAt(sound, played.rate, hertzOfKey(key)));
    expect(Math.min(...levels)).toBeGreaterThan(0.6 * Math.max(...levels));
  });

  it('takes a free channel, then a releasing one, then a pedalled one, then the oldest', () => {
    const played = rig(RINGING, { mode: 'console' });
    for (const key of [60, 61, 62, 63, 64]) played.on(key);
    played.render(0.02);
    played.off(64);
    played.control(64, 127);
    played.off(62);
    const after = [70, 71, 72, 73].map((key) => {
      played.on(key);
      played.render(0.02);
      return played.keys().filter((held) => held < 70);
    });
    expect(after).toEqual([
      [60, 61, 62, 63, 64],
      [60, 61, 62, 63],
      [60, 61, 63],
      [61, 63],
    ]);
  });

  it.each(['console', 'extended'])('steals without a click in %s mode, and the new note is there in 6 ms', (mode) => {
    // Only the oldest note is loud, and a low sine moves little from one sample to the next, so a cut would show.
    const steps = range(0, 8).map((eighth) => {
      const played = rig(sine(), { mode });
      played.on(45);
      played.voice(sine({ tl: 127 }));
      for (const key of range(50, mode === 'console' ? 5 : 47)) played.on(key);
      const before = played.render(0.05 + eighth / 8 / 110);
      played.voice(sine());
      played.on(46);
      const after = played.render(0.006);
      expect(played.keys()).not.toContain(45);
      expect(peak(after.subarray(-30)) + peak(played.render(0.002))).toBeGreaterThan(0.03);
      return largestStep([...before.subarray(-10), ...after]) / peak(before);
    });
    expect(Math.max(...steps)).toBeLessThan(0.12);
  });

  it('gives FM6 to a drum sample and PSG3 to tuned noise in Console mode', () => {
    const played = rig(sine(), { mode: 'console' });
    played.voice(square(), false, 1);
    played.voice(kit({ key: 36, sound: beep(0.1) }, { key: 42, sound: square({ noise: 7 }) }), false, 2);
    for (const key of range(60, 6)) played.on(key);
    for (const key of range(70, 3)) played.on(key, 127, 1);
    played.on(36, 127, 2);
    played.on(42, 127, 2);
    played.on(66);
    const lanes = played.uses().map(({ lane }) => lane);
    expect(lanes.sort((a, b) => a - b)).toEqual([0, 1, 2, 3, 4, 6, 7, Lane.Noise, Lane.Dac]);
    played.render(0.2);
    played.on(96);
    expect(played.uses().find(({ key }) => key === 96).lane).toBe(5);
    expect(amplitudeAt(played.render(0.2), played.rate, hertzOfKey(96))).toBeGreaterThan(0.08);
  });

  it('lets notes from before a change of mode ring until their keys come up', () => {
    const played = rig();
    for (const key of range(60, 10)) played.on(key);
    played.send('mode', { mode: 'console' });
    played.on(80);
    expect(played.keys(Phase.Keyed)).toHaveLength(11);
    for (const key of range(60, 21)) played.off(key);
    played.render(0.6);
    expect(played.instrument.isIdle).toBe(true);
  });
});

describe('pedals', () => {
  it('sustain holds released keys until it comes up, and a repeated key does not pile up', () => {
    const played = rig();
    played.control(64, 127);
    for (const key of [60, 64, 60, 60]) {
      played.on(key);
      played.off(key);
      played.render(0.03);
    }
    expect(played.keys()).toEqual([60, 64]);
    played.control(64, 0);
    played.render(0.03);
    expect(played.keys()).toEqual([]);
  });

  it('sostenuto holds only what was down when it was pressed', () => {
    const played = rig();
    played.on(48);
    played.control(66, 127);
    played.on(60);
    played.control(66, 100);
    played.off(48);
    played.off(60);
    played.render(0.03);
    expect(played.keys()).toEqual([48]);
    played.control(66, 0);
    played.render(0.03);
    expect(played.keys()).toEqual([]);
  });

  it('outlast CC 123, are lifted by CC 121, and cannot hold against CC 120', () => {
    const played = rig(RINGING);
    played.control(64, 127);
    played.on(60);
    played.control(123, 0);
    expect(played.keys(Phase.Pedalled)).toEqual([60]);
    played.control(121, 0);
    expect(played.keys(Phase.Released)).toEqual([60]);
    played.control(64, 127);
    played.on(62);
    played.control(120, 0);
    expect(played.keys()).toEqual([]);
  });
});

describe.each(['mono', 'legato'])('%s', (keyMode) => {
  it('plays the last key that is still down', () => {
    const played = rig(sine(), { keyMode });
    const moves = [
      ['on', 60],
      ['on', 67],
      ['on', 64],
      ['off', 67],
      ['off', 64],
      ['off', 60],
    ];
    const heard = moves.map(([move, key]) => {
      played[move](key);
      played.render(0.03);
      return played.keys();
    });
    expect(heard).toEqual([[60], [67], [64], [64], [60], []]);
  });

  it(keyMode === 'mono' ? 'strikes an overlapping key anew' : 'gives an overlapping key no new attack', () => {
    const played = rig(sine({ d1r: 20, sl: 6 }), { keyMode });
    played.on(72);
    const attack = peak(played.render(0.3));
    played.on(74);
    const ratio = peak(played.render(0.05)) / attack;
    expect(ratio).toBeCloseTo(keyMode === 'mono' ? 1 : 10 ** (-18 / 20), 0.6);
  });
});

describe('a kit', () => {
  it.each(['console', 'extended'])('plays a sample to its end, as loud as an FM channel, in %s mode', (mode) => {
    const played = rig(kit({ key: 36, sound: beep(0.3) }), { mode });
    played.on(36);
    played.off(36);
    played.render(0.15);
    expect(amplitudeAt(played.render(0.1), played.rate, 1000)).toBeCloseTo(768 / 8192, 2);
    played.render(0.6);
    expect(played.instrument.isIdle).toBe(true);
  });

  it('plays an FM drum at its own pitch, although the pad’s note-off comes at once', () => {
    const played = rig(kit({ key: 38, sound: sine(), pitch: 57 }));
    played.on(38);
    played.off(38);
    played.render(0.1);
    expect(played.hertz()).toBeCloseTo(220, 0);
    played.render(0.3);
    expect(played.keys()).toEqual([]);
  });

  it('cuts a drum off with another of its group', () => {
    const played = rig(kit(...[42, 46, 49].map((key) => ({ key, sound: beep(1), group: key === 49 ? 0 : 1 }))));
    for (const key of [49, 46, 42]) played.on(key);
    expect(played.keys()).toEqual([42, 49]);
  });
});
