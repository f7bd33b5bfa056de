import { describe, expect, it } from 'vitest';
import { fmCents, fmPitch, psgCents, psgPeriod } from '../../src/chips/pitch.ts';
import { centsBetween, hertzOfKey } from '../support/signal.ts';

describe.each([
  ['ntsc', 7670453, 3579545],
  ['pal', 7600489, 3546895],
])('%s pitches', (region, fmClock, psgClock) => {
  it('puts FM within 1.5 cents from key 12 to key 115, and reads it back', () => {
    for (let cents = 1200; cents <= 11500; cents += 7) {
      const pitch = fmPitch(cents, region);
      const hertz = ((pitch & 0x7ff) * 2 ** ((pitch >> 11) - 21) * fmClock) / 144;
      const error = centsBetween(hertz, hertzOfKey(cents / 100));
      expect(Math.abs(error)).toBeLessThan(1.5);
      expect(fmCents(pitch, region)).toBe(Math.round(cents + error));
    }
  });

  it('gives the nearest PSG period, and reads it back', () => {
    for (let key = 45; key <= 127; key++) {
      const period = psgPeriod(100 * key, region);
      expect(period).toBe(Math.round(psgClock / 32 / hertzOfKey(key)));
      expect(psgCents(period, region)).toBe(Math.round(6900 + centsBetween(psgClock / 32 / period, 440)));
    }
  });

  it('stops at the ends of each range', () => {
    expect([fmPitch(20000, region), fmPitch(-20000, region)]).toEqual([0x3fff, 0]);
    expect([psgPeriod(30000, region), psgPeriod(0, region)]).toEqual([1, 1023]);
    expect(psgCents(0, region)).toBe(psgCents(1, region));
  });
});

it('gives middle C the block and F-number that drivers use', () => {
  expect(fmPitch(6000, 'ntsc')).toBe((4 << 11) | 644);
});
