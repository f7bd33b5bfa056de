import { describe, expect, it } from 'vitest';
import { EventKind, SILENT } from '../../../src/songs/events.ts';
import { generalMidiVoice } from '../../../src/voices/factory.ts';
import { EnvelopeField, Shape, UNSET } from '../../../src/voices/sampled.ts';
import { SINE } from '../../songs/smdl/files.ts';
import { centsBetween, decibels, largestStep, peak, rms, strongestFrequency } from '../../support/signal.ts';
import { around, dsVoice, play, RATE, saturnVoice } from './support.ts';

const DS_HERTZ = 32728 / 32;
const DS_FULL = peak(play(dsVoice()).on().left(0.02));
const SATURN_FULL = peak(play(saturnVoice()).on().left(0.02));

describe('DS voices', () => {
  const levelAt = (samples, seconds) => Math.sqrt(peak(around(samples, seconds, 0.002)) / DS_FULL);

  it('squares velocity and volumes, and takes the channel level in decibels', () => {
    const heard = play(dsVoice([{ volume: 100 }], { volume: 90 }))
      .send(EventKind.Level, 600)
      .on(60, 80)
      .left(0.02);
    expect(decibels(peak(heard) / DS_FULL)).toBeCloseTo(2 * decibels((100 * 90 * 80) / 127 ** 3) - 6, 1);
    expect(peak(play(dsVoice()).send(EventKind.Level, SILENT).on().left(0.02))).toBe(0);
  });

  it("adds the split's pan to the channel's", () => {
    const { left, right } = play(dsVoice([{ pan: 80 }]))
      .send(EventKind.Pan, 80)
      .on()
      .both(0.02);
    expect(rms(right) / rms(left)).toBeCloseTo(3, 3);
  });

  it('sounds every split that holds the key and velocity', () => {
    const voice = dsVoice([{ keys: [0, 60] }, { keys: [60, 70] }, { velocities: [100, 127] }]);
    const count = (key, velocity) => play(voice).on(key, velocity).sampler.activeNotes;
    expect([count(60, 100), count(60, 99), count(61, 99), count(71, 1)]).toEqual([3, 2, 1, 0]);
  });

  it('runs its envelope in straight lines, and releases from wherever it is', () => {
    // 204 ms each for attack, hold, decay and release, and 406 ms to fade.
    const player = play(dsVoice([{ envelope: [32, 50, 50, 64, 50, 59, 50] }])).on();
    const held = player.left(0.815);
    const levels = [0.102, 0.3, 0.51, 0.714].map((seconds) => levelAt(held, seconds));
    for (const [index, level] of [79.5, 127, 95.5, 48].entries()) expect(levels[index]).toBeCloseTo(level / 127, 1.7);
    expect(levelAt(player.off().left(0.21), 0.102)).toBeCloseTo(16 / 127, 2);
    expect(player.sampler.activeNotes).toBe(0);
  });

  it('fades from full level when no stage comes before the fade', () => {
    expect(
      levelAt(
        play(dsVoice([{ envelope: [0, 0, 0, 20, 0, 50, 0] }]))
          .on()
          .left(0.11),
        0.102,
      ),
    ).toBeCloseTo(0.5, 1.7);
  });

  it("takes a song's overrides for later notes only, until they are unset", () => {
    const attack = Shape.Envelope + EnvelopeField.Attack;
    const player = play(dsVoice()).on().send(EventKind.Shape, attack, 200);
    expect(levelAt(player.left(0.02), 0.01)).toBeCloseTo(1, 2);
    expect(levelAt(player.off().on().left(0.11), 0.1)).toBeCloseTo(0.5, 1.7);
    expect(levelAt(player.off().send(EventKind.Shape, attack, UNSET).on().left(0.03), 0.02)).toBeCloseTo(1, 2);
  });

  it('delays its vibrato, or scales it by the wheel', () => {
    const square = (mode) => dsVoice([{}], { lfo: [0, mode, 1, 1, 64, 0, 0, 0, 100, 0, 100, 0, 0, 0] });
    const centsAt = (samples, seconds) =>
      Math.round(centsBetween(strongestFrequency(around(samples, seconds, 0.08), RATE), DS_HERTZ)) + 0;
    const delayed = play(square(1)).on().left(0.3);
    expect([0.05, 0.15, 0.25].map((seconds) => centsAt(delayed, seconds))).toEqual([0, 100, -100]);
    expect(centsAt(play(square(3)).on().left(0.1), 0.05)).toBe(0);
    expect(centsAt(play(square(3)).send(EventKind.Control, 1, 64).on().left(0.1), 0.05)).toBe(50);
  });

  it('moves level and pan by LFO', () => {
    const tremolo = play(dsVoice([{}], { lfo: [0, 1, 2, 2, 0, 0xfc, 0xff, 0xff, 100, 0] }))
      .on()
      .left(0.21);
    expect([0.05, 0.1, 0.2].map((seconds) => levelAt(tremolo, seconds))).toEqual(
      [95, 63, 127].map((level) => expect.closeTo(level / 127, 1.5)),
    );
    const { left, right } = play(dsVoice([{}], { lfo: [0, 1, 3, 3, 0, 4, 0, 0, 100, 0] }))
      .on()
      .both(0.16);
    const panAt = (at) => (128 * rms(around(right, at))) / (rms(around(left, at)) + rms(around(right, at)));
    expect(Math.abs(panAt(0.05) - 96)).toBeLessThan(1.5);
    expect(Math.abs(panAt(0.15) - 32)).toBeLessThan(1.5);
  });

  it('chokes a key group on its own channel only', () => {
    const voice = dsVoice([{ group: 1, keys: [42, 46] }, { keys: [36, 36] }], { groups: [[1, 1]] });
    const player = play(voice).on(36).on(46);
    player.sampler.setVoice(1, voice);
    player.sampler.emit(EventKind.NoteOn, 1, 46, 100);
    player.left(0.01);
    player.on(42).left(0.01);
    expect(player.sampler.activeNotes).toBe(3);
    player.off(46).left(0.05);
    expect(player.sampler.activeNotes).toBe(3);
  });

  it('slurs to a new key without a new attack', () => {
    const player = play(dsVoice([{ envelope: [0, 50, 0, 127, 0, 127, 10] }])).on();
    player.left(0.25);
    const slurred = player.send(EventKind.Shape, Shape.Slur, 60).off().on(72).left(0.05);
    expect(levelAt(slurred, 0.03)).toBeCloseTo(1, 2);
    expect(strongestFrequency(slurred, RATE) / DS_HERTZ).toBeCloseTo(2, 2);
    player.off(72).left(0.02);
    expect(player.sampler.activeNotes).toBe(0);
  });
});

describe('Saturn voices', () => {
  const lossOf = (player) => -decibels(peak(player.left(0.02)) / SATURN_FULL);

  it("attenuates by the driver's own sums", () => {
    // a = 100 × 235 >> 8 = 91. Against the full layer's 250 steps, 91 × 127 >> 6 is 180, and 91 × 63 >> 6 is 89.
    const voice = saturnVoice({ level: 30 }, { bias: 10 });
    expect(lossOf(play(voice).on(60, 100))).toBeCloseTo(70 * 0.375, 1);
    expect(Math.abs(lossOf(play(voice).send(EventKind.Level, 4725).on(60, 100)) - 161 * 0.375)).toBeLessThan(0.375);
    expect(lossOf(play(saturnVoice({ output: 0xa0 })).on())).toBeCloseTo(12, 1);
  });

  it("turns one side down 3 dB a step, and lets the song's pan replace the layer's", () => {
    const lean = (player) => {
      const { left, right } = player.on().both(0.02);
      return Math.round(decibels(rms(left) / rms(right)));
    };
    expect(lean(play(saturnVoice({ output: 0xf2 })))).toBe(6);
    expect(lean(play(saturnVoice({ output: 0xe4 })))).toBe(-12);
    expect(
      lean(
        play(saturnVoice({ output: 0xf2 }))
          .send(EventKind.Shape, Shape.FixedPan, 1)
          .send(EventKind.Pan, 68),
      ),
    ).toBe(-3);
  });

  it('decays and releases in straight lines of decibels, faster on high keys if it is scaled', () => {
    const lossAt = (samples, seconds) => -decibels(peak(around(samples, seconds, 0.001)) / SATURN_FULL);
    // Rate 15 falls 96 dB in 920 ms, here to 12 dB; rate 13 takes 1800 ms, and rate 17 takes 460 ms.
    const rates = (13 << 11) | (15 << 6) | 31;
    const player = play(saturnVoice({ rates, release: (15 << 10) | (4 << 5) | 17 })).on();
    const held = player.left(0.34);
    expect([lossAt(held, 0.0575), lossAt(held, 0.3025)]).toEqual([expect.closeTo(6, 0), expect.closeTo(22, 0)]);
    expect(lossAt(player.off().left(0.1), 0.046)).toBeCloseTo(33.6, 0);
    expect(
      lossAt(
        play(saturnVoice({ rates, release: (1 << 10) | (31 << 5) }))
          .on(72)
          .left(0.1),
        0.0575,
      ),
    ).toBeCloseTo(12, 0);
  });

  it("runs the chip's LFO, at once or when the wheel moves", () => {
    const voice = (waits) => saturnVoice({ waits, lfo: (12 << 10) | (1 << 8) | (5 << 5) });
    const cents = (player) => Math.round(centsBetween(strongestFrequency(player.on().left(0.2), RATE), 44100 / 32)) + 0;
    expect([play(voice(0)), play(voice(1)), play(voice(1)).send(EventKind.Control, 1, 1)].map(cents)).toEqual([
      112, 0, 112,
    ]);
  });
});

describe('the sampler', () => {
  it('holds notes under the pedal, and under sostenuto only those that were down', () => {
    const player = play(dsVoice()).send(EventKind.Control, 64, 127).on().off();
    expect(peak(player.left(0.1).subarray(-100))).toBeCloseTo(DS_FULL, 3);
    player.send(EventKind.Control, 64, 0).send(EventKind.Control, 64, 127).left(0.02);
    expect(player.sampler.activeNotes).toBe(0);
    player.send(EventKind.Control, 64, 0).on(50).send(EventKind.Control, 66, 127).on(55).off(50).off(55).left(0.05);
    expect(player.sampler.activeNotes).toBe(1);
  });

  it('steals the oldest of 32 notes without a click', () => {
    const player = play(dsVoice()).on(36);
    const steady = largestStep(player.left(0.051));
    for (let key = 0; key < 32; key++) player.on(key, 1);
    const stolen = player.left(0.01);
    expect(player.sampler.activeNotes).toBe(32);
    expect(Math.abs(stolen[0])).toBeGreaterThan(DS_FULL / 10);
    expect(largestStep(stolen)).toBeLessThan(steady * 1.1);
    expect(peak(stolen.subarray(-200))).toBeLessThan(DS_FULL / 100);
  });

  it('falls silent within 5 ms, even from a channel that was turned down, and forgets its controls', () => {
    const player = play(dsVoice())
      .send(EventKind.Level, 2000)
      .send(EventKind.Bend, 700)
      .send(EventKind.Control, 64, 127)
      .on();
    player.left(0.02);
    player.sampler.silence();
    expect(peak(player.left(0.005))).toBeLessThan(DS_FULL * 0.101);
    expect(player.sampler.activeNotes).toBe(0);
    expect(player.on().left(0.02)).toEqual(play(dsVoice()).on().left(0.02));
  });

  it('frees a note whose wave has ended, and ends a release that the bank makes endless', () => {
    const once = play(dsVoice([{}], { samples: [{ ...SINE, loops: false }] })).on();
    const endless = play(dsVoice([{ envelope: [0, 0, 0, 127, 0, 127, 127] }]))
      .on()
      .off();
    once.left(0.01);
    endless.left(20.01);
    expect([once.sampler.activeNotes, endless.sampler.activeNotes]).toEqual([0, 0]);
  });

  it('keeps the voice of a sounding note, and starts none for a chip voice', () => {
    const player = play(dsVoice()).on();
    player.sampler.setVoice(0, generalMidiVoice(0));
    expect(peak(player.on(64).left(0.02))).toBe(DS_FULL);
  });

  it('sounds the same however it is cut into blocks', () => {
    const heard = (block) =>
      play(dsVoice([{ envelope: [0, 20, 20, 64, 0, 40, 10] }]))
        .on(50)
        .on(90)
        .left(0.1, block);
    const [whole, pieces] = [heard(5000), heard(7)];
    expect(peak(whole.map((value, at) => value - pieces[at]))).toBeLessThan(DS_FULL / 1000);
  });
});
