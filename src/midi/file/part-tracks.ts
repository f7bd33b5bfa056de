import type { Song } from '../../songs/song.ts';
import type { Device } from '../devices/device.ts';
import type { Routes } from '../output/performance.ts';
import type { Transmission } from '../output/wire.ts';
import { type TrackEvent, trackName } from './meta-events.ts';
import { Track } from './track.ts';

/** Parts that take turns on a one-note channel share a track, which keeps their messages in order. */
function groupParts(device: Device, routes: Routes): number[][] {
  const groups = new Map<number, number[]>();
  for (const [id, { channel }] of [...routes].sort(([a], [b]) => a - b)) {
    const key = device.isMonophonic ? channel : id;
    groups.set(key, [...(groups.get(key) ?? []), id]);
  }
  return [...groups.values()];
}

function nameOf({ channels }: Song, ids: readonly number[]): string {
  return ids.map((id) => channels.find((channel) => channel.id === id)?.name ?? `Channel ${id + 1}`).join(' + ');
}

/** Sorts what a synth is sent into a named track for each part. Each is kept in two halves, parted at the loop's start. */
export class PartTracks {
  /** What is for no one part, such as a reset. */
  readonly shared: TrackEvent[] = [];
  readonly #halves: { intro: Track; loop: Track }[] = [];
  /** By part: its index in `#halves`. */
  readonly #places: number[] = [];
  readonly #loopTick: number;

  constructor(song: Song, device: Device, routes: Routes, loopTick = Infinity) {
    this.#loopTick = loopTick;
    for (const ids of groupParts(device, routes)) {
      for (const id of ids) this.#places[id] = this.#halves.length;
      this.#halves.push({ intro: Track.of([{ tick: 0, message: trackName(nameOf(song, ids)) }]), loop: new Track() });
    }
  }

  /** Ticks never fall. */
  add({ packet, part }: Transmission, tick: number): void {
    if (part === undefined) {
      for (const message of packet) this.shared.push({ tick, message });
      return;
    }
    const { intro, loop } = this.#halves[this.#places[part]];
    for (const message of packet) (tick < this.#loopTick ? intro : loop).add(tick, message);
  }

  /** Puts a setting at the loop's start, before all else that is there. */
  restate({ packet, part = 0 }: Transmission): void {
    for (const message of packet) this.#halves[this.#places[part]].intro.add(this.#loopTick, message);
  }

  finish(): Track[] {
    for (const { intro, loop } of this.#halves) intro.join(loop);
    return this.#halves.map(({ intro }) => intro);
  }
}
