import { expect, test } from 'vitest';
import { fingerprint } from '../../src/voices/identity.ts';
import { OPERATOR_LIMITS } from '../../src/voices/registers.ts';
import { CHIRP, PROBE, withOperators } from './examples.ts';

test('copies are alike whatever their names, and however a format spells "none"', () => {
  const copy = { ...withOperators(PROBE, { dt: 4, ssg: 3 }), name: 'Copy' };
  expect(fingerprint(copy)).toBe(fingerprint(withOperators(PROBE, { dt: 0, ssg: 0 })));
  expect(fingerprint({ ...CHIRP, name: 'Copy' })).toBe(fingerprint(CHIRP));
});

test('a change to any field that is heard makes another voice', () => {
  const inOperators = [0, 1, 2, 3].flatMap((index) =>
    Object.keys(OPERATOR_LIMITS).map((field) => {
      const operator = PROBE.operators[index];
      const changed = { ...operator, [field]: operator[field] ^ (field === 'ssg' ? 8 : 1) };
      return { ...PROBE, operators: PROBE.operators.with(index, changed) };
    }),
  );
  const inHeader = ['algorithm', 'feedback', 'ams', 'fms', 'lfo', 'transpose'].map((field) => ({
    ...PROBE,
    [field]: 0,
  }));
  const psg = [CHIRP, { ...CHIRP, loop: null }, { ...CHIRP, noise: 0 }, { ...CHIRP, steps: CHIRP.steps.toReversed() }];
  const voices = [PROBE, ...inOperators, ...inHeader, ...psg];
  expect(new Set(voices.map(fingerprint)).size).toBe(voices.length);
});
