import { expect, test } from 'vitest';
import { BLANK_FM, BLANK_PSG } from '../../../src/library/editing/blank.ts';
import { withOperator } from '../../../src/library/editing/operators.ts';
import { unsavedParts } from '../../../src/library/editing/unsaved.ts';

test('the parts of an edit that a saved file lacks are named', () => {
  expect(unsavedParts({ ...BLANK_FM, name: 'Another' }, BLANK_FM)).toEqual([]);
  expect(unsavedParts(withOperator({ ...BLANK_FM, lfo: 0 }, 2, { ssg: 8 }), BLANK_FM)).toEqual(['LFO rate', 'SSG-EG']);
  expect(unsavedParts({ ...BLANK_PSG, steps: BLANK_PSG.steps.slice(1) }, BLANK_PSG)).toEqual(['envelope']);
  expect(unsavedParts(BLANK_PSG, BLANK_FM)).toEqual(['whole edit']);
});
