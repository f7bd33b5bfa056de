import { describe, expect, it } from 'vitest';
import { range } from '../../engine/instrument/rig.ts';
import { cc, KEYS, off, on, PADS, part, rig } from './rig.ts';

const THROUGH = { output: { port: 'A', channel: 0 } };

/** Hands back to `port` whatever synth A gets, until nothing more comes or `most` messages have. */
function loopBack(played, port, most = 1000) {
  let count = 0;
  while (played.synths.A.received.length > 0 && count++ < most) played.from(port, played.synths.A.received.shift());
  return count;
}

describe('the feedback guard', () => {
  it.each([
    ['another port', PADS, 0],
    ['the keyboard’s own port', KEYS, 0],
    ['a part that transposes', PADS, 1],
  ])('breaks a loop through %s, and leaves nothing on', (_, port, transpose) => {
    const played = rig(part(0, { ...THROUGH, transpose }));
    played.play(on(60));
    expect(loopBack(played, port)).toBeLessThan(30);
    played.play(off(60));
    loopBack(played, port);
    expect(played.troubles).toEqual([`${port.name} loop`]);
    expect([played.held(), played.synths.A.notes.size]).toEqual([[], 0]);
  });

  it('lets one instant echo through, and no more', () => {
    const played = rig(part(0, THROUGH));
    played.play(on(60));
    for (const _ of range(0, 2)) played.from(PADS, on(60));
    expect(played.troubles).toEqual([`${PADS.name} loop`]);
  });

  it('still lets the keys of a looping port play', () => {
    const played = rig(part(0, THROUGH));
    for (const key of [60, 64]) {
      played.play(on(key));
      loopBack(played, KEYS);
    }
    expect(played.held()).toEqual(['0:64']);
    expect(played.intake.monitor.sightings[0].outcome).toBe('Ignored: our own output');
  });

  it('does not mistake a fast drum roll for a loop', () => {
    const played = rig(part(0, THROUGH));
    for (const _ of range(0, 50)) {
      played.play(on(38), off(38));
      played.time += 55;
    }
    expect([played.troubles, played.synths.A.received.length]).toEqual([[], 100]);
  });
});

describe('the rate limit', () => {
  const flood = (played, count, step) => {
    for (const index of range(0, count))
      played.intake.receive(KEYS, Uint8Array.from(cc(71, index % 128)), 1000 + index * step);
    return played.synths.A.received.filter(([, controller]) => controller === 71).length;
  };
  const quietRig = () => {
    const played = rig(part(0, THROUGH));
    played.intake.guard.noteSent = () => {};
    return played;
  };

  it('passes 10,000 messages a second', () => {
    const played = quietRig();
    expect([flood(played, 20_000, 0.1), played.troubles]).toEqual([20_000, []]);
  });

  it('passes no more than that after the burst: 15,000 of 30,000 in one second', () => {
    const played = quietRig();
    expect(Math.abs(flood(played, 30_000, 1 / 30) - 15_000)).toBeLessThan(3);
    expect(played.troubles).toEqual(['Keys flood']);
  });

  it('passes the wheels coming to rest, and All Notes Off, in a flood', () => {
    const played = quietRig();
    played.play(on(60), cc(1, 127), [0xe0, 0, 127], [0xd0, 90]);
    flood(played, 6000, 0);
    const releases = [cc(1, 0), [0xe0, 0, 64], [0xd0, 0]];
    for (const bytes of [cc(1, 50), ...releases, cc(123, 0)]) played.intake.receive(KEYS, Uint8Array.from(bytes), 1000);
    expect(played.synths.A.received.slice(-5)).toEqual([cc(71, 4999 % 128), ...releases, off(60)]);
  });

  it('passes a burst of 5,000, and after it only what lets go of something', () => {
    const played = quietRig();
    played.play(on(60), cc(64, 127));
    expect(flood(played, 8000, 0)).toBe(5000);
    for (const bytes of [on(62), off(60), cc(64, 0)]) played.intake.receive(KEYS, Uint8Array.from(bytes), 1000);
    played.from(PADS, on(70));
    expect([played.held(), played.troubles]).toEqual([['0:70'], ['Keys flood']]);
  });
});

describe('Active Sensing', () => {
  const sensed = (count) => {
    const played = rig(part(0));
    played.play(on(60));
    for (const _ of range(0, count)) {
      played.time += 250;
      played.play([0xfe]);
    }
    return played;
  };

  it('that stops ends the keyboard’s notes', () => {
    const played = sensed(8);
    for (const later of [1100, 1350]) played.intake.checkCables(played.time + later);
    expect([played.held(), played.troubles]).toEqual([[], ['Keys silence']]);
  });

  it('that was only held up by a busy page, or sent just once, ends nothing', () => {
    const [late, once] = [sensed(8), sensed(1)];
    late.intake.checkCables(late.time + 3000);
    late.time += 3000;
    late.play([0xfe]);
    late.intake.checkCables(late.time + 250);
    for (const later of [2000, 3000]) once.intake.checkCables(later);
    expect([late.held(), once.held()]).toEqual([['0:60'], ['0:60']]);
  });
});

describe('an interceptor', () => {
  it('keeps a message from the parts, but never one that lets go', () => {
    const played = rig(part(0));
    played.play(on(60), cc(64, 127));
    played.intake.interceptors.push(() => 'Taken');
    played.play(on(62), off(60), cc(64, 0));
    expect(played.held()).toEqual([]);
  });
});

describe('the monitor', () => {
  it('keeps the newest 200 messages with the parts that they reached, and no clock', () => {
    const played = rig(part(3, { lowKey: 60 }));
    played.play(...range(0, 500).map(() => cc(1, 5)), on(60), [0xf8], on(40));
    const { sightings } = played.intake.monitor;
    expect(sightings).toHaveLength(200);
    expect(sightings.slice(0, 2).map(({ outcome }) => outcome.map(({ slot }) => slot))).toEqual([[], [3]]);
  });
});
