import { describe, expect, it } from 'vitest';
import { DEFAULT_CONSOLE } from '../../../src/chips/console.ts';
import { Instrument } from '../../../src/engine/instrument/instrument.ts';
import { Phase } from '../../../src/engine/instrument/slot.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { amplitudeAt, decibels, peak, renderSource, rms } from '../../support/signal.ts';
import { beep, kit, range, rig, sine, square, usesOf } from './rig.ts';

const FULL = 768 / 8192;
const ENDLESS = sine({ rr: 0 });
const levelOf = (played, hertz = 440) => decibels(amplitudeAt(played.render(0.1), played.rate, hertz) / FULL);

describe('loudness', () => {
  it.each([
    ['soft', -6],
    ['normal', -12],
    ['hard', -18],
    ['fixed', 0],
  ])('at velocity 64 on the %s curve is %i dB', (curve, expected) => {
    const played = rig(sine(), { curve });
    played.on(69, 64);
    expect(levelOf(played)).toBeCloseTo(expected, 0);
  });

  it('adds the part’s level and expression, also on a held note', () => {
    const played = rig();
    played.on(69);
    played.render(0.05);
    played.set({ level: 90 });
    played.control(11, 90);
    expect(levelOf(played)).toBeCloseTo(-12, 0);
  });

  it('leaves the timbre alone, unless the part has brightness', () => {
    const overtone = (velocity, brightness) => {
      const played = rig(sine({}, {}, { tl: 40, mul: 4 }), { brightness });
      played.on(69, velocity);
      return levelOf(played, 2200) - levelOf(played);
    };
    expect(overtone(64, 0)).toBeCloseTo(overtone(127, 0), 0);
    expect(overtone(64, 100) - overtone(127, 100)).toBeCloseTo(-12.5, -0.5);
  });

  it('stays under full scale in a chord of 48', () => {
    const played = rig();
    for (const key of range(48, 48)) played.on(key);
    expect(peak(played.render(0.3))).toBeCloseTo(0.85, 2);
  });
});

describe('pan', () => {
  const balance = (played) => {
    played.render(0.03);
    const { left, right } = played.stereo(0.05);
    return rms(right) / rms(left);
  };

  it.each([sine(), square()])('moves a held $name smoothly in Extended mode', (voice) => {
    const played = rig(voice);
    played.on(69);
    expect(balance(played)).toBe(1);
    played.set({ pan: 21 });
    expect(balance(played)).toBeCloseTo(0.48, 1);
    played.set({ pan: 0 });
    expect(balance(played)).toBeLessThan(0.03);
  });

  it('has the console’s three places in Console mode', () => {
    const at = (pan) => {
      const played = rig(sine(), { mode: 'console', pan });
      played.on(69);
      return balance(played);
    };
    expect([at(20), at(50)]).toEqual([0, 1]);
  });
});

describe('a held note', () => {
  it('takes an edit within 20 ms, and is not struck again', () => {
    const decayed = { d1r: 22, sl: 4 };
    const played = rig(sine(decayed));
    played.on(69);
    played.render(0.3);
    played.voice(sine({ ...decayed, mul: 3 }), true);
    expect(peak(played.render(0.003))).toBeLessThan(FULL / 3);
    expect(played.hertz(0.015)).toBeCloseTo(1320, -1);
  });

  it('keeps its voice and level through a change, and through edits of the new voice', () => {
    const played = rig();
    played.on(69);
    played.voice(sine({ mul: 2 }));
    played.set({ level: 64 }, false);
    played.voice(sine({ mul: 4 }), true);
    played.set({ level: 90 });
    played.on(57);
    expect([levelOf(played), levelOf(played, 880)].map(Math.round).map(Math.abs)).toEqual([0, 6]);
  });
});

describe('the LFO', () => {
  it('does not reach a voice that wants none, when another on the same chip starts it', () => {
    const still = sine({ am: 1 }, { ams: 3, fms: 7 });
    const played = rig(still, { mode: 'console' });
    played.on(69);
    const alone = levelOf(played);
    played.voice(sine({ tl: 127 }, { lfo: 5, fms: 7 }), false, 1);
    played.on(30, 127, 1);
    expect(alone).toBeCloseTo(-11.8, 0);
    expect(levelOf(played)).toBeCloseTo(alone, 1);
  });

  it('runs at the voice’s rate', () => {
    const played = rig(sine({ am: 1 }, { ams: 3, lfo: 6 }));
    played.on(69);
    const sound = played.render(0.5);
    expect(amplitudeAt(sound, played.rate, 440 + 52)).toBeGreaterThan(0.2 * amplitudeAt(sound, played.rate, 440));
  });
});

describe('a PSG envelope', () => {
  it('takes sixty steps a second, with their pitch shifts, and loops', () => {
    const steps = [0, 3, 6].map((attenuation) => ({ attenuation, shift: attenuation === 6 ? 12 : 0 }));
    const played = rig(square({ steps, loop: 1 }));
    played.on(93);
    const frames = range(0, 5).map(() => played.render(1 / 60).subarray(40, -40));
    const levels = frames.map((frame, at) => amplitudeAt(frame, played.rate, at === 2 || at === 4 ? 3520 : 1760));
    expect(levels.map((level) => Math.round(decibels(levels[0] / level)))).toEqual([0, 6, 12, 6, 12]);
  });

  it('frees its channel at its end', () => {
    const played = rig(square({ loop: null }));
    played.on(69);
    played.render(0.02);
    expect(played.keys()).toEqual([]);
  });
});

describe('endings', () => {
  it.each(['console', 'extended'])('Panic silences everything within 10 ms in %s mode', (mode) => {
    const played = rig(ENDLESS, { mode, chip: 'ym2612' });
    played.voice(square(), false, 1);
    played.voice(kit({ key: 60, sound: beep(2) }), false, 2);
    played.control(64, 127);
    for (const key of range(60, 9)) played.on(key, 127, key % 3 === 0 ? 0 : 1);
    played.on(60, 127, 2);
    played.render(0.1);
    played.send('silence');
    played.render(0.01);
    expect(peak(played.render(0.1))).toBe(0);
    expect(played.instrument.isIdle).toBe(true);
  });

  it('a note straight after Panic sounds', () => {
    const played = rig(ENDLESS, { mode: 'console' });
    played.on(60);
    played.render(0.05);
    played.send('silence');
    played.on(69);
    expect(levelOf(played)).toBeCloseTo(0, 0);
  });

  it('an endless release rings for ten seconds, then fades and frees its chip', () => {
    const played = rig(ENDLESS);
    played.on(69);
    played.off(69);
    played.render(9);
    expect(levelOf(played)).toBeGreaterThan(-12);
    played.render(10);
    expect(played.instrument.isIdle).toBe(true);
  });

  it('a burst of notes in one block leaves the chips no backlog', () => {
    const played = rig(sine(), { mode: 'console' });
    for (const count of range(0, 5000)) {
      played.voice(sine({ mul: count % 16, d1r: count % 31 }));
      played.on(count % 128);
      played.off(count % 128);
    }
    played.voice(sine({ mul: 8 }));
    played.on(69);
    played.render(0.02);
    expect(played.hertz(0.01)).toBeCloseTo(3520, -1);
  });
});

describe('as a Synth', () => {
  it('takes levels in hundredths of a decibel and bends in cents, until silence puts them back', () => {
    const played = rig();
    const { instrument } = played;
    instrument.setVoice(15, sine());
    instrument.emit(EventKind.Level, 15, 900, 0);
    instrument.emit(EventKind.Bend, 15, 1200, 0);
    instrument.emit(EventKind.NoteOn, 15, 69, 127);
    expect(levelOf(played, 880)).toBeCloseTo(-9, 0);
    instrument.silence();
    instrument.emit(EventKind.NoteOn, 15, 69, 127);
    expect(levelOf(played)).toBeCloseTo(0, 0);
  });

  it('starts in Extended mode, and ends one note of a doubled key for each note-off', () => {
    const instrument = new Instrument(DEFAULT_CONSOLE);
    instrument.setVoice(0, sine());
    for (const _ of range(0, 8)) instrument.emit(EventKind.NoteOn, 0, 60, 100);
    instrument.emit(EventKind.NoteOff, 0, 60, 0);
    expect(usesOf(instrument).filter(({ phase }) => phase === Phase.Keyed)).toHaveLength(7);
  });

  it('gives the same samples however they are asked for', () => {
    const sound = (block) => {
      const played = rig(sine({ d1r: 12, sl: 5 }), { unison: 3 });
      played.control(1, 90);
      played.on(60);
      return renderSource(played.instrument, 9000, block).left;
    };
    const [small, large] = [sound(37), sound(512)];
    expect(peak(small.map((value, at) => value - large[at]))).toBeLessThan(1e-5);
  });

  it('hands sampled voices to the sampler, with the part’s tuning', () => {
    const samples = Int16Array.from({ length: 100 }, (_, at) => 20_000 * Math.sin((2 * Math.PI * at) / 100));
    const zone = {
      ...{ lowKey: 0, highKey: 127, lowVelocity: 0, highVelocity: 127, rate: 44_000, pitched: true, gain: 1, pan: 64 },
      ...{ levels: new Float32Array(128).fill(1), rateScaling: null, lfos: [], group: null },
      wave: { name: 'Sine', samples, rate: 44_000, loop: { start: 0, end: 100 } },
      envelope: { start: 1, attack: 0, hold: 0, decay: 0, sustain: 1, fade: 1e6, release: 0.01 },
    };
    const played = rig(
      { kind: 'sampled', name: 'Sampled', response: 'squared', bendRange: 2, zones: [zone] },
      { tune: 100 },
    );
    played.on(71);
    expect(played.hertz()).toBeCloseTo(880, 0);
    played.off(71);
    played.render(0.1);
    expect(played.instrument.isIdle).toBe(true);
  });
});
