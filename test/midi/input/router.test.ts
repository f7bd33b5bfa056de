import { describe, expect, it } from 'vitest';
import { readMessage } from '../../../src/midi/input/message.ts';
import { cc, KEYS, off, on, PADS, part, rig, rpn } from './rig.ts';

const TO_A = { output: { port: 'A', channel: 2 } };
const NO_PEDALS = { obeys: { pedals: false, wheels: true, mix: true, programs: true } };

describe('a note', () => {
  it('goes to each part whose port, channel, keys and velocities hold it', () => {
    const played = rig(
      part(0, { highKey: 59, transpose: -12 }),
      part(1, { lowKey: 60 }),
      part(2, { lowVelocity: 110 }),
      part(3, { input: 'Pads', channel: 9 }),
      part(4, { on: false }),
    );
    played.play(on(59), on(60, 120), on(40, 100, 9));
    played.from(PADS, on(61, 100, 9));
    expect(played.held()).toEqual(['0:28', '0:47', '1:60', '1:61', '2:60', '3:61']);
  });

  it('ends by velocity 0, and only its own input’s note-off ends it', () => {
    const played = rig(part(0));
    played.play(on(60));
    played.from(PADS, on(60), on(60, 0), off(60));
    expect(played.held()).toEqual(['0:60']);
  });

  it('ends where it began, whatever has become of its part', () => {
    const played = rig(part(0, TO_A));
    played.play(on(60));
    played.setParts([part(5, { transpose: 7, output: { port: 'B', channel: 0 } })], 'load');
    expect([played.held(), [...played.synths.A.notes]]).toEqual([['0:60'], ['3:60']]);
    played.play(off(60));
    expect([played.held(), [...played.synths.A.notes], played.synths.B.received]).toEqual([[], [], []]);
  });

  it('from the page’s keys plays the selected part of a multitimbral set-up', () => {
    const played = rig(part(0, { channel: 0 }), part(1, { channel: 1, input: 'Keys' }));
    played.router.setParts(played.parts, 1, 'edit');
    played.router.route(played.router.pageKeys, readMessage(Uint8Array.from(on(60))));
    expect(played.held()).toEqual(['1:60']);
  });

  it('is not played if it is transposed off the keyboard, cut short or garbled', () => {
    const played = rig(part(0, { transpose: 24, ...TO_A }));
    played.play(on(120), [0x90, 60], [0x90, 0x90, 100], [60, 100], []);
    expect([played.held(), played.synths.A.received]).toEqual([[], []]);
  });
});

describe('the pedal', () => {
  it('holds only the parts that obey it', () => {
    const played = rig(part(0, { lowKey: 60 }), part(1, { highKey: 59, ...NO_PEDALS }));
    played.play(cc(64, 127), on(48), on(72), off(48), off(72));
    expect(played.held()).toEqual(['0:72']);
  });

  it('goes on holding through a change of set-up, reaches the new parts, and lets all go', () => {
    const played = rig(part(0, TO_A));
    played.play(cc(64, 127), on(60), off(60));
    played.setParts([part(1)], 'load');
    played.play(cc(64, 100), on(64), off(64));
    expect(played.held()).toEqual(['0:60', '1:64']);
    played.play(cc(64, 0));
    expect([played.held(), played.synths.A.pedals.size]).toEqual([[], 0]);
  });

  it('of one keyboard is not lifted by another’s', () => {
    const played = rig(part(0));
    played.play(cc(64, 127), on(60), off(60));
    played.from(PADS, cc(64, 127), cc(64, 0));
    expect(played.held()).toEqual(['0:60']);
  });
});

describe('unplugging', () => {
  it('a keyboard ends its keys, pedal and bend, here and on the output, and no one else’s', () => {
    const played = rig(part(0, TO_A));
    played.play(cc(64, 127), on(60), off(60), on(62), [0xe0, 127, 127]);
    played.from(PADS, on(70));
    played.intake.keepOnly([PADS]);
    expect(played.held()).toEqual(['0:70']);
    expect(played.last('bend').cents).toBe(0);
    expect(played.synths.A.received.slice(-3)).toEqual([off(62, 2), cc(64, 0, 2), [0xe2, 0, 64]]);
  });

  it('a synth leaves it owed its note-offs, which it gets when it is back', () => {
    const played = rig(part(0, TO_A));
    played.play(on(60), cc(64, 127));
    played.synths.A.plugged = false;
    played.play(off(60), cc(64, 0));
    played.synths.A.plugged = true;
    played.router.settleOutputs();
    expect([played.synths.A.notes.size, played.synths.A.pedals.size]).toEqual([0, 0]);
  });
});

describe('an output', () => {
  it('gets the part’s notes and controllers on its channel, in place of the sound here', () => {
    const played = rig(part(0, { ...TO_A, local: false, transpose: 12 }));
    played.play(on(60, 90), cc(71, 5), cc(7, 80), [0xc0, 3], [0xd0, 9], [0xa0, 60, 4], off(60));
    const expected = [on(72, 90, 2), cc(71, 5, 2), cc(7, 80, 2), [0xc2, 3], [0xd2, 9], [0xa2, 72, 4], off(72, 2)];
    expect(played.synths.A.received).toEqual(expected);
    expect([played.last('noteOn'), played.programs]).toEqual([undefined, []]);
  });

  it('keeps a note on until the last key that wants it is up', () => {
    const played = rig(part(0, TO_A));
    played.play(on(60));
    played.from(PADS, on(60, 90), off(60));
    expect(played.synths.A.received).toEqual([on(60, 100, 2), off(60, 2), on(60, 90, 2)]);
  });

  it('gets note-offs, pedal-up and All Sound Off at a Panic', () => {
    const played = rig(part(0, TO_A));
    played.play(on(60), cc(64, 127));
    played.router.panic();
    expect(played.synths.A.received.slice(2)).toEqual([off(60, 2), cc(64, 0, 2), cc(123, 0, 2), cc(120, 0, 2)]);
    expect(played.held()).toEqual([]);
  });
});

describe('controllers', () => {
  it('RPN 0 sets the bend range, which a held bend follows', () => {
    const played = rig(part(0));
    played.play([0xe0, 127, 127]);
    expect(played.last('bend').cents).toBe(200);
    played.play(...rpn(0, 12), cc(38, 0));
    expect([played.parts[0].bendRange, played.last('bend').cents]).toEqual([12, 1200]);
    played.play([0xe0, 0, 0]);
    expect(played.last('bend').cents).toBe(-1200);
  });

  it('RPN 1 and 2 tune a part, and data for an NRPN or the null RPN does not', () => {
    const played = rig(part(0));
    played.play(...rpn(1, 80), cc(38, 82), ...rpn(2, 59), cc(99, 0), cc(98, 2), cc(6, 1));
    played.play(cc(101, 127), cc(100, 127), cc(6, 2));
    expect([played.parts[0].settings.tune, played.parts[0].transpose]).toEqual([26, -5]);
  });

  it('CC 5, 7, 10, 65 and 126 move the part’s own controls', () => {
    const played = rig(part(0), part(1, { channel: 1 }));
    played.play(cc(5, 50), cc(7, 90), cc(10, 3), cc(65, 127), cc(126, 1));
    expect(played.parts[0].settings).toMatchObject({ glideTime: 50, level: 90, pan: 3, glide: true, keyMode: 'mono' });
    expect(played.parts[1].settings).toMatchObject({ level: 127, keyMode: 'poly' });
  });

  it('CC 123 lifts the keys, CC 121 the pedal, and CC 120 ends the sound', () => {
    const played = rig(part(0));
    played.play(on(60), cc(64, 127), cc(123, 0));
    expect([played.held(), played.router.heldKeys.size]).toEqual([['0:60'], 0]);
    played.play(cc(121, 0));
    expect(played.held()).toEqual([]);
    played.play(cc(64, 127), on(62), cc(120, 0));
    expect(played.sound.uses()).toEqual([]);
  });

  it('a program change comes with its channel’s bank', () => {
    const played = rig(part(0, { channel: 0 }), part(1, { channel: 1 }));
    played.play(cc(0, 2), cc(32, 1), [0xc0, 5], [0xc1, 6]);
    expect(played.programs).toEqual([
      [0, 2, 1, 5],
      [1, 0, 0, 6],
    ]);
  });

  it('a new instrument is told of the pedal that is down', () => {
    const played = rig(part(0));
    played.play(cc(64, 127));
    played.sound.instrument.silence();
    played.router.restate();
    played.play(on(60), off(60));
    expect(played.held()).toEqual(['0:60']);
  });

  it('master fine tuning is read from SysEx', () => {
    const played = rig(part(0));
    const tunings = [];
    played.intake.tuned.add((cents) => tunings.push(cents));
    played.from(KEYS, [0xf0, 0x7f, 0x7f, 0x04, 0x03, 0x00, 0x20, 0xf7], [0xf0, 0x7e, 0x7f, 0x09, 0x01, 0xf7]);
    expect(tunings).toEqual([-50]);
  });
});

describe('MPE', () => {
  it('is switched on by RPN 6, and gives each member channel’s bend, pressure and timbre to its note alone', () => {
    const played = rig(part(0, { channel: 0 }));
    played.play(...rpn(6, 7), [0xe1, 0, 96], cc(74, 10, 1), on(60, 100, 1));
    const first = played.last('noteOn');
    expect(first.touch).toEqual({ bend: 2400, pressure: 0, timbre: 10 });
    played.play(...rpn(0, 24, 2), on(64, 100, 2), on(67, 100, 8), [0xd1, 99]);
    expect(played.last('touch')).toMatchObject({ id: first.id, touch: { pressure: 99 } });
    played.play([0xe2, 0, 0]);
    expect(played.last('touch').touch.bend).toBe(-2400);
    expect([played.held(), played.last('bend'), played.last('pressure')]).toEqual([
      ['0:60', '0:64'],
      undefined,
      undefined,
    ]);
  });

  it('takes the pedal, the bend and All Notes Off of the whole zone from its manager', () => {
    const played = rig(part(0));
    played.play(...rpn(6, 15, 15), on(60, 100, 14), [0xef, 127, 127], cc(64, 127, 15), cc(123, 0, 15));
    expect([played.held(), played.last('bend').cents]).toEqual([['0:60'], 200]);
    played.play(cc(64, 0, 15));
    expect(played.held()).toEqual([]);
  });
});
