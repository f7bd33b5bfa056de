import { expect, it } from 'vitest';
import { ClockFollower } from '../../../src/midi/live/clock-follower.ts';

/** A song of 120 BPM that takes a tenth of a second to start, following a clock with ±3 ms of jitter. */
function follow(bpm, seconds, opening = [[0xfa]]) {
  const song = { clocks: 0, speed: 1, startsAt: null, speeds: [] };
  let now = 0;
  const follower = new ClockFollower({
    play: () => Object.assign(song, { startsAt: now + 0.1 }),
    pause: () => Object.assign(song, { startsAt: null }),
    seekClock: (clocks) => Object.assign(song, { clocks }),
    setSpeed: (speed) => Object.assign(song, { speed }).speeds.push(speed),
    position: () =>
      song.startsAt === null || now < song.startsAt ? null : { clocks: song.clocks, time: now, clocksPerSecond: 48 },
  });
  for (const bytes of opening) follower.receive(bytes, now);
  const period = 60 / bpm / 24;
  let count = 0;
  for (; now < seconds; now += period, count++) {
    follower.receive([0xf8], now + 0.003 * Math.sin(count ** 2));
    if (song.startsAt !== null && now >= song.startsAt) song.clocks += 48 * song.speed * period;
  }
  return { song, follower, count, period };
}

it.each([70, 120, 173, 220])('locks to %i BPM within 3 ms, with a steady speed', (bpm) => {
  const { song, follower, count, period } = follow(bpm, 20);
  expect(Math.abs(follower.bpm - bpm)).toBeLessThan(0.005 * bpm);
  expect(Math.abs(song.clocks - count) * period).toBeLessThan(0.003);
  for (const speed of song.speeds.slice(-20)) expect(Math.abs((speed * 120) / bpm - 1)).toBeLessThan(0.012);
});

it('continues from a song position, and stops', () => {
  const { song, follower, count } = follow(120, 8, [[0xf2, 0, 1], [0xfb]]);
  expect(song.clocks - count).toBeCloseTo(128 * 6, 0);
  follower.receive([0xfc], 8);
  expect(song.startsAt).toBeNull();
});

it('has the song waiting in its place before the master continues', () => {
  const calls = [];
  const record = (name) => (value) => calls.push(`${name} ${value ?? ''}`.trim());
  const player = { play: record('play'), pause: record('pause'), seekClock: record('seek'), position: () => null };
  const follower = new ClockFollower(player);
  for (const status of [0xfa, 0xf8, 0xf8, 0xfc, 0xfb]) follower.receive([status], 0);
  expect(calls).toEqual(['pause', 'seek 0', 'play', 'pause', 'seek 2', 'pause', 'play']);
});

it('goes no faster than twice the song’s tempo', () => {
  expect(follow(300, 5).song.speed).toBe(2);
});
