// The drivers' tests trust this comparison, so it must see what can be heard and nothing else.
import { expect, it } from 'vitest';
import { firstDifference, framesOfVgm } from '../../support/frames.ts';
import { logOf, noteOf } from './logs.ts';

const framesAfter = (commands) => framesOfVgm(logOf(`${noteOf(2)} 5085 5010 5092 62 ${commands} 62 66`));

it.each([
  ['524205', 'FM3 $40 is $5, not $1E'],
  ['52a2ff', 'FM3 pitch is $22FF, not $2284'],
  ['522802', 'FM3 keys is $0, not $F'],
  ['522802 5228f2', 'FM3 attacked is true, not false'],
  ['522740', 'FM3 mode is $1, not $0'],
  ['52220b', 'LFO is $3, not null'],
  ['5086', 'PSG1 period is $106, not $105'],
  ['50f0', 'Noise attenuation is $0, not $F'],
])('hears %s', (commands, text) => {
  expect(firstDifference(framesAfter(''), framesAfter(commands))).toBe(`frame 1: ${text}`);
});

it.each(['52429e', '524005', '52a622', '5228f2', '5228f0 522800', '522203', '50a6'])('does not hear %s', (commands) => {
  expect(firstDifference(framesAfter(''), framesAfter(commands))).toBeUndefined();
});
