import fc from 'fast-check';
import { OPERATOR_LIMITS } from '../../src/voices/registers.ts';

export const RUNS = Number(process.env.FUZZ_RUNS ?? 60);

/** Every field of every operator differs from its neighbours', so a swap shows. The detunes are +1, -1, +3 and -3. */
export const PROBE = {
  kind: 'fm',
  name: 'Probe',
  algorithm: 4,
  feedback: 5,
  ams: 2,
  fms: 3,
  lfo: 1,
  transpose: -12,
  operators: [
    { dt: 1, mul: 2, tl: 33, rs: 0, ar: 31, am: 0, d1r: 5, d2r: 9, sl: 1, rr: 6, ssg: 0 },
    { dt: 5, mul: 3, tl: 10, rs: 1, ar: 30, am: 1, d1r: 6, d2r: 10, sl: 2, rr: 7, ssg: 0 },
    { dt: 3, mul: 4, tl: 35, rs: 2, ar: 29, am: 0, d1r: 7, d2r: 11, sl: 3, rr: 8, ssg: 9 },
    { dt: 7, mul: 5, tl: 12, rs: 3, ar: 28, am: 0, d1r: 8, d2r: 12, sl: 4, rr: 9, ssg: 0 },
  ],
};

/** `PROBE` as 25 bytes, worked out from the register map, and the voice that they hold. */
export const PROBE_SMPS = {
  diagram: '2C 12 53 34 75 1F 5E 9D DC 05 86 07 08 09 0A 0B 0C 16 27 38 49 21 8A 23 8C',
  register: '2C 12 34 53 75 1F 9D 5E DC 05 07 86 08 09 0B 0A 0C 16 38 27 49 21 23 8A 8C',
};
export const PROBE_EIF = '2C 12 34 53 75 21 23 0A 0C 1F 9D 5E DC 05 07 86 08 09 0B 0A 0C 16 38 27 49 00 09 00 00';
export const withOperators = (voice, change) => ({
  ...voice,
  operators: voice.operators.map((op) => ({ ...op, ...change })),
});
export const BARE_PROBE = { ...withOperators(PROBE, { ssg: 0 }), name: '', ams: 0, fms: 0, lfo: null, transpose: 0 };

export const CHIRP = {
  kind: 'psg',
  name: 'Chirp',
  noise: null,
  steps: [
    { attenuation: 0, shift: 12 },
    { attenuation: 2, shift: 0 },
    { attenuation: 3, shift: -1 },
  ],
  loop: 1,
};

const upTo = (max) => fc.integer({ min: 0, max });
const anyOperator = fc.record({
  ...Object.fromEntries(Object.entries(OPERATOR_LIMITS).map(([field, limit]) => [field, upTo(limit)])),
  ar: fc.integer({ min: 1, max: 31 }),
});

export const anyFmVoice = fc
  .record({
    kind: fc.constant('fm'),
    name: fc.string({ unit: 'grapheme', maxLength: 20 }).map((name) => name.trim()),
    algorithm: upTo(7),
    feedback: upTo(7),
    ams: upTo(3),
    fms: upTo(7),
    lfo: fc.option(upTo(7)),
    transpose: fc.integer({ min: -48, max: 48 }),
    operators: fc.tuple(anyOperator, anyOperator, anyOperator, anyOperator),
  })
  .map((voice) => (voice.ams + voice.fms > 0 ? voice : { ...voice, lfo: null }));

export const textFile = (text, path = 'unnamed') => ({ path, bytes: new TextEncoder().encode(text) });
export const textOf = (file) => new TextDecoder().decode(file.bytes);
