// Lets a MIDI clock from an input start, place and pace the song.
import { signal } from '@lit-labs/signals';
import { ClockFollower, type Followable } from '../../../midi/live/clock-follower.ts';
import { playback } from '../songs/playback.ts';
import { watch } from '../watch.ts';
import { ports } from './ports.ts';
import { inputIds, routing } from './routing.ts';

/** The tempo of the clock that is followed, in whole beats a minute; null until one arrives. */
export const incomingBpm = signal<number | null>(null);

const player: Followable = {
  play: () => playback.play({ promptly: true }),
  pause: () => playback.pause(),
  seekClock: (clocks) => playback.seekClock(clocks),
  setSpeed: (ratio) => playback.setSpeed(ratio),
  position() {
    const position = playback.clockPosition();
    return position && { ...position, time: position.time / 1000 };
  },
};

let follower: ClockFollower | null = null;

watch(
  () => routing.get().clockSource,
  (source) => {
    if (follower?.bpm) playback.setSpeed(1);
    follower = source === null ? null : new ClockFollower(player);
    incomingBpm.set(null);
  },
);

ports.received.add((portId, bytes, time) => {
  if (!follower || portId !== inputIds.get().get(routing.get().clockSource ?? '')) return;
  follower.receive(bytes, time / 1000);
  incomingBpm.set(follower.bpm && Math.round(follower.bpm));
});
