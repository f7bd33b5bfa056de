import { expect, test } from 'vitest';
import { typedValue } from '../../../src/ui/controls/typed-value.ts';

const range = { min: 0, max: 127, step: 1 };
const decibels = (value) => `−${0.75 * value} dB`;
const time = (value) => (value === 0 ? 'hold' : value < 100 ? `${10 * value} ms` : `${value / 100} s`);

test.each([
  [' 31 ', undefined, 31],
  ['$1f', undefined, 31],
  ['0x7F', undefined, 127],
  ['500', undefined, 127],
  ['-12db', decibels, 16],
  ['−6,1 dB', decibels, 8],
  ['0.25 s', time, 25],
  ['1100ms', time, 110],
  ['Hold', time, 0],
  ['x3', (value) => `×${value}`, 3],
  ['3 Hz', decibels, undefined],
  ['loud', decibels, undefined],
  ['', decibels, undefined],
])('typing "%s"', (text, unit, value) => {
  expect(typedValue(text, range, unit)).toBe(value);
});
