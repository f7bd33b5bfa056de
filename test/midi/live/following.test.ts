import { expect, it } from 'vitest';
import { playable } from '../../../src/engine/player/messages.ts';
import { secondsAt } from '../../../src/engine/timeline/tempo-map.ts';
import { ClockFollower } from '../../../src/midi/live/clock-follower.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { Rig } from '../../engine/player/rig.ts';
import { midiFile, songOf } from '../../support/songs.ts';
import { notesLeftOn } from '../../support/tunes.ts';
import { Rig as PortRig, prepare, START } from '../rig.ts';

const SONG = songOf(midiFile(Array.from({ length: 32 }, (_, beat) => [beat, 0.5, 60])));
/** When the master may send more than clocks: a quarter of a second after a beat of 120 BPM. */
const INTERRUPTED = 2.25;

/** The real player, with a port's look-ahead, plays a note on each beat of 120 BPM and follows a steady master. */
function follow(bpm, pickupBeats, interrupt = []) {
  const rig = new Rig(SONG, { type: 'lookAhead', seconds: 0.15 });
  const { ticksPerQuarter, tempos } = rig.timeline;
  const loaded = playable(SONG, { ...rig.timeline, firstBarTick: pickupBeats * ticksPerQuarter });
  const perTick = 24 / ticksPerQuarter;
  const follower = new ClockFollower({
    play: () => rig.send({ type: 'play', promptly: true }),
    pause: () => rig.send('pause'),
    seekClock: (clocks) =>
      rig.send({ type: 'seek', seconds: secondsAt(tempos, loaded.clockOrigin + clocks / perTick) }),
    setSpeed: (ratio) => rig.send({ type: 'speed', ratio }),
    position() {
      const { tick, time, tickRate } = rig.report.position;
      return { clocks: (tick - loaded.clockOrigin) * perTick, time, clocksPerSecond: tickRate * perTick };
    },
  });
  rig.send({ type: 'load', song: loaded });
  follower.receive([0xfa], 0);
  for (let time = 0; time < 6; time += 60 / bpm / 24) {
    rig.run(Math.max(0, time - rig.time));
    if (time > INTERRUPTED - 0.001) for (const bytes of interrupt.splice(0)) follower.receive(bytes, time);
    follower.receive([0xf8], time);
  }
  return rig;
}

const noteTimes = (...scene) =>
  follow(...scene)
    .of(EventKind.NoteOn)
    .map(({ time }) => time);

it.each([0, 1])('starts with the master, after a pickup of %i beats', (pickup) => {
  const times = noteTimes(120, pickup);
  expect(times.length).toBeGreaterThan(8);
  for (const [beat, time] of times.entries()) expect(time).toBeCloseTo((beat + ((4 - pickup) % 4)) / 2, 2);
});

it.each([
  ['a start', [[0xfa]]],
  ['a stop, a position and a continue', [[0xfc], [0xf2, 16, 0], [0xfb]]],
  ['a position alone', [[0xf2, 16, 0]]],
])('follows %s at once while it plays', (_name, messages) => {
  const times = noteTimes(120, 0, [...messages]).slice(5);
  expect(times.length).toBeGreaterThan(6);
  for (const [beat, time] of times.entries()) expect(Math.abs(time - INTERRUPTED - beat / 2)).toBeLessThan(0.008);
});

it('keeps a port’s messages in order over such a start: only the first note waits behind the queue', () => {
  const rig = follow(120, 0, [[0xfa]]);
  rig.send('stop').run(0.1);
  const port = new PortRig(prepare(SONG));
  for (const event of rig.events) port.emit([event], START + event.time);
  const times = port
    .wait(8)
    .noteOns(0)
    .map(({ time }) => time - START - INTERRUPTED);
  expect(times[5]).toBeCloseTo(0.15, 1);
  expect(times[6]).toBeCloseTo(0.5, 2);
  expect(notesLeftOn(port.messages())).toEqual([]);
});

it('is on the beat of a slower master within four seconds', () => {
  const times = noteTimes(80, 0);
  for (const beat of [6, 7]) expect(times[beat]).toBeCloseTo(0.75 * beat, 2);
});
