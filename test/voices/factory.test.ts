import { describe, expect, test } from 'vitest';
import { DEFAULT_VOICE, FACTORY_KIT, FACTORY_VOICES, generalMidiVoice } from '../../src/voices/factory.ts';
import { fingerprint } from '../../src/voices/identity.ts';
import { isCarrier } from '../../src/voices/registers.ts';
import { parseWith, VoiceSchema } from '../../src/voices/schema.ts';
import { centsBetween, hertzOfKey, peak, spectrum } from '../support/signal.ts';
import { between, FULL_CHANNEL, loudness, play, RATE } from './render.ts';

const ofKind = (kind) => FACTORY_VOICES.filter(({ voice }) => voice.kind === kind);
const tagged = ({ tags }, ...wanted) => wanted.some((tag) => tags.includes(tag));
const CHIP_VOICES = [...ofKind('fm'), ...ofKind('psg')];
const CLEAN = { chip: 'ym3438', lowPass: false };

test('the set is whole, valid and without copies', () => {
  expect(ofKind('fm').length).toBeGreaterThanOrEqual(64);
  expect(ofKind('psg').length).toBeGreaterThanOrEqual(12);
  for (const { id, voice } of CHIP_VOICES) expect(parseWith(VoiceSchema, voice, id)).toEqual(voice);
  for (const keyOf of [({ id }) => id, ({ voice }) => voice.name, ({ voice }) => fingerprint(voice)]) {
    expect(new Set(FACTORY_VOICES.map(keyOf)).size).toBe(FACTORY_VOICES.length);
  }
  expect(DEFAULT_VOICE.kind).toBe('fm');
});

test('each General MIDI program has one voice, from its own family', () => {
  const programs = FACTORY_VOICES.flatMap((entry) => entry.programs).sort((a, b) => a - b);
  expect(programs).toEqual([...Array(128).keys()]);
  const families = programs.map(
    (program) => FACTORY_VOICES.find(({ voice }) => voice === generalMidiVoice(program)).family,
  );
  expect(families).toEqual([...new Set(families)].flatMap((family) => Array(8).fill(family)));
  expect([0, 36, 73].map((program) => generalMidiVoice(program).name)).toEqual(['Grand Piano', 'Slap Bass', 'Flute']);
});

test('the kit has every General MIDI drum, from all three sources, and its hi-hats cut each other off', () => {
  const drum = (wanted) => FACTORY_KIT.drums.find(({ key }) => key === wanted);
  expect(FACTORY_KIT.drums.map(({ key }) => key)).toEqual(Array.from({ length: 61 }, (_, index) => 27 + index));
  expect([36, 42, 49].map((key) => drum(key).sound.kind)).toEqual(['pcm', 'psg', 'fm']);
  expect(FACTORY_KIT.drums.filter(({ group }) => group === drum(42).group).map(({ key }) => key)).toEqual([42, 44, 46]);
  expect(parseWith(VoiceSchema, FACTORY_KIT, 'the kit').drums).toHaveLength(61);
});

/** The partials within a quarter tone of `hertz`: where their power is centred, and its share of the whole. */
function partialNear(bins, hertz) {
  const near = bins.filter((bin) => Math.abs(bin.hertz - hertz) < 0.03 * hertz + 10);
  const sum = (some, weight = () => 1) => some.reduce((total, bin) => total + weight(bin) * bin.amplitude ** 2, 0);
  return { cents: centsBetween(sum(near, (bin) => bin.hertz) / sum(near), hertz), share: sum(near) / sum(bins) };
}

describe.each(CHIP_VOICES)('$id', (entry) => {
  const { voice } = entry;

  test.skipIf(tagged(entry, 'unpitched', 'arpeggio'))('is in tune, in the right octave', () => {
    // Periodic noise is clocked four octaves up, where one step of the PSG's period is 27 cents even at key 45.
    for (const key of voice.noise ? [45] : [57, 72]) {
      const start = voice.kind === 'psg' ? 0.05 : 0;
      const bins = spectrum(between(play(voice, [key], 0.7, 0, CLEAN), start, start + 0.6), RATE);
      const { cents, share } = partialNear(bins, hertzOfKey(key));
      expect(Math.abs(cents), `cents at key ${key}`).toBeLessThan(voice.noise ? 14 : 10);
      expect(share, `fundamental at key ${key}`).toBeGreaterThan(0.02);
      const below = partialNear(bins, hertzOfKey(key - 12)).share;
      if (!tagged(entry, 'sub', 'inharmonic')) expect(below, `octave below key ${key}`).toBeLessThan(0.005);
    }
  });

  test('is as loud as the others, and silent after release', () => {
    const sound = play(voice, [60], 2, 3.5);
    // A square cannot reach an FM voice's level, and noise and clicks have little power for their peaks.
    const [lowest, highest] = tagged(entry, 'unpitched', 'noise')
      ? [-18, -6]
      : voice.kind === 'psg'
        ? [-11, -8]
        : [-9, -6];
    const level = loudness(between(sound, 0, 2.1));
    expect(level).toBeGreaterThan(lowest);
    expect(level).toBeLessThan(highest);
    expect(peak(between(sound, 5.2, 5.5))).toBeLessThan(1e-4);
  });

  test.skipIf(voice.kind !== 'fm')('clips neither its channel nor, in a six-note chord, the output', () => {
    expect(peak(play(voice, [36, 48, 55, 64, 70, 74], 0.3))).toBeLessThan(0.7);
    // Played 12 dB down, the carriers show the peak that the channel's clamp would hide.
    const operators = voice.operators.map((op, index) =>
      isCarrier(voice.algorithm, index) ? { ...op, tl: Math.min(127, op.tl + 16) } : op,
    );
    expect((4 * peak(play({ ...voice, operators }, [60], 1, 0, CLEAN))) / FULL_CHANNEL).toBeLessThan(1.2);
  });
});
