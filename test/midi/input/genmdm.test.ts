import { describe, expect, it } from 'vitest';
import { GenMdmMap } from '../../../src/midi/input/genmdm.ts';
import { changedPart, newPart } from '../../../src/midi/input/part.ts';
import { square } from '../../engine/instrument/rig.ts';
import { part } from './rig.ts';

/** Two FM parts after these controllers have gone to the first. */
function after(...controllers) {
  const map = new GenMdmMap();
  const parts = [part(0), part(1)];
  for (const [controller, value] of controllers) {
    for (const [{ slot }, changes] of map.changes(parts, [parts[0]], controller, value)) {
      parts[slot] = changedPart(parts[slot], changes);
    }
  }
  return parts;
}

describe('the GenMDM map', () => {
  it('reads levels upside down, and each four in register order', () => {
    const [{ voice }] = after([16, 117], [17, 107], [18, 97], [19, 87]);
    expect(voice.operators.map(({ tl }) => tl)).toEqual([10, 30, 20, 40]);
  });

  it('scales each field as the firmware does', () => {
    const [first, second] = after(
      ...[
        [14, 80],
        [15, 48],
        [75, 112],
        [76, 64],
        [77, 32],
      ],
      ...[
        [23, 72],
        [27, 96],
        [42, 96],
        [46, 100],
        [50, 28],
        [54, 40],
        [58, 120],
        [62, 16],
        [73, 127],
        [93, 44],
      ],
    );
    expect(first.voice).toMatchObject({ algorithm: 5, feedback: 3, fms: 7, ams: 2 });
    expect(first.voice.operators[3]).toEqual({
      mul: 9,
      dt: 6,
      rs: 3,
      ar: 25,
      d1r: 7,
      d2r: 5,
      sl: 15,
      rr: 2,
      am: 1,
      ssg: 11,
      tl: 0,
    });
    expect([first.settings.pan, second]).toEqual([127, part(1)]);
  });

  it('gives the LFO and the bend range to every FM part, and keeps a rate set while the LFO is off', () => {
    expect(after([1, 80]).map(({ voice }) => voice.lfo)).toEqual([null, null]);
    const parts = after([1, 80], [74, 127], [81, 127]);
    expect(parts.flatMap(({ voice, bendRange }) => [voice.lfo, bendRange])).toEqual([5, 7, 5, 7]);
  });

  it('leaves other controllers, and those of a PSG part, to the router', () => {
    const [fm, psg] = [part(0), newPart(1, square())];
    const map = new GenMdmMap();
    expect([map.changes([fm], [fm], 64, 127), map.changes([fm, psg], [psg], 1, 127)]).toEqual([[], []]);
  });
});
