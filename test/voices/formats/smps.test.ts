import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hexBytes } from '../../../src/files/hex.ts';
import { decodeSmpsVoice, editSmpsVoice, encodeSmpsVoice } from '../../../src/voices/formats/smps.ts';
import { readPatches, recognisePatches, writePatches } from '../../../src/voices/patch-formats.ts';
import { bytes } from '../../support/corpus.ts';
import { anyFmVoice, BARE_PROBE, PROBE, PROBE_SMPS, RUNS } from '../examples.ts';

test.each(['diagram', 'register'])('25 bytes in %s order', (order) => {
  expect(hexBytes(encodeSmpsVoice(PROBE, order))).toBe(PROBE_SMPS[order]);
  expect(decodeSmpsVoice(bytes(PROBE_SMPS[order]), order)).toEqual(BARE_PROBE);
});

test('V3 has register order and no volume marks', () => {
  expect(hexBytes(writePatches([PROBE], 'v3-voice')[0].bytes)).toBe(PROBE_SMPS.register.replace('8A 8C', '0A 0C'));
});

test('a bare bank is only a guess, and says which order was assumed until one is chosen', () => {
  const file = { path: 'bank.bin', bytes: bytes(PROBE_SMPS.register.repeat(2)) };
  expect(recognisePatches(file)).toBeUndefined();
  expect(readPatches(file)).toMatchObject({ format: 'smps-voice', assumedOrder: 'diagram' });
  expect(readPatches(file, { order: 'register' })).toMatchObject({
    voices: [BARE_PROBE, BARE_PROBE],
    assumedOrder: null,
  });
  expect(readPatches(file, { format: 'sonic2-voice' }).voices[1]).toEqual(BARE_PROBE);
});

test('an edit changes only the bits of its field, and leaves junk alone', () => {
  const junky = bytes('EC 92 53 34 75 3F 5E 9D DC 65 86 07 08 E9 0A 0B 0C 16 27 38 49 A1 0A 23 8C');
  const operators = BARE_PROBE.operators.with(0, { ...BARE_PROBE.operators[0], ar: 16, tl: 1 });
  const edited = editSmpsVoice(junky, { ...BARE_PROBE, operators }, 'diagram');
  expect(hexBytes(edited)).toBe('EC 92 53 34 75 30 5E 9D DC 65 86 07 08 E9 0A 0B 0C 16 27 38 49 81 0A 23 8C');
});

test('a new algorithm moves the volume marks, but adds none to a voice that had none', () => {
  const levels = (original) =>
    hexBytes(editSmpsVoice(bytes(original), { ...PROBE, algorithm: 0 }, 'diagram').slice(21));
  expect(levels(PROBE_SMPS.diagram)).toBe('21 0A 23 8C');
  expect(levels(PROBE_SMPS.diagram.replace('8A 23 8C', '0A 23 0C'))).toBe('21 0A 23 0C');
});

test('any bytes survive an empty edit, and hold the new voice after a real one', () => {
  const property = fc.property(fc.uint8Array({ minLength: 25, maxLength: 25 }), anyFmVoice, (original, voice) => {
    expect(editSmpsVoice(original, decodeSmpsVoice(original, 'register'), 'register')).toEqual(original);
    const edited = decodeSmpsVoice(editSmpsVoice(original, voice, 'register'), 'register');
    expect(encodeSmpsVoice(edited, 'diagram')).toEqual(encodeSmpsVoice(voice, 'diagram'));
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});
