import { describe, expect, it } from 'vitest';
import { chipRate } from '../../../src/chips/console.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { readBank } from '../../../src/songs/score/banks.ts';
import { corpusFile, corpusFolder, hasCorpus } from '../../support/corpus.ts';
import { amplitudeAt, centsBetween, decibels, spectrum, strongestFrequency } from '../../support/signal.ts';
import { dsVoice, play, RATE, saturnVoice } from './support.ts';

const centsOff = (player, hertz, rate = RATE) =>
  Math.abs(centsBetween(strongestFrequency(player.left(0.2), rate), hertz));

describe("the sampler's pitch", () => {
  it.each([24, 60, 73, 96])('follows the DS formula on key %i', (key) => {
    const player = play(dsVoice([{ tuning: -1750, transposition: 3 }]))
      .send(EventKind.Bend, 37)
      .on(key);
    expect(centsOff(player, (32728 * 2 ** ((key + 3 - 1750 / 256 + 0.37 - 60) / 12)) / 32)).toBeLessThan(0.5);
  });

  it('follows the Saturn formula, in either region', () => {
    const hertz = (44100 * 2 ** ((50 - 72 - 80 / 256) / 12)) / 32;
    expect(centsOff(play(saturnVoice({ base: 72, fine: -80 })).on(50), hertz)).toBeLessThan(0.5);
    expect(centsOff(play(saturnVoice({ base: 72, fine: -80 }), 'pal').on(50), hertz, chipRate('pal'))).toBeLessThan(
      0.5,
    );
  });

  it('plays a pulse at a 128th of the rate', () => {
    expect(centsOff(play(dsVoice([{}], { samples: [{ format: 3, duty: 3 }] })).on(72), 65456 / 128)).toBeLessThan(0.5);
  });
});

describe("the sampler's interpolation", () => {
  /** A sine of so many cycles a sample, read at so many samples a step. */
  const sineAt = (cycles, step) => {
    const samples = new Int16Array(4000).map((_, at) => Math.round(30000 * Math.sin(2 * Math.PI * cycles * at)));
    const voice = dsVoice();
    const wave = { name: '', samples, rate: RATE, loop: { start: 0, end: samples.length } };
    return play({ ...voice, zones: [{ ...voice.zones[0], wave, rate: step * RATE }] })
      .on()
      .left(0.16)
      .subarray(400);
  };
  const full = amplitudeAt(sineAt(0.01, 1), RATE, 0.01 * RATE);

  /** The strongest audible partial that is not the sine itself, against a low sine of the same level. */
  function strayLevel(cycles, step) {
    const strays = spectrum(sineAt(cycles, step), RATE).filter(
      ({ hertz }) => hertz < 20000 && Math.abs(hertz - cycles * step * RATE) > 60,
    );
    return decibels(Math.max(...strays.map(({ amplitude }) => amplitude)) / full);
  }

  const STEPS = [0.11, 0.414, 0.83, 1.24, 1.3, 1.9, 2.9, 5.3, 15];

  it.each(STEPS)('keeps images and aliases down at a step of %f', (step) => {
    for (const cycles of [0.03, 0.12, 0.25]) expect(strayLevel(cycles, step)).toBeLessThan(-62);
    expect(strayLevel(0.36, step)).toBeLessThan(-53);
  });

  it.each([1.3, 2.9, 7])('lets nothing fold back from the top of a wave at a step of %f', (step) => {
    expect(strayLevel(0.49, step)).toBeLessThan(-60);
  });

  it('keeps what is audible at its level', () => {
    for (const step of [0.414, 1.9, 5.3]) {
      const cycles = Math.min(0.25, Math.round((4000 * 12000) / (step * RATE)) / 4000);
      expect(decibels(amplitudeAt(sineAt(cycles, step), RATE, cycles * step * RATE) / full)).toBeGreaterThan(-1);
    }
  });
});

describe.skipIf(!hasCorpus)('notes from real banks', () => {
  /** The strongest partial of a rendered zone, against that of its wave taken at `rate`. */
  function centsFromWave(voice, zone, key, rate) {
    const { samples, loop } = zone.wave;
    const straight = Float32Array.from({ length: Math.round(0.2 * rate) }, (_, at) =>
      loop && at >= loop.end ? samples[loop.start + ((at - loop.start) % (loop.end - loop.start))] : (samples[at] ?? 0),
    );
    const hertz = strongestFrequency(straight, rate, 40, Math.min(5000, rate / 4));
    const steady = { ...zone, lfos: [], envelope: dsVoice().zones[0].envelope };
    const heard = play({ ...voice, zones: [steady] })
      .on(key, zone.highVelocity)
      .left(0.2);
    return Math.abs(centsBetween(strongestFrequency(heard, RATE, hertz / 1.06, hertz * 1.06), hertz));
  }

  /** Checks each voice's first zone. `rateOf` works from the file's own bytes. */
  function check(path, rateOf) {
    const file = corpusFile(path);
    const view = new DataView(file.bytes.buffer);
    const errors = readBank(file, corpusFolder(path.split('/')[0])).map(({ voice, program }) => {
      const [zone] = voice.zones;
      const key = Math.max(zone.lowKey, Math.min(zone.highKey, 64));
      return centsFromWave(voice, zone, key, rateOf(view, program, key));
    });
    expect(errors.length).toBeGreaterThan(9);
    expect(Math.max(...errors)).toBeLessThan(1);
  }

  it.each(['saturn/BGM01.TON', 'saturn/SONG_07.TON'])('sound at the Saturn formula in %s', (path) => {
    check(path, (view, program, key) => {
      const layer = view.getUint16(8 + 2 * program) + 4;
      return 44100 * 2 ** ((key - (view.getUint8(layer + 25) & 127) + view.getInt8(layer + 26) / 256) / 12);
    });
  });

  it.each(['smdl/bgm0001.swd', 'smdl/bgm0154.swd'])('sound at the DS formula in %s', (path) => {
    check(path, (view, program, key) => {
      const table = Buffer.from(view.buffer).indexOf('prgi') + 16;
      const split = table + view.getUint16(table + 2 * program, true) + 0x60;
      return 32728 * 2 ** ((key + view.getInt8(split + 0x17) + view.getInt16(split + 0x14, true) / 256 - 60) / 12);
    });
  });
});
