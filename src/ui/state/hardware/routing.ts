import { computed, type Signal } from '@lit-labs/signals';
import * as v from 'valibot';
import {
  type ChannelRoute,
  channelRoute,
  DEFAULT_ROUTING,
  type PortSettings,
  portSettings,
  type Routing,
  RoutingSchema,
  type SongRouting,
  SongRoutingSchema,
} from '../../../midi/live/routing.ts';
import type { MidiPort } from '../../../midi/ports.ts';
import { remembered } from '../remembered.ts';
import { playback } from '../songs/playback.ts';
import { watch } from '../watch.ts';
import { portList } from './ports.ts';

const MOST_SONGS = 500;

/** The ports, and the open song's routes. Routes that are set for another song, as by a set-up, wait for that song. */
export const routing: Signal.State<Routing> = remembered('routing', RoutingSchema, DEFAULT_ROUTING);
/** The most recently changed last. */
const songRoutings = remembered<readonly SongRouting[]>('song-routings', v.array(SongRoutingSchema), []);

/** IDs by name. The second of two ports with one name is `Name (2)`. */
function byName(list: readonly MidiPort[]): ReadonlyMap<string, string> {
  const ids = new Map<string, string>();
  for (const { id, name } of list) {
    let unique = name;
    for (let count = 2; ids.has(unique); count++) unique = `${name} (${count})`;
    ids.set(unique, id);
  }
  return ids;
}

export const outputIds = computed(() => byName(portList.get().outputs));
export const inputIds = computed(() => byName(portList.get().inputs));

export function changeRouting(change: Partial<Routing>): void {
  routing.set({ ...routing.get(), ...change });
}

export function changePort(name: string, change: Partial<PortSettings>): void {
  const now = routing.get();
  changeRouting({
    ports: [...now.ports.filter((port) => port.name !== name), { ...portSettings(now, name), ...change }],
  });
}

export function changeChannel(id: number, change: Partial<ChannelRoute>): void {
  const now = routing.get();
  const channels = [...now.channels.filter((route) => route.id !== id), { ...channelRoute(now, id), ...change }];
  changeRouting({ channels: channels.sort((a, b) => a.id - b.id) });
}

/** Null gives the choice back to the profile. */
export function chooseProgram(voice: number, program: number | null): void {
  const { [voice]: _old, ...others } = routing.get().programs;
  changeRouting({ programs: program === null ? others : { ...others, [voice]: program } });
}

function keep({ song, channels, programs }: Routing): void {
  if (song === null) return;
  const others = songRoutings.get().filter((kept) => kept.song !== song);
  const isEmpty = channels.length === 0 && Object.keys(programs).length === 0;
  songRoutings.set(isEmpty ? others : [...others, { song, channels, programs }].slice(-MOST_SONGS));
}

watch(
  () => [routing.get(), playback.songKey.get()] as const,
  ([now, song]) => {
    keep(now);
    if (now.song === song) return;
    changeRouting(songRoutings.get().find((kept) => kept.song === song) ?? { song, channels: [], programs: {} });
  },
);
