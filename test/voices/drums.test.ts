import { expect, test } from 'vitest';
import { decodeDpcm } from '../../src/voices/dpcm.ts';
import { standInDrum } from '../../src/voices/drums.ts';
import { peak, rms, spectrum, strongestFrequency } from '../support/signal.ts';

const KEYS = Array.from({ length: 61 }, (_, index) => 27 + index);
const waveOf = (key) => Float32Array.from(standInDrum(key).bytes, (byte) => (byte - 128) / 128);

function centroid(key) {
  const bins = spectrum(waveOf(key), standInDrum(key).rate);
  const total = (weight) => bins.reduce((sum, bin) => sum + weight(bin) * bin.amplitude ** 2, 0);
  return total(({ hertz }) => hertz) / total(() => 1);
}

test('every General MIDI drum is its own, uses the DAC well, and leaves it at the centre', () => {
  for (const key of KEYS) {
    const wave = waveOf(key);
    expect(standInDrum(key).drumKey).toBe(key);
    expect(peak(wave), `key ${key}`).toBeGreaterThan(0.3);
    expect(rms(wave.slice(-wave.length / 50)), `key ${key}`).toBeLessThan(0.02);
    expect(wave.at(-1)).toBe(0);
  }
  expect(new Set(KEYS.map((key) => standInDrum(key).bytes.join())).size).toBe(KEYS.length);
});

test('a drum is made once, and a key without one still sounds', () => {
  expect(standInDrum(36)).toBe(standInDrum(36));
  expect(standInDrum(0).name).toBe('Side Stick');
});

test('kick, snare and hi-hat each have their own part of the spectrum', () => {
  expect(centroid(36)).toBeLessThan(120);
  expect(centroid(38)).toBeGreaterThan(1000);
  expect(centroid(38)).toBeLessThan(5000);
  expect(centroid(42)).toBeGreaterThan(6000);
});

test('the six toms rise by clear steps', () => {
  const pitches = [41, 43, 45, 47, 48, 50].map((key) => strongestFrequency(waveOf(key), standInDrum(key).rate));
  for (let tom = 1; tom < 6; tom++) expect(pitches[tom] / pitches[tom - 1]).toBeGreaterThan(1.1);
});

test('DPCM adds a step for each nibble, high one first, and wraps', () => {
  expect([...decodeDpcm(Uint8Array.of(0x17, 0x7f, 0x89))]).toEqual([0x81, 0xc1, 0x01, 0xc1, 0x41, 0x40]);
});
