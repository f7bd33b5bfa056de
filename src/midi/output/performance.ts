import { LANE_COUNT } from '../../chips/bus.ts';
import type { SongEvent } from '../../engine/timeline/pass.ts';
import { FM_ADDRESSES, FM_LANES, FmRegister, powerOn } from '../../engine/transcriber/fm-registers.ts';
import { EventKind } from '../../songs/events.ts';
import type { Device } from '../devices/device.ts';
import type { Arrangement } from './arrangement.ts';
import { Line, type SynthOptions } from './line.ts';
import { Part } from './part.ts';
import { type Ensemble, PartPlayer, type Route } from './part-player.ts';
import type { Scheduler } from './scheduler.ts';

/** By song channel. */
export type Routes = ReadonlyMap<number, Route>;

/** One song on one synth: events in, scheduled messages out. Files and live ports both use it. */
export class Performance implements Ensemble {
  readonly device: Device;
  readonly options: SynthOptions;
  readonly scheduler: Scheduler;
  readonly #registers = powerOn(new Uint8Array(FM_ADDRESSES));
  readonly #players: readonly PartPlayer[];
  #arrangement: Arrangement;
  #routes: Routes = new Map();

  constructor(arrangement: Arrangement, device: Device, options: SynthOptions, scheduler: Scheduler) {
    this.#arrangement = arrangement;
    this.device = device;
    this.options = options;
    this.scheduler = scheduler;
    this.#players = Array.from(
      { length: LANE_COUNT },
      (_, id) => new PartPlayer(new Part(id, arrangement, this.#registers), this),
    );
  }

  setRoutes(routes: Routes, time: number): void {
    this.#routes = routes;
    // One part may be moving to the channel that another leaves.
    for (const player of this.#players) if (!routes.has(player.part.id)) player.setRoute(null, time);
    for (const [id, route] of routes) this.#players[id].setRoute(route, time);
  }

  /** For new programs or edited voices in the same song. */
  rearrange(arrangement: Arrangement, time: number): void {
    this.#arrangement = arrangement;
    for (const player of this.#players) {
      player.part.arrangement = arrangement;
      player.touch();
      player.endMoment(time);
    }
  }

  /** Loads each channel's first voice. Six FM voices take a quarter of a second, which the first beat cannot wait for. */
  preload(time: number): void {
    const loaded = new Set<number>();
    for (const { id, firstVoice } of this.#arrangement.channels) {
      const route = this.#routes.get(id);
      if (!route || loaded.has(route.channel)) continue;
      loaded.add(route.channel);
      const part = new Part(id, this.#arrangement, null);
      part.voiceIndex = firstVoice;
      const channel = this.device.channelFor?.(part, route.channel) ?? route.channel;
      this.device.timbre(part, new Line(this, id, channel, time));
    }
  }

  /** Takes the events of one moment. */
  play(events: readonly SongEvent[], time: number): void {
    for (const event of events) {
      if (event.kind === EventKind.FmWrite) this.#writeRegister(event);
      this.#players[event.channel].handle(event, time);
    }
    for (const player of this.#players) player.endMoment(time);
  }

  releaseAll(time: number): void {
    for (const player of this.#players) player.releaseAll(time);
  }

  isTaken(channel: number): boolean {
    return this.#players.some((player) => player.holds(channel));
  }

  vacate(channel: number, time: number): void {
    for (const player of this.#players) player.vacate(channel, time);
  }

  #writeRegister({ a: address, b: value }: SongEvent): void {
    if (address === FmRegister.Keys) return;
    this.#registers[address] = value;
    if (address < FmRegister.FirstOfChannel) for (let lane = 0; lane < FM_LANES; lane++) this.#players[lane].touch();
  }
}
