import type { Device, Layout } from '../devices/device.ts';
import { generalMidi } from '../devices/general-midi.ts';
import { deviceWithId } from '../devices/table.ts';
import type { Arrangement } from '../output/arrangement.ts';
import type { Route } from '../output/part-player.ts';
import {
  type ChannelRoute,
  channelRoute,
  type PortSettings,
  portSettings,
  portsInUse,
  type Routing,
} from './routing.ts';

/** What one port is to play. */
export interface PortPlan {
  readonly settings: PortSettings;
  readonly device: Device;
  /** By song channel. */
  readonly routes: ReadonlyMap<number, Route>;
}

/** A profile that a later release stored, and this one lacks, plays as General MIDI. */
function deviceOf(settings: PortSettings): Device {
  return deviceWithId(settings.device) ?? generalMidi;
}

function isAskedFor({ destination, port, channel }: ChannelRoute): boolean {
  return destination !== 'here' && (destination ?? port ?? channel) !== null;
}

/** On a synth with one voice, the parts that the user has asked for take the place of the profile's guess. */
function layOut(device: Device, arrangement: Arrangement, wishes: readonly ChannelRoute[]): Layout {
  const asked = wishes.filter(isAskedFor);
  if (device.hasOneVoice && asked.length > 0) return new Map(asked.map(({ id }, index) => [id, index]));
  const channels = arrangement.channels.filter(({ id }) => wishes.some((wish) => wish.id === id));
  return device.layOut({ ...arrangement, channels }, false);
}

function routesOf(routing: Routing, name: string, device: Device, arrangement: Arrangement): Map<number, Route> {
  const wishes = arrangement.song.channels
    .map(({ id }) => channelRoute(routing, id))
    .filter(({ port }) => (port ?? routing.output) === name);
  const layout = layOut(device, arrangement, wishes);
  return new Map(
    wishes
      .filter((wish) => isAskedFor(wish) || (wish.destination === null && layout.has(wish.id)))
      .map(({ id, channel, transpose }) => [id, { channel: channel ?? layout.get(id) ?? id, transpose }]),
  );
}

/** Fills in what the user has left to the profiles. */
export function planPorts(routing: Routing, arrangement: Arrangement | null): PortPlan[] {
  return portsInUse(routing).map((name) => {
    const settings = portSettings(routing, name);
    const device = deviceOf(settings);
    return { settings, device, routes: arrangement ? routesOf(routing, name, device, arrangement) : new Map() };
  });
}
