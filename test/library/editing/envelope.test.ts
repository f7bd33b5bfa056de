import { describe, expect, test } from 'vitest';
import { SoundBoard } from '../../../src/chips/board.ts';
import { chipRate, DEFAULT_CONSOLE } from '../../../src/chips/console.ts';
import { fmPitch } from '../../../src/chips/pitch.ts';
import { PLAIN_OPERATOR } from '../../../src/library/editing/blank.ts';
import { Envelope } from '../../../src/library/editing/envelope.ts';
import {
  dragHandle,
  envelopeCurves,
  envelopeHandles,
  STAGE_FIELDS,
} from '../../../src/library/editing/envelope-plot.ts';
import { OPERATOR_REGISTERS, operatorByte } from '../../../src/voices/registers.ts';
import { decibels, peak, renderSource } from '../../support/signal.ts';

const RATE = chipRate('ntsc');
const MIDDLE_C = fmPitch(6000, 'ntsc');
const operatorWith = (fields) => ({ ...PLAIN_OPERATOR, tl: 0, ...fields });

/** The real chip, with OP4 alone keyed on. */
function keyOn(operator, pitch = MIDDLE_C) {
  const board = new SoundBoard({ ...DEFAULT_CONSOLE, chip: 'ym3438', lowPass: false });
  for (const register of OPERATOR_REGISTERS) board.writeFm(0, register + 0xc, operatorByte(operator, register));
  board.writeFm(0, 0xa4, pitch >> 8);
  board.writeFm(0, 0xa0, pitch & 0xff);
  renderSource(board, 32);
  board.writeFm(0, 0x28, 0x80);
  return board;
}

/** A slow fall is looked at less often; the peak may last for only three samples. */
function secondsUntil(board, reached, longestLook = 64) {
  const [left, right] = [new Float32Array(64), new Float32Array(64)];
  for (let samples = 0; samples < 20 * RATE; ) {
    const count = samples < 2000 ? 2 : longestLook;
    board.render(left, right, 0, count);
    samples += count;
    if (reached(board.fmAttenuation(0))) return samples / RATE;
  }
  return Number.POSITIVE_INFINITY;
}

/** The chip's counter runs free, so a stage can begin anywhere between two of its steps. */
const expectNear = (drawn, real) => expect(Math.abs(drawn - real)).toBeLessThan(0.03 * real + 0.0002);

describe('against the chip', () => {
  const notes = [
    [60, 0],
    [36, 3],
    [69, 1],
    [95, 2],
  ];
  test.each(notes)('stage times at key %i, rate scaling %i', (key, rs) => {
    const pitch = fmPitch(100 * key, 'ntsc');
    for (const rate of [7, 10, 13, 17, 20, 23, 26, 29, 31]) {
      const operator = operatorWith({ rs, ar: rate, d1r: 38 - rate, sl: 6, d2r: Math.max(10, rate) });
      const [drawn, board] = [new Envelope(operator, pitch), keyOn(operator, pitch)];
      expectNear(
        drawn.attackSeconds,
        secondsUntil(board, (level) => level === 0, 2),
      );
      expectNear(
        drawn.decaySeconds,
        secondsUntil(board, (level) => level >= 192, 2),
      );
      expectNear(
        drawn.sustainSeconds,
        secondsUntil(board, (level) => level >= 1008),
      );
    }
  });

  test.each([4, 7, 10, 13, 15])('release rate %i', (rr) => {
    const board = keyOn(operatorWith({ rr }));
    renderSource(board, 100);
    board.writeFm(0, 0x28, 0);
    expectNear(
      new Envelope(operatorWith({ rr }), MIDDLE_C).releaseSeconds,
      secondsUntil(board, (level) => level >= 1008),
    );
  });

  test.each([0, 8, 9, 10, 11, 12, 13, 14, 15])('the drawn level is the heard one, with SSG-EG %i', (ssg) => {
    const operator = operatorWith({ mul: 8, d1r: ssg ? 9 : 7, sl: 4, d2r: ssg ? 11 : 6, ssg });
    const drawn = new Envelope(operator, MIDDLE_C);
    const { left } = renderSource(keyOn(operator), (2 * RATE) | 0);
    const full = peak(renderSource(keyOn(operatorWith({ mul: 8 })), 9000).left.subarray(8000));
    for (let seconds = 0.04; seconds < 1.9; seconds += 0.11) {
      // The lower of two looks, because the chip clicks for one sample where a shape turns.
      const peaks = [seconds, seconds + 0.001].map((from) => peak(left.subarray(from * RATE, (from + 0.001) * RATE)));
      const heard = decibels(Math.min(...peaks) / full);
      // Each repeat can come one of the counter's steps early, and the chip's nine bits show little below -30 dB.
      const miss = (stretch) => Math.abs(Math.max(-30, heard) - Math.max(-30, -0.094 * drawn.held(seconds * stretch)));
      expect(Math.min(...[1, 1.01, 1.02].map(miss))).toBeLessThan(2);
    }
  });
});

test('a rate of 0 never ends its stage, and is still drawn within the plot', () => {
  for (const fields of [{ ar: 0 }, { d1r: 0, sl: 3 }, { d2r: 0 }, { ar: 0, ssg: 14 }, { sl: 15, d1r: 31, ssg: 10 }]) {
    const operator = operatorWith(fields);
    const points = [...envelopeCurves(operator, MIDDLE_C).note, ...Object.values(envelopeHandles(operator, MIDDLE_C))];
    expect(points.filter(({ x, y }) => !(x >= 0 && x <= 1 && y >= 0 && y <= 1))).toEqual([]);
  }
  expect(new Envelope(operatorWith({ d1r: 0, sl: 3 }), MIDDLE_C).held(100)).toBe(0);
});

describe('dragging', () => {
  const from = operatorWith({ tl: 10, ar: 25, d1r: 12, sl: 3, d2r: 5, rr: 8 });
  const goals = { attack: { ar: 12, tl: 30 }, decay: { d1r: 9, sl: 7 }, sustain: { d2r: 11 }, release: { rr: 3 } };

  test.each(Object.keys(STAGE_FIELDS))(
    'the %s handle to where another operator has it gives that operator',
    (stage) => {
      const goal = { ...from, ...goals[stage] };
      expect(dragHandle(from, MIDDLE_C, stage, envelopeHandles(goal, MIDDLE_C)[stage])).toEqual(goal);
      expect(dragHandle(from, MIDDLE_C, stage, {})).toEqual(from);
    },
  );

  test('straight down leaves the rate alone, unless there is none to get there with', () => {
    const { y } = envelopeHandles({ ...from, sl: 11 }, MIDDLE_C).decay;
    expect(dragHandle(from, MIDDLE_C, 'decay', { y })).toEqual({ ...from, sl: 11 });
    expect(dragHandle({ ...from, d1r: 0, sl: 0 }, MIDDLE_C, 'decay', { y: 0.5 }).d1r).toBeGreaterThan(0);
  });
});
