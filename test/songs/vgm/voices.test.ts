import { describe, expect, it } from 'vitest';
import { writeVgm } from '../../../src/songs/vgm/write.ts';
import { firstDifference, framesOfSong, framesOfVgm } from '../../support/frames.ts';
import { callsOf, fmOf, logOf, named, noteOf, openSong } from './logs.ts';

const songOf = (frames) => openSong(logOf(`${frames.join(' 62 ')} 62 66`));
const levelsOf = ({ voice }) => voice.operators.map(({ tl }) => tl);
const withOperator = (voice, number, change) => ({
  ...voice,
  operators: voice.operators.map((operator, index) => (index === number ? { ...operator, ...change } : operator)),
});

describe("a log's voices", () => {
  it('leave out copies that differ in volume or pan, and come at full level', () => {
    const song = songOf([
      noteOf(0, { 72: 127, 76: 125 }),
      noteOf(4, { 72: 24, 76: 20, 180: 0x80 }),
      noteOf(0, { 72: 14, 76: 10 }),
      noteOf(0, { 64: 31 }),
      noteOf(0, { 72: 40 }),
      noteOf(1, { 88: 0, 92: 0 }),
    ]);
    expect(song.voices.map(levelsOf)).toEqual([
      [30, 4, 40, 0],
      [31, 4, 40, 0],
      [30, 40, 40, 0],
    ]);
    expect(song.voices[1]).toMatchObject({
      label: '$01',
      voice: { name: 'Test $01', algorithm: 4, feedback: 1, lfo: null },
    });
    expect(named(callsOf(song, 6), 'voice').map(({ args }) => args)).toEqual([
      [0, 0],
      [4, 0],
      [0, 0],
      [0, 1],
      [0, 2],
      [1, -1],
    ]);
  });

  it('keep the rate of an LFO that they use', () => {
    expect(songOf([`52220d ${noteOf(0, { 180: 0xc3 })}`, noteOf(1)]).voices.map(({ voice }) => voice.lfo)).toEqual([
      5,
      null,
    ]);
  });

  it('stop at 16 balances of one timbre', () => {
    const song = songOf(
      Array.from({ length: 25 }, (_, count) =>
        noteOf(0, { 72: Math.max(0, 9 * (count - 12)), 76: Math.max(0, 9 * (12 - count)) }),
      ),
    );
    expect([song.voices.length, song.warnings]).toEqual([16, ['The log has more voices than the 16 that are listed.']]);
  });

  it('are sought in four million writes, not counting those to the DAC', () => {
    const warningsFor = (write) =>
      openSong(logOf('62', {}, Buffer.alloc(3 * 4_000_001 + 1, write, 'hex').fill(0x66, 3 * 4_000_001))).warnings;
    expect(warningsFor('534c10')).toEqual([expect.stringMatching(/limit of 4 million writes/)]);
    expect(warningsFor('522a10')).toEqual([]);
  });

  it('are sought in 16 million commands of any kind', () => {
    const song = openSong(logOf('62', {}, Buffer.alloc(16_000_000, 0x80)));
    expect(song.warnings).toEqual([expect.stringMatching(/limit of 16 million commands/)]);
  });

  it('are sought in 400,000 notes, where the log is cut', () => {
    const notes = Buffer.alloc(6 * 400_001, '5228f0522800', 'hex');
    expect(openSong(logOf('62', {}, notes)).warnings).toEqual([expect.stringMatching(/limit of 400,000 FM notes/)]);
  });

  it('stop at 256, with a warning', () => {
    const song = songOf(Array.from({ length: 300 }, (_, count) => noteOf(0, { 64: count & 127, 68: count >> 7 })));
    expect([song.voices.length, song.warnings]).toEqual([
      256,
      ['The log has more voices than the 256 that are listed.'],
    ]);
  });
});

describe('editing a playing log', () => {
  const song = songOf([
    noteOf(0, { 72: 14, 76: 10, 180: 0x40 }),
    '',
    fmOf(0, 0x48, 24) + fmOf(0, 0x4c, 20) + fmOf(0, 0x40, 35),
    noteOf(0, { 176: 0x0d }),
    noteOf(3),
  ]);
  const [{ voice }] = song.voices;
  const edit = { ...withOperator(withOperator(voice, 0, { tl: 50, mul: 7 }), 1, { tl: 9 }), fms: 2, lfo: 6 };
  const frames = framesOfSong(song, 5, (driver, frame) => frame === 1 && driver.setVoice(0, edit));

  it('reaches a held note by the next step, with no new attack', () => {
    expect(frames[1].fm[0]).toMatchObject({
      attacked: false,
      registers: { $30: 7, $40: 50, $48: 19, $4C: 10, $B4: 0x42 },
    });
    expect(frames[1].lfo).toBe(6);
  });

  it("follows the log's volume and level sweeps", () => {
    expect(frames[2].fm[0].registers).toMatchObject({ $40: 55, $48: 29, $4C: 20 });
  });

  it('leaves other voices as they were, and takes later notes on any channel', () => {
    expect(frames[3]).toEqual(framesOfSong(song, 4)[3]);
    expect(frames[4].fm[3].registers).toMatchObject({ $30: 7, $40: 50, $48: 9, $4C: 0 });
  });

  it('changes nothing when the edit is the voice itself', () => {
    expect(
      firstDifference(
        framesOfSong(song, 5),
        framesOfSong(song, 5, (driver) => driver.setVoice(0, voice)),
      ),
    ).toBeUndefined();
  });

  it('is written into an export', () => {
    const edited = framesOfSong(song, 5, (driver) => driver.setVoice(0, edit));
    expect(firstDifference(edited, framesOfVgm(writeVgm(song, {}, new Map([[0, edit]]))))).toBeUndefined();
    expect(firstDifference(edited, framesOfVgm(writeVgm(song, {})))).toMatch(/^frame 0/);
  });
});
