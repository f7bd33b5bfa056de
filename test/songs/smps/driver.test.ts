import { describe, expect, it } from 'vitest';
import { createDriver } from '../../../src/songs/smps/play.ts';
import { FrameRecorder, firstDifference, framesOfSong, sampleFrames } from '../../support/frames.ts';
import { attacks, effect, music, NO_DRUMS, OTHER_VOICE, VOICE } from './songs.ts';

const PULSE = 'EF 00 pulse: B1 04 F6 >pulse';
const at = (when, act) => (driver, frame) => frame === when && act(driver);
const levels = (frames, channel) => frames.map(({ psg }) => psg[channel].attenuation);

describe('timing', () => {
  it.each([
    ['s1', 3, [1, 7, 13]],
    ['s2', 0x80, [0, 8, 16]],
    ['sk', 0x40, [0, 5, 10, 16]],
    ['sk', 0, [0, 4, 8, 12, 16]],
  ])('spaces notes by the tempo rule of %s at %i', (variant, tempo, wanted) => {
    expect(attacks(framesOfSong(music(variant, { fm: [NO_DRUMS, PULSE], tempo }), 18), 0)).toEqual(wanted);
  });

  it.each([
    ['s1', 1],
    ['s2', 0],
  ])('ends a %s song whose tempo of %i stands still', (variant, tempo) => {
    expect(music(variant, { fm: [NO_DRUMS, PULSE], tempo }).warnings.join()).toMatch(/stands still/);
  });

  it('overflows a divided duration in one byte, and says so', () => {
    const song = music('sk', { fm: ['quiet: 80 40 F6 >quiet', 'EF 00 B1 56 B1 01 F2'], divider: 3 });
    expect(attacks(framesOfSong(song, 8), 0)).toEqual([0, 2]);
    expect(song.warnings).toEqual([expect.stringMatching(/^FM1 at \$0016: the dividing timing overflows/)]);
  });

  it('loses a frame when the DAC track stops, but not in Sonic 2', () => {
    expect(attacks(framesOfSong(music('sk', { fm: ['F2', PULSE] }), 6), 0)).toEqual([1, 5]);
    expect(attacks(framesOfSong(music('s2', { fm: ['F2', PULSE], tempo: 0xff }), 6), 0)).toEqual([0, 4]);
  });

  it.each([
    ['sk', 6 / 5],
    ['s3', 7 / 6],
    ['s2', 6 / 5],
    ['s1', 1],
  ])('makes up for PAL in %s', (variant, updates) => {
    const song = music(variant, { fm: [NO_DRUMS, PULSE], tempo: variant === 's2' ? 0xff : 0 }, { region: 'pal' });
    const driver = createDriver(song.program, new FrameRecorder());
    for (let frame = 0; frame < 600; frame++) driver.step();
    expect(driver.tick / 600).toBeCloseTo(updates, 1);
    expect(driver.tickRate / 49.701).toBeCloseTo(updates, 1);
  });
});

describe('pitch and level', () => {
  it('plays A4 as $43C in octave 4, and adds the volume to the carriers only', () => {
    const [, { fm }] = framesOfSong(music('s1', { fm: [NO_DRUMS, 'EF 00 E6 10 BA 04 F2'] }), 2);
    expect(fm[0]).toMatchObject({ pitch: 0x243c, registers: { $40: 0x20, $48: 0x11, $44: 0x22, $4C: 0x13 } });
  });

  it('sweeps a note up and down', () => {
    const frames = framesOfSong(music('s1', { fm: [NO_DRUMS, 'EF 00 F0 01 01 02 04 BA 20 F2'] }), 10);
    expect(frames.slice(1).map(({ fm }) => fm[0].pitch - 0x243c)).toEqual([0, 0, 2, 4, 4, 2, 0, -2, -4]);
  });

  it('follows a volume envelope, and cuts a note by fill', () => {
    const frames = framesOfSong(music('s1', { psg: ['F5 02 A0 07 F5 00 E8 02 A0 04 F2'] }), 12);
    expect(levels(frames, 0).slice(1)).toEqual([0, 2, 4, 6, 8, 15, 15, 0, 0, 15, 15]);
  });

  it('spreads a note over FM3 in special mode', () => {
    const [frame] = framesOfSong(music('chaotix', { fm: ['F2', 'F2', 'EF 00 FE 00 01 02 03 81 04 F2'] }), 1);
    expect([frame.mode, ...frame.operatorPitches, frame.fm[2].pitch]).toEqual([1, 0x284, 0x3b6, 0x412, 0x468]);
  });

  it('reads raw frequencies, and slides', () => {
    const raw = framesOfSong(music('sk', { fm: [NO_DRUMS, 'EF 00 FD 01 12 F4 00 02 23 45 00 02 F2'] }), 3);
    expect(raw.map(({ fm }) => fm[0].pitch)).toEqual([0x12f4, 0x12f4, 0x2345]);
    const slide = framesOfSong(music('chaotix', { fm: ['EF 00 FC 01 83 05 04 F2'] }), 3);
    expect(slide.map(({ fm }) => fm[0].pitch)).toEqual([0x2d8, 0x2dd, 0x2e2]);
  });

  it('shapes chosen operators with a volume envelope', () => {
    const frames = framesOfSong(music('sk', { fm: [NO_DRUMS, 'EF 00 FF 06 02 01 B1 10 F2'] }), 4);
    expect(frames.map(({ fm }) => fm[0].registers.$40)).toEqual([0x20, 0x20, 0x22, 0x24]);
  });

  it('starts PWM samples with a gain for each side, but not on a tie', () => {
    const frames = framesOfSong(
      music('chaotix', { psg: ['F2'], pwm: ['E6 F7 81 02 E7 02 82 F2', 'F2', 'F2', 'F2'] }),
      6,
    );
    expect(sampleFrames(frames)).toEqual([0, 4]);
    expect(frames[0].samples[0]).toMatchObject({ lane: 12, leftGain: 256, rightGain: 128, sample: { drumKey: 35 } });
  });
});

describe('bad tracks', () => {
  it.each([
    ['spin: F6 >spin', /a loop takes no time/],
    ['F6 70 00', /leads outside the data/],
    ['deep: F8 >deep', /nested too deep/],
    ['E3', /a return has no call/],
    ['FB', /no such flag/],
  ])('stops %s with a warning and no note left on, while the rest play', (ending, cause) => {
    const song = music('s1', { fm: [NO_DRUMS, `EF 00 B1 02 E7 ${ending}`, PULSE] });
    const frames = framesOfSong(song, 10);
    expect(song.warnings).toEqual([expect.stringMatching(cause)]);
    expect([frames[9].fm[0].keys, attacks(frames, 1)]).toEqual([0, [1, 5, 9]]);
  });
});

describe('effects over music', () => {
  const band = (variant) =>
    music(variant, {
      fm: [NO_DRUMS, 'F2', 'F2', 'F2', 'F2', 'EF 00 E0 80 held: B1 10 F6 >held'],
      psg: ['hum: A0 40 F6 >hum'],
    });
  const blip = (variant) =>
    effect(variant, [
      [5, 'EF 00 C1 04 F2'],
      [0x80, 'C0 04 F2'],
    ]).program;
  const conducted = (program, conduct) => ({ ...program, conduct: { ...program.conduct, ...conduct } });

  it.each(['s1', 'sk'])('takes the channel in %s, and gives it back with its voice and pan', (variant) => {
    const plain = framesOfSong(band(variant), 40);
    const mixed = framesOfSong(
      band(variant),
      40,
      at(4, (driver) => driver.playEffect(blip(variant))),
    );
    expect(mixed[6].fm[4].registers).toMatchObject({ $B0: 0x07, $B4: 0xc0 });
    expect(mixed[12].fm[4]).toMatchObject({ keys: 0, registers: plain[12].fm[4].registers });
    expect(mixed[20].fm[4]).toEqual(plain[20].fm[4]);
    // Only the Z80 driver brings a PSG note back before its next event.
    expect(mixed[12].psg[0].attenuation).toBe(variant === 'sk' ? 0 : 15);
  });

  it('drops an effect of lower priority until the higher one has ended', () => {
    const frames = framesOfSong(band('s1'), 16, (driver, frame) => {
      if (frame === 2) driver.playEffect(blip('s1'));
      if (frame === 4 || frame === 10) driver.playEffect(conducted(blip('s1'), { priority: 0x60 }));
    });
    expect(attacks(frames, 4)).toEqual([1, 2, 10]);
  });

  it('keeps a background effect under others, and over the music', () => {
    const falls = effect('s1', [[5, 'EF 00 again: 90 02 F7 00 10 >again EE']]).program;
    const frames = framesOfSong(
      band('s1'),
      12,
      (driver, frame) => [2, 4].includes(frame) && driver.playEffect(frame === 2 ? falls : blip('s1')),
    );
    expect([3, 6, 11].map((frame) => frames[frame].fm[4].pitch)).toEqual([0x0afe, 0x2b2d, 0x0afe]);
  });

  it('lets a continuous effect go round again when it is asked for again', () => {
    const hum = effect('sk', [[5, 'EF 00 round: C1 04 FC >round F2']]).program;
    const frames = framesOfSong(
      band('sk'),
      15,
      (driver, frame) => [2, 4].includes(frame) && driver.playEffect(structuredClone(hum)),
    );
    expect(attacks(frames, 4)).toEqual([0, 3, 7]);
  });

  it.each([
    ['s1', 'E4', 40],
    ['sk', 'E2 FF F2', 64],
  ])('holds %s music for a jingle, then fades it back in', (variant, ending, quieter) => {
    const jingle = music(variant, { fm: [NO_DRUMS, `EF 00 C1 08 ${ending}`], voices: OTHER_VOICE }).program;
    const frames = framesOfSong(
      band(variant),
      180,
      at(4, (driver) => driver.playEffect(jingle)),
    );
    const carrier = (frame) => frames[frame].fm[4].registers.$4C;
    expect([frames[8].fm[0].keys, frames[8].fm[4].keys]).toEqual([15, 0]);
    expect(carrier(14)).toBeGreaterThanOrEqual(quieter + 1);
    expect([carrier(179), frames[179].fm[4].keys, frames[179].fm[0].keys, frames[179].psg[0].attenuation]).toEqual([
      3, 15, 0, 0,
    ]);
  });
});

describe('the host', () => {
  const song = (variant) =>
    music(variant, { fm: [NO_DRUMS, PULSE], psg: ['hum: A0 40 F6 >hum'], tempo: variant === 's2' ? 0xff : 0 });

  it.each([
    ['s1', 160],
    ['sk', 240],
  ])('fades %s out in %i frames', (variant, length) => {
    const recorder = new FrameRecorder();
    const driver = createDriver(song(variant).program, recorder);
    driver.step();
    driver.control('fadeOut', 0);
    for (let frame = 0; frame < 999 && !driver.finished; frame++) {
      driver.step();
      recorder.endFrame();
    }
    expect(recorder.frames).toHaveLength(length);
    expect(recorder.frames[length / 2].fm[0].registers.$4C).toBe(3 + 20);
    expect(recorder.frames.at(-1).fm[0].keys).toBe(0);
  });

  it.each(['s1', 's2', 'sk'])('pauses %s in silence, and goes on where it was', (variant) => {
    const frames = framesOfSong(song(variant), 40, (driver, frame) =>
      driver.control('pause', Number(frame >= 6 && frame < 16)),
    );
    expect([frames[10].fm[0].keys, frames[10].psg[0].attenuation]).toEqual([0, 15]);
    expect(frames[39].fm[0]).toEqual(framesOfSong(song(variant), 30)[29].fm[0]);
  });

  it('speeds up by a quarter', () => {
    expect(
      attacks(
        framesOfSong(
          song('sk'),
          160,
          at(0, (driver) => driver.control('speedUp', 1)),
        ),
        0,
      ),
    ).toHaveLength(50);
  });

  it('sounds an edited voice in the next frame without a new attack, and keeps it after a restart', () => {
    const opened = song('s1');
    const { voice } = opened.voices[0];
    const edited = {
      ...voice,
      feedback: 1,
      operators: voice.operators.with(0, { ...voice.operators[0], mul: 9, ssg: 10 }),
    };
    const frames = framesOfSong(opened, 8, (driver, frame) =>
      frame === 2 ? driver.setVoice(0, edited) : frame === 4 && driver.start(),
    );
    expect(frames[2].fm[0]).toMatchObject({ attacked: false, keys: 15, registers: { $B0: 0x0c, $30: 9, $90: 10 } });
    expect(frames[7].fm[0].registers).toEqual(frames[2].fm[0].registers);
    expect(opened.program.voices[0]).toBe(Number.parseInt(VOICE, 16));
  });

  it('lists a PSG envelope as a voice that can be replaced', () => {
    const opened = music('s1', { psg: ['F5 02 A2 10 F2'] });
    const index = opened.voices.findIndex(({ label }) => label === 'PSG $02');
    expect(opened.voices[index].voice.steps.map(({ attenuation }) => attenuation)).toEqual([0, 2, 4, 6, 8, 15]);
    const steps = [
      { attenuation: 3, shift: 0 },
      { attenuation: 5, shift: -12 },
    ];
    const frames = framesOfSong(
      opened,
      5,
      at(0, (driver) => driver.setVoice(index, { kind: 'psg', name: '', noise: null, steps, loop: 0 })),
    );
    expect(frames.slice(1).map(({ psg }) => [psg[0].attenuation, psg[0].period])).toEqual([
      [3, 0x7f],
      [5, 0xfe],
      [3, 0x7f],
      [5, 0xfe],
    ]);
  });

  it('starts again as at power-on', () => {
    const frames = framesOfSong(
      song('sk'),
      47,
      at(17, (driver) => driver.start()),
    );
    expect(firstDifference(framesOfSong(song('sk'), 30), frames.slice(17))).toBeUndefined();
  });
});
