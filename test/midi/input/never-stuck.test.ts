import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KEY_MODES } from '../../../src/engine/instrument/settings.ts';
import { readMessage } from '../../../src/midi/input/message.ts';
import { newPart } from '../../../src/midi/input/part.ts';
import { beep, kit, range, sine, square } from '../../engine/instrument/rig.ts';
import { peak } from '../../support/signal.ts';
import { cc, KEYS, off, on, PADS, rig, rpn } from './rig.ts';

const EVENTS = 100_000;
/** Everything is let go this often, or a later steal or Panic would hide a note that had stuck. */
const ROUND = 100;
const PAGE = { id: 'page' };
const CHANNELS = [0, 0, 0, 1, 2, 15];
const VOICES = [
  ...[sine(), sine({ rr: 0 }), sine({ rr: 6, ssg: 10, d1r: 20 }, { lfo: 3, fms: 4 })],
  ...[square(), square({ noise: 7 }), square({ noise: 4, loop: null })],
  kit(
    ...range(56, 12).map((key) => ({
      key,
      sound: [beep(0.05), sine(), square({ noise: 7 })][key % 3],
      group: key % 2,
    })),
  ),
];

/** A player and a stage hand, who keep their own record of what is down. */
function performance(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 65_537 });
  let count = 0;
  const below = (limit) => (numbers[count % numbers.length] + Math.floor(count++ / numbers.length)) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const partChanges = () =>
    pick([
      { transpose: pick([0, 12, -12, 1]) },
      { lowKey: pick([0, 60]), highKey: pick([62, 127]) },
      { input: pick([null, 'Keys', 'Pads']), channel: pick([null, 0, 1]) },
      { mpe: pick([null, { upper: below(2) === 0, members: 15, bendRange: 48 }]) },
      { on: below(4) > 0, local: below(4) > 0 },
      { output: pick([null, { port: pick(['A', 'B']), channel: below(2) }]) },
      { obeys: { pedals: below(3) > 0, wheels: true, mix: below(2) === 0, programs: true } },
      { settings: { keyMode: pick(KEY_MODES), unison: pick([1, 1, 3]), glide: below(2) === 0 } },
    ]);
  const someParts = () =>
    [0, 1, 2, 15]
      .filter((slot) => slot === 0 || below(2))
      .map((slot) => newPart(slot, pick(VOICES), { ...partChanges(), ...partChanges() }));
  const played = rig(...someParts());
  // Chance repeats would pass for a loop, and the guard's letting go would then do the router's work for it.
  played.intake.guard.noteSent = () => {};
  const down = new Map();

  const send = (port, bytes) => {
    if (port === PAGE) played.router.route(played.router.pageKeys, readMessage(Uint8Array.from(bytes)));
    else played.from(port, bytes);
  };
  const hold = (port, bytes, release) => {
    send(port, bytes);
    down.set(`${port.id} ${release}`, [port, release]);
  };
  const letGo = (name) => {
    send(...down.get(name));
    down.delete(name);
  };
  const moves = [
    [30, (port, channel, key = 56 + below(12)) => hold(port, on(key, 1 + below(127), channel), off(key, channel))],
    [25, () => down.size > 0 && letGo(pick([...down.keys()]))],
    [
      8,
      (port, channel, pedal = pick([64, 64, 66])) =>
        hold(port, cc(pedal, pick([127, 70, 30]), channel), cc(pedal, 0, channel)),
    ],
    [
      5,
      (port, channel) =>
        send(
          port,
          pick([
            [0xe0 + channel, 0, below(128)],
            [0xd0 + channel, below(128)],
            [0xa0 + channel, 60, 9],
            [0xc0 + channel, 1],
          ]),
        ),
    ],
    [
      4,
      (port, channel) => send(port, cc(pick([1, 5, 7, 10, 11, 65, 74, 120, 121, 123, 126, 127]), below(128), channel)),
    ],
    [1, (port, channel) => rpn(pick([0, 1, 2, 6]), pick([0, 7, 64]), channel).map((bytes) => send(port, bytes))],
    [6, () => played.change(pick(played.parts).slot, partChanges())],
    [
      4,
      () =>
        played.setParts(
          played.parts.map((each) => ({ ...each, voice: pick(VOICES) })),
          pick(['voice', 'edit']),
        ),
    ],
    [2, () => played.setParts(someParts(), pick(['load', 'edit']))],
    [2, () => played.router.setParts(played.parts, pick(played.parts).slot, 'edit')],
    [1, () => played.sound.send('mode', { mode: pick(['console', 'extended']) })],
    [1, () => Object.assign(played.synths.B, { plugged: !played.synths.B.plugged })],
    [1, () => below(8) === 0 && played.router.panic()],
    [
      1,
      (port) => {
        if (port === PAGE) return;
        played.intake.keepOnly([KEYS, PADS].filter((each) => each !== port));
        for (const [name, [owner]] of down) if (owner === port) down.delete(name);
      },
    ],
    [6, () => played.sound.render(pick([0.0001, 0.0002, 0.0003, 0.003]))],
  ].flatMap(([weight, move]) => range(0, weight).map(() => move));

  return {
    played,
    step: () => pick(moves)(pick([KEYS, KEYS, PADS, PAGE]), pick(CHANNELS)),
    letAllGo() {
      while (down.size > 0) letGo(pick([...down.keys()]));
      played.synths.B.plugged = true;
      played.router.settleOutputs();
    },
  };
}

it.each(range(1, Number(process.env.FUZZ_RUNS ?? 1)))(
  'leaves no note keyed after 100,000 random events (seed %i)',
  (seed) => {
    const { played, step, letAllGo } = performance(seed);
    const { A, B } = played.synths;
    let roundsWithNotes = 0;
    for (const round of range(0, EVENTS / ROUND)) {
      for (const _ of range(0, ROUND)) step();
      if (played.held().length > 0) roundsWithNotes++;
      letAllGo();
      const left = [played.held(), played.router.heldKeys, A.notes, A.pedals, B.notes, B.pedals].flatMap((some) => [
        ...some,
      ]);
      expect({ round, left }).toEqual({ round, left: [] });
      played.messages.length = 0;
    }
    expect(roundsWithNotes).toBeGreaterThan(500);
    expect(Math.min(A.received.length, B.received.length)).toBeGreaterThan(1000);
    expect(A.doubled + B.doubled).toBe(0);
    // The chips themselves, and not only the instrument's account of them.
    expect(peak(played.sound.render(20))).toBeLessThan(1);
    expect(played.sound.instrument.isIdle).toBe(true);
  },
);
