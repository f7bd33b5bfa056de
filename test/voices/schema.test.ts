import { expect, test } from 'vitest';
import { parseWith, samplesAsBase64, VoiceSchema } from '../../src/voices/schema.ts';
import { CHIRP, PROBE, withOperators } from './examples.ts';

const parse = (data) => parseWith(VoiceSchema, data, 'the voice');
const sample = { kind: 'pcm', name: 'Tick', bytes: Uint8Array.of(0, 128, 255), rate: 8000, drumKey: null };
const kitOf = (sound) => ({
  kind: 'kit',
  name: 'Kit',
  drums: [{ key: 36, sound, pitch: 60, attenuation: 0, pan: 64, group: 0 }],
});

test('a kit passes with its samples as bytes or as base64', () => {
  const json = JSON.stringify(kitOf(sample), samplesAsBase64);
  expect(json).toContain('"bytes":"AID/"');
  expect([parse(JSON.parse(json)), parse(kitOf(sample))]).toEqual([kitOf(sample), kitOf(sample)]);
});

test.each([
  [null, 'the voice must be fm, psg or kit'],
  [{ ...PROBE, kind: 'sampled' }, 'kind must be fm, psg or kit'],
  [{ ...PROBE, algorithm: 1.5 }, 'algorithm must be a whole number from 0 to 7'],
  [withOperators(PROBE, { mul: -1 }), 'operators.0.mul must be a whole number from 0 to 15'],
  [{ ...PROBE, operators: PROBE.operators.slice(1) }, 'operators.3 is missing'],
  [{ ...CHIRP, loop: 3 }, 'loops to a step that it does not have'],
  [{ ...CHIRP, steps: [], loop: null }, 'steps must hold a step'],
  [kitOf({ ...sample, bytes: 'A===' }), 'bytes must be base64'],
  [kitOf({ ...sample, rate: 0 }), 'rate is not valid'],
  [kitOf(kitOf(sample)), 'must be fm, psg or pcm'],
])('refuses bad voice %#', (data, cause) => expect(() => parse(data)).toThrow(cause));
