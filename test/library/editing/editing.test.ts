import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BLANK_FM, BLANK_PSG } from '../../../src/library/editing/blank.ts';
import { FM_FIELDS, operatorField } from '../../../src/library/editing/fields.ts';
import { History } from '../../../src/library/editing/history.ts';
import { mutate } from '../../../src/library/editing/mutate.ts';
import { auditioned, withOperator } from '../../../src/library/editing/operators.ts';
import { withLength, withStroke } from '../../../src/library/editing/psg-steps.ts';
import { operatorReading } from '../../../src/library/editing/units.ts';
import { FACTORY_VOICES } from '../../../src/voices/factory.ts';
import { ChipVoiceSchema, parseWith } from '../../../src/voices/schema.ts';
import { isChipVoice } from '../../../src/voices/voice.ts';

describe('history', () => {
  const undone = (history, present) =>
    history.canUndo ? [present, ...undone(history, history.undo(present))] : [present];
  const sweep = (knob, milliseconds) => ({ kind: 'sweep', knob, milliseconds });

  test('a drag is one step, and the next drag another', () => {
    const history = new History();
    for (const before of [0, 1, 2]) history.record(before, { kind: 'drag' });
    history.endGesture();
    for (const before of [3, 4]) history.record(before, { kind: 'drag' });
    history.record(5);
    expect(undone(history, 6)).toEqual([6, 5, 3, 0]);
  });

  test('a sweep ends with a pause, and two knobs turned together do not make a step of every message', () => {
    const history = new History();
    const moves = [
      sweep('a', 0),
      sweep('a', 500),
      sweep('a', 1000),
      sweep('a', 3000),
      sweep('b', 3010),
      sweep('a', 3020),
      sweep('b', 3030),
    ];
    for (const [before, move] of moves.entries()) history.record(before, move);
    expect(undone(history, 7)).toEqual([7, 4, 3, 0]);
  });

  test('redo returns, until something new is done', () => {
    const history = new History();
    history.record('a');
    expect(history.redo(history.undo('b'))).toBe('b');
    history.record(history.undo('b'));
    expect(history.canRedo).toBe(false);
  });
});

describe('fields', () => {
  test('every value of every field reads back, and makes a valid voice', () => {
    expect(FM_FIELDS).toHaveLength(6 + 4 * 11);
    for (const field of FM_FIELDS) {
      for (let value = field.min; value <= field.max; value++) {
        expect(field.get(parseWith(ChipVoiceSchema, field.set(BLANK_FM, value), field.id))).toBe(value);
      }
    }
  });

  test('detune runs from -3 to 3 over the sign-and-size codes of the chip', () => {
    const codes = [-3, -1, 0, 3].map((steps) => operatorField(1, 'dt').set(BLANK_FM, steps).operators[1].dt);
    expect(codes).toEqual([7, 5, 0, 3]);
  });

  test('readings', () => {
    const voice = withOperator(BLANK_FM, 0, { tl: 16, mul: 0, sl: 15, d2r: 0, dt: 7 });
    const readings = ['tl', 'mul', 'sl', 'd2r', 'dt'].map((key) => operatorReading(voice, 0, key));
    // Middle C is a phase step of 5152, which detune 3 moves by 8.
    expect(readings).toEqual(['−12 dB', '×0.5', '−93 dB', 'hold', '−2.7 ¢']);
  });
});

test.each([
  ['a mute silences one operator', 4, { muted: 0b0010, soloed: 0 }, [1, 3, 4]],
  ['a carrier in solo keeps its modulators', 4, { muted: 0, soloed: 0b1000 }, [3, 4]],
  ['a modulator in solo keeps its way out', 2, { muted: 0, soloed: 0b0001 }, [1, 4]],
  ['solos add up, and a mute beats one', 7, { muted: 0b0001, soloed: 0b0111 }, [2, 3]],
])('%s', (_, algorithm, audition, heard) => {
  const { operators } = auditioned({ ...BLANK_FM, algorithm }, audition);
  expect([1, 2, 3, 4].filter((number) => operators[number - 1].tl < 127)).toEqual(heard);
});

test('a mutation is valid, small, and keeps pitch and loudness', () => {
  const voices = FACTORY_VOICES.map(({ voice }) => voice).filter(isChipVoice);
  const dice = fc.infiniteStream(fc.noBias(fc.nat(999)));
  const property = fc.property(fc.constantFrom(...voices), dice, (voice, throws) => {
    const mutant = mutate(voice, () => throws.next().value / 1000);
    expect(parseWith(ChipVoiceSchema, mutant, 'it')).toEqual(mutant);
    if (voice.kind === 'psg') return void expect(mutant.steps[0]).toEqual(voice.steps[0]);
    const moved = FM_FIELDS.filter((field) => field.get(mutant) !== field.get(voice));
    expect(moved).toHaveLength(5);
    expect(moved.filter((field) => Math.abs(field.get(mutant) - field.get(voice)) > 4)).toEqual([]);
    expect(moved.filter(({ id }) => /mul|algorithm|op4\.tl|transpose/.test(id))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
});

describe('PSG steps', () => {
  test('a quick stroke fills the steps between, and past the end makes more', () => {
    const drawn = withStroke(BLANK_PSG, 'attenuation', { step: 10, value: 12 }, { step: 6, value: 4 });
    expect(drawn.steps.map(({ attenuation }) => attenuation)).toEqual([0, 0, 1, 1, 2, 2, 4, 6, 8, 10, 12]);
    expect(drawn.loop).toBe(10);
  });

  test('the loop stays within a shorter envelope', () => {
    expect(withLength({ ...BLANK_PSG, loop: 5 }, 3).loop).toBe(2);
    expect(withLength({ ...BLANK_PSG, loop: 5 }, 20).loop).toBe(5);
  });
});
