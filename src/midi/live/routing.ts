import * as v from 'valibot';
import { DIN_BYTES_PER_SECOND, SMALLEST_BUDGET } from '../output/wire.ts';

export const DELAY_LIMITS = { min: -50, max: 250 } as const;
const LARGEST_BUDGET = 100_000;
export const WIDEST_TRANSPOSE = 48;
export const WIDEST_BEND_RANGE = 48;

/** Where a song channel sounds. */
export type Destination = 'here' | 'port' | 'both';

export interface PortSettings {
  /** Ports are known by name, because a browser may give one a new ID when it is plugged in again. */
  readonly name: string;
  readonly device: string;
  /** Milliseconds after the sound here. */
  readonly delay: number;
  /** Bytes a second. */
  readonly budget: number;
  readonly sendsClock: boolean;
  /** Semitones; null for the profile's usual range. */
  readonly bendRange: number | null;
  /** Whether each change in the editor is sent, and the channel that gets the editor's voice. */
  readonly followsEditor: boolean;
  readonly editorChannel: number;
}

/** What the user has said of one song channel. Null leaves the choice to the main output and its profile. */
export interface ChannelRoute {
  readonly id: number;
  readonly destination: Destination | null;
  readonly port: string | null;
  readonly channel: number | null;
  readonly transpose: number;
}

/** The part of the routing that belongs to one song. */
export interface SongRouting {
  /** The song's key. */
  readonly song: string | null;
  readonly channels: readonly ChannelRoute[];
  /** General MIDI programs, by voice. */
  readonly programs: Readonly<Record<number, number>>;
}

export interface Routing extends SongRouting {
  readonly version: 1;
  /** The main output, and the input whose clock is followed. */
  readonly output: string | null;
  readonly clockSource: string | null;
  readonly ports: readonly PortSettings[];
}

function whole(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

const name = v.nullable(v.string());
const songEntries = {
  song: name,
  channels: v.array(
    v.object({
      id: whole(0, 15),
      destination: v.nullable(v.picklist(['here', 'port', 'both'])),
      port: name,
      channel: v.nullable(whole(0, 15)),
      transpose: whole(-WIDEST_TRANSPOSE, WIDEST_TRANSPOSE),
    }),
  ),
  programs: v.record(v.string(), whole(0, 127)),
};

export const SongRoutingSchema: v.GenericSchema<unknown, SongRouting> = v.object(songEntries);

export const RoutingSchema: v.GenericSchema<unknown, Routing> = v.object({
  version: v.literal(1),
  output: name,
  clockSource: name,
  ports: v.array(
    v.object({
      name: v.string(),
      device: v.string(),
      delay: whole(DELAY_LIMITS.min, DELAY_LIMITS.max),
      budget: whole(SMALLEST_BUDGET, LARGEST_BUDGET),
      sendsClock: v.boolean(),
      bendRange: v.nullable(whole(1, WIDEST_BEND_RANGE)),
      followsEditor: v.boolean(),
      editorChannel: whole(0, 15),
    }),
  ),
  ...songEntries,
});

export const DEFAULT_ROUTING: Routing = {
  version: 1,
  output: null,
  clockSource: null,
  ports: [],
  song: null,
  channels: [],
  programs: {},
};

export function portSettings({ ports }: Routing, name: string): PortSettings {
  return (
    ports.find((port) => port.name === name) ?? {
      name,
      device: 'gm',
      delay: 0,
      budget: DIN_BYTES_PER_SECOND,
      sendsClock: false,
      bendRange: null,
      followsEditor: true,
      editorChannel: 0,
    }
  );
}

export function channelRoute({ channels }: SongRouting, id: number): ChannelRoute {
  return (
    channels.find((route) => route.id === id) ?? { id, destination: null, port: null, channel: null, transpose: 0 }
  );
}

/** The ports that get anything: the main output first, then those that a channel names or that are sent the clock. */
export function portsInUse({ output, channels, ports }: Routing): string[] {
  const names = [
    output,
    ...channels.map(({ port }) => port),
    ...ports.map(({ name, sendsClock }) => (sendsClock ? name : null)),
  ];
  return [...new Set(names.filter((name) => name !== null))];
}
