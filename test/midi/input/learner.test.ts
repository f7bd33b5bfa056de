import { describe, expect, it } from 'vitest';
import { Learner } from '../../../src/midi/input/learner.ts';
import { scaled } from '../../../src/midi/input/mapping.ts';
import { readMessage } from '../../../src/midi/input/message.ts';
import { cc, on } from './rig.ts';

function desk(mode) {
  const state = { level: 100, presses: 0, armed: null, mappings: [] };
  if (mode) state.mappings = [{ target: 'level', port: 'Keys', channel: 0, type: 'control', number: 21, mode }];
  const level = { label: 'Level', min: 0, max: 127, get: () => state.level, set: (value) => (state.level = value) };
  const next = { label: 'Next', min: 0, max: 1, trigger: true, get: () => 0, set: () => state.presses++ };
  const learner = new Learner({
    targets: new Map(Object.entries({ level, next })),
    mappings: () => state.mappings,
    armed: () => state.armed,
    learned: (mapping) => Object.assign(state, { armed: null, mappings: [mapping] }),
  });
  const send = (bytes, port = 'Keys') => learner.take(port, readMessage(Uint8Array.from(bytes)));
  const turn = (...values) =>
    values.map((value) => {
      send(cc(21, value));
      return state.level;
    });
  return { state, send, turn };
}

describe('learning', () => {
  it('takes the first knob that moves, which then has hold of the control', () => {
    const { state, send, turn } = desk();
    state.armed = 'level';
    expect([send(on(60)), send(cc(0, 1)), send(cc(123, 0))]).toEqual([null, null, null]);
    expect(turn(10, 11, 12)).toEqual([100, 11, 12]);
    expect([send(cc(21, 0, 1)), send(cc(21, 0), 'Pads'), send(cc(22, 0))]).toEqual([null, null, null]);
  });

  it.each([
    [1, 127, 'complement'],
    [65, 63, 'offset'],
  ])('knows an encoder that sends %i and %i, and puts the control back', (up, down, mode) => {
    const { state, turn } = desk();
    state.armed = 'level';
    expect(turn(up, up, up, up, up, down).slice(2)).toEqual([100, 101, 102, 101]);
    expect(state.mappings[0].mode).toBe(mode);
  });

  it.each([
    ['a pad', [on(36), on(36, 5), on(36)], 2],
    ['a footswitch', [127, 0, 127, 0, 127, 0].map((value) => cc(67, value)), 2],
    ['a switch that sends only 127', [127, 127, 127].map((value) => cc(80, value)), 2],
    ['a continuous pedal', [10, 70, 90, 127, 80, 10].map((value) => cc(4, value)), 1],
  ])('puts a trigger on %s, and learning it is no press', (_, messages, presses) => {
    const { state, send } = desk();
    state.armed = 'next';
    for (const bytes of messages) send(bytes);
    expect(state.presses).toBe(presses);
  });
});

describe('a knob', () => {
  it('takes over only when it passes the control, and again after something else has moved it', () => {
    const { state, turn } = desk('takeover');
    expect(turn(10, 50, 90, 110, 60)).toEqual([100, 100, 100, 110, 60]);
    state.level = 20;
    expect(turn(59, 40, 21, 5)).toEqual([20, 20, 21, 5]);
  });

  it('jumps if it is absolute', () => {
    expect(desk('absolute').turn(10)).toEqual([10]);
  });

  it('steps by sign and size if it is a signed encoder, within the control’s range', () => {
    expect(desk('signed').turn(3, 66, 63)).toEqual([103, 101, 127]);
  });

  it('reaches both ends and the middle of any range', () => {
    const sweep = (min, max) => [0, 64, 127].map((value) => scaled(value, { min, max }));
    expect([sweep(0, 7), sweep(-48, 48), sweep(-100, 100)]).toEqual([
      [0, 4, 7],
      [-48, 0, 48],
      [-100, 0, 100],
    ]);
  });
});
