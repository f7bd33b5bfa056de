import { describe, expect, it } from 'vitest';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { readBank, recogniseBank } from '../../../src/songs/score/banks.ts';
import { decodeAdpcm } from '../../../src/songs/smdl/adpcm.ts';
import { format } from '../../../src/songs/smdl/format.ts';
import { FACTORY_KIT, generalMidiVoice } from '../../../src/voices/factory.ts';
import { NEVER, samplesOf } from '../../../src/voices/sampled.ts';
import { bytes } from '../../support/corpus.ts';
import { loadSong, perform, sourceOf } from '../score/support.ts';
import { SINE, smdlBytes, swdlBytes } from './files.ts';

const SONG = smdlBytes(['A9 00 AA 07 AC 19 D7 10 00 64 60 30 83 AC 7F 64 2D 83 98']);
const programs = { 25: { splits: [{ range: 12, keys: [0, 59] }, { keys: [60, 127] }] }, 127: { splits: [{}] } };
const WHOLE = swdlBytes({ samples: [SINE], programs });
const SPLIT = { path: 'bgm0003.swd', bytes: swdlBytes({ kind: 2, samples: [SINE], programs }) };
const MAIN = { path: 'up/bgm.swd', bytes: swdlBytes({ id: 0, kind: 1, samples: [SINE] }) };

const withFiles = (...files) => loadSong(format, sourceOf('bgm0003.smd', SONG, files));
const alone = (bank) => readBank({ path: 'bank.swd', bytes: swdlBytes(bank) }, fileSetOf([]));
const waveOf = (sample) => alone({ samples: [sample], programs: { 0: { splits: [{}] } } })[0].voice.zones[0].wave;

describe("an SMDL song's banks", () => {
  it("takes its samples from the main bank, each decoded once, and bends by the split's range", () => {
    const tune = withFiles(SPLIT, MAIN);
    expect(tune.warnings).toEqual([]);
    expect(tune.voices.map(({ program, voice }) => [program, voice.zones.length])).toEqual([
      [25, 2],
      [127, 1],
    ]);
    expect(new Set(tune.voices.flatMap(({ voice }) => samplesOf(voice))).size).toBe(1);
    expect(
      perform(tune)
        .values(EventKind.Bend)
        .map(([, cents]) => cents),
    ).toEqual([100, 600, 100]);
  });

  it('finds its bank by ID under any name, but prefers its namesake in any case', () => {
    const other = { path: 'a.swd', bytes: swdlBytes({ id: 8, samples: [SINE], programs }) };
    const byId = { path: 'x/sounds.bin', bytes: WHOLE };
    expect(withFiles(other, byId).facts.at(-1).text).toBe('sounds.bin');
    expect(withFiles(byId, { ...other, path: 'BGM0003.SWD' }).facts.at(-1).text).toBe('BGM0003.SWD');
  });

  it('plays on shifted factory voices without one, and says which files are missing', () => {
    const { voices, warnings } = withFiles();
    expect(warnings).toEqual([expect.stringMatching(/bgm0003\.swd.*bgm\.swd/)]);
    expect(voices[0]).toMatchObject({ standIn: true, generalMidi: { program: 38, shift: -24 } });
    expect(voices[0].voice).toEqual({ ...generalMidiVoice(38), transpose: generalMidiVoice(38).transpose - 24 });
    const soundAt = (kit, key) => kit.drums.find((drum) => drum.key === key).sound;
    expect(soundAt(voices[1].voice, 45)).toBe(soundAt(FACTORY_KIT, 38));
    expect(soundAt(voices[1].voice, 36)).toBe(soundAt(FACTORY_KIT, 36));
    expect(withFiles(SPLIT).warnings).toEqual([expect.stringMatching(/add the main bank, usually bgm\.swd/)]);
  });

  it('still plays when its bank is damaged, and names that file', () => {
    const tune = withFiles({ path: 'bgm0003.swd', bytes: WHOLE.subarray(0, 0x90) });
    expect(tune.warnings[0]).toMatch(/^bgm0003\.swd: the chunk at \$0050 runs past/);
    expect(tune.voices.every(({ standIn }) => standIn)).toBe(true);
  });
});

describe('SWDL banks', () => {
  it('gives programs, or samples if it has none, when opened alone', () => {
    expect([recogniseBank(SPLIT), recogniseBank({ path: 'a.swd', bytes: SONG })]).toEqual([true, false]);
    expect(readBank(SPLIT, fileSetOf([MAIN])).map(({ label }) => label)).toEqual(['Program 25', 'Program 127']);
    expect(readBank(MAIN, fileSetOf([])).map(({ voice }) => voice.name)).toEqual(['bgm sample 0']);
    expect(() => readBank(SPLIT, fileSetOf([]))).toThrow(/^bgm0003\.swd: its samples are in the main bank/);
  });

  it('decodes ADPCM with truncated terms and clamping', () => {
    // Worked by hand: step 7 gives 0 + 1 + 3 + 7, and moves on to step 16, then 14.
    expect([...decodeAdpcm(bytes('64 00 00 00 87 01'))]).toEqual([111, 109, 113, 114]);
    expect([...decodeAdpcm(bytes('00 81 58 00 FF'))]).toEqual([-32767, -32767]);
  });

  it('finds the loop of each kind of sample', () => {
    const data = [0, 0, 0, 0, 0x80, 0x7f, 0, 0, 0, 0, 0, 0];
    expect(waveOf({ format: 2, data, intro: 2 })).toMatchObject({ loop: { start: 8, end: 16 }, rate: 22050 });
    expect(waveOf({ format: 0, data, intro: 1 }).loop).toEqual({ start: 4, end: 12 });
    expect([...waveOf({ format: 0, data }).samples.subarray(4, 6)]).toEqual([-32768, 32512]);
    expect(waveOf({ format: 1, data, loops: false })).toMatchObject({
      loop: null,
      samples: Int16Array.of(0, 0, 0x7f80, 0, 0, 0),
    });
    expect(waveOf({ format: 3, duty: 1 }).samples.filter((sample) => sample > 0)).toHaveLength(32);
  });

  it('reads envelopes, LFOs and key groups', () => {
    const lfo = [0, 3, 1, 3, 16, 0, 0, 0, 100, 0, 200, 0, 44, 1];
    const splits = [{ group: 2, envelope: [127, 33, 20, 0, 126, 127, 0] }];
    const [zone] = alone({
      samples: [SINE],
      programs: { 0: { splits, lfo } },
      groups: [
        [0, 255],
        [2, 1],
      ],
    })[0].voice.zones;
    expect(zone.envelope).toEqual({
      start: 1,
      attack: 0.035,
      decay: 0.02,
      sustain: 0,
      hold: 10,
      fade: NEVER,
      release: 0,
    });
    expect(zone.lfos[0]).toEqual({ mode: 3, target: 1, wave: 3, depth: 64, stroke: 0.1, delay: 0.2, fadeIn: 0.3 });
    expect(zone.group).toEqual({ id: 2, limit: 1 });
  });
});
