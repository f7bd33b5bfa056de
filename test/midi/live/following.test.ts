import { expect, it } from 'vitest';
import { playable } from '../../../src/engine/player/messages.ts';
import { secondsAt } from '../../../src/engine/timeline/tempo-map.ts';
import { ClockFollower } from '../../../src/midi/live/clock-follower.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { Rig } from '../../engine/player/rig.ts';
import { midiFile, songOf } from '../../support/songs.ts';

/** The real player, with a port's look-ahead, plays a note on each beat of 120 BPM and follows a steady master. */
function noteTimes(bpm, pickupBeats) {
  const song = songOf(midiFile(Array.from({ length: 32 }, (_, beat) => [beat, 0.5, 60])));
  const rig = new Rig(song, { type: 'lookAhead', seconds: 0.15 });
  const { ticksPerQuarter, tempos } = rig.timeline;
  const loaded = playable(song, { ...rig.timeline, firstBarTick: pickupBeats * ticksPerQuarter });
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
    follower.receive([0xf8], time);
  }
  return rig.of(EventKind.NoteOn).map(({ time }) => time);
}

it.each([0, 1])('starts with the master, after a pickup of %i beats', (pickup) => {
  const times = noteTimes(120, pickup);
  expect(times.length).toBeGreaterThan(8);
  for (const [beat, time] of times.entries()) expect(time).toBeCloseTo((beat + ((4 - pickup) % 4)) / 2, 2);
});

it('is on the beat of a slower master within four seconds', () => {
  const times = noteTimes(80, 0);
  for (const beat of [6, 7]) expect(times[beat]).toBeCloseTo(0.75 * beat, 2);
});
