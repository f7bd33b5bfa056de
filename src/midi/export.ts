import { Grid } from '../engine/midi-file/grid.ts';
import { marker, type TrackEvent, trackName, writeMidiFile } from '../engine/midi-file/write.ts';
import { analyse } from '../engine/timeline/analyse.ts';
import { type Pass, runPass, type Step } from '../engine/timeline/pass.ts';
import { secondsAt } from '../engine/timeline/tempo-map.ts';
import { InputError } from '../files/input-error.ts';
import { EventKind } from '../songs/events.ts';
import { type Extent, lastTick } from '../songs/extent.ts';
import type { VoiceEdits } from '../songs/format.ts';
import { ALL_CHANNELS, type Song } from '../songs/song.ts';
import type { Device } from './devices/device.ts';
import { DEVICES, deviceWithId } from './devices/table.ts';
import { type Arrangement, arrange } from './output/arrangement.ts';
import { byteCount } from './output/messages.ts';
import { Performance, type Routes } from './output/performance.ts';
import { Scheduler, VOICE_LEAD_SECONDS } from './output/scheduler.ts';
import { DIN_BYTES_PER_SECOND, type Transmission, Wire } from './output/wire.ts';

export interface MidiOptions {
  /** The ID of one of `DEVICES`. */
  readonly device: string;
  readonly extent: Extent;
  readonly edits?: VoiceEdits;
  /** A bit for each song channel to keep. Default: all. */
  readonly channels?: number;
  /** The user's General MIDI programs, by voice. */
  readonly programs?: Readonly<Record<number, number>>;
}

/** Time for a reset and the first voices. A slow set-up makes the first notes late, but loses nothing. */
const SET_UP_SECONDS = 0.75;
/** Times are rounded to the file's ticks, which can move a few messages into a second. */
const ROUNDING_BYTES = 64;
/** Keeps an export's memory to a few hundred megabytes. */
const MOST_EVENTS = 2_000_000;

/** A transmission at its tick in the file. */
type Placed = Transmission & { readonly tick: number };

function recordSteps(song: Song, { extent, edits = new Map() }: MidiOptions): [Step[], Pass] {
  const steps: Step[] = [];
  let count = 0;
  const pass = runPass(song, extent, edits, (step) => {
    const events = step.events.filter(({ kind }) => kind !== EventKind.Offset && kind !== EventKind.Shape);
    count += events.length;
    if (count > MOST_EVENTS) throw new InputError('it has too many events for a MIDI file');
    if (events.length > 0) steps.push({ ...step, events });
  });
  return [steps, pass];
}

function fileRoutes(device: Device, arrangement: Arrangement, mask: number): Routes {
  const channels = arrangement.channels.filter(({ id }) => (mask >> id) & 1);
  const layout = device.layOut({ ...arrangement, channels }, true);
  return new Map([...layout].map(([id, channel]) => [id, { channel, transpose: 0 }]));
}

/** What is played, and how. */
interface Take {
  readonly arrangement: Arrangement;
  readonly device: Device;
  readonly routes: Routes;
  readonly steps: readonly Step[];
  readonly grid: Grid;
  readonly end: number;
}

/** With `loop`, the settings that have those keys are sent again at that time, and the song waits behind them. */
function perform(
  { arrangement, device, routes, steps, grid, end }: Take,
  loop?: { time: number; keys: ReadonlySet<unknown> },
): Placed[] {
  const placed: Placed[] = [];
  const wire = new Wire(device.isLiteral ? Infinity : DIN_BYTES_PER_SECOND, ({ time, packet, part, key }) =>
    placed.push({ time, packet, part, key, tick: grid.fileTickAt(time) }),
  );
  const scheduler = new Scheduler(wire);
  const performance = new Performance(arrangement, device, { sysex: true }, scheduler);
  let time = grid.startSeconds;
  const setUp = device.setUp?.(performance.options);
  if (setUp) wire.send({ time, packet: setUp.packet }, setUp.seconds);
  performance.setRoutes(routes, time);
  if (!device.isLiteral) performance.preload(time);
  let awaited = loop;
  for (const step of steps) {
    time = Math.max(time, grid.secondsOf(step));
    if (awaited && time >= awaited.time) {
      const { keys, time: loopTime } = awaited;
      scheduler.run(loopTime);
      const latest = new Map(placed.filter(({ key }) => keys.has(key)).map((item) => [item.key, item]));
      for (const item of latest.values()) wire.send({ ...item, time: loopTime });
      awaited = undefined;
    }
    scheduler.run(time - VOICE_LEAD_SECONDS);
    performance.play(step.events, time);
  }
  performance.releaseAll(Math.max(time, end));
  scheduler.run(Infinity);
  return placed;
}

/**
 * What a player that jumps back must be told at the loop's start: the settings that the loop leaves changed, and
 * where the cable has room, all that are one message long.
 */
function restatements(placed: readonly Placed[], device: Device, tick: number): Placed[] {
  const atStart = new Map<number, Placed>();
  const atEnd = new Map<number, Placed>();
  for (const item of placed) {
    if (item.key === undefined) continue;
    atEnd.set(item.key, item);
    if (item.tick < tick) atStart.set(item.key, item);
    else if (item.tick === tick) atStart.delete(item.key);
  }
  return [...atStart]
    .filter(
      ([key, { packet }]) =>
        String(packet) !== String(atEnd.get(key)?.packet) || (!device.voices && packet.length === 1),
    )
    .map(([, item]) => ({ ...item, tick }));
}

/** The most bytes in any second that holds this time. */
function busiestSecondAt(placed: readonly Placed[], time: number): number {
  const near = placed.filter((item) => Math.abs(item.time - time) <= 1);
  const bytesFrom = (start: number): number =>
    near.reduce((sum, item) => sum + (item.time >= start && item.time <= start + 1 ? byteCount(item.packet) : 0), 0);
  return Math.max(...near.map((item) => bytesFrom(Math.min(time, item.time))), 0);
}

/** The restatements all lie on the loop's marker, unless the cable has no room for them there. */
function performLooped(take: Take, tick: number, time: number): Placed[] {
  const plain = perform(take);
  const restated = restatements(plain, take.device, tick).map((item) => ({ ...item, time }));
  const placed = [...restated, ...plain];
  if (take.device.isLiteral || busiestSecondAt(placed, time) <= DIN_BYTES_PER_SECOND - ROUNDING_BYTES) return placed;
  return perform(take, { time, keys: new Set(restated.map(({ key }) => key)) });
}

/** A track for each part. Parts that take turns on a one-note channel share one, which keeps their messages in order. */
function groupTracks(device: Device, routes: Routes): number[][] {
  const groups = new Map<number, number[]>();
  for (const [id, { channel }] of [...routes].sort(([a], [b]) => a - b)) {
    const key = device.isMonophonic ? channel : id;
    groups.set(key, [...(groups.get(key) ?? []), id]);
  }
  return [...groups.values()];
}

function trackEvents(placed: readonly Placed[], parts: readonly (number | undefined)[]): TrackEvent[] {
  const events: TrackEvent[] = [];
  for (const { tick, packet, part } of placed) {
    if (parts.includes(part)) for (const bytes of packet) events.push({ tick, bytes });
  }
  return events;
}

/** A song as a Standard MIDI File in its own bars and tempo, with a named track for each channel. */
export function writeMidi(song: Song, options: MidiOptions): Uint8Array {
  const { extent, edits, channels = ALL_CHANNELS } = options;
  const device = deviceWithId(options.device);
  if (!device) {
    throw new InputError(`${options.device} is not a MIDI device (use ${DEVICES.map(({ id }) => id).join(', ')})`);
  }
  const timeline = analyse(song);
  const voices = song.voices.map((entry, index) => ({ ...entry, voice: edits?.get(index) ?? entry.voice }));
  const arrangement = arrange(song, timeline, voices, options.programs);
  const routes = fileRoutes(device, arrangement, channels);
  const [steps, pass] = recordSteps(song, options);
  const grid = new Grid(song, timeline, pass.tempos, device.isLiteral ? null : SET_UP_SECONDS);
  const take = { arrangement, device, routes, steps, grid, end: secondsAt(pass.tempos, pass.tick) };
  let placed: Placed[];

  const conductor = [{ tick: 0, bytes: trackName(song.title) }, ...grid.conductor()];
  let endTick = grid.fileTick(pass.tick);
  if (song.loopTick !== null && extent.frames === undefined) {
    const end = lastTick(song, extent.loops);
    const loopTick = end - (song.endTick - song.loopTick);
    const start = grid.fileTick(loopTick);
    endTick = grid.fileTick(end);
    conductor.push({ tick: start, bytes: marker('loopStart') }, { tick: endTick, bytes: marker('loopEnd') });
    placed = performLooped(take, start, secondsAt(pass.tempos, loopTick));
  } else {
    placed = perform(take);
  }
  const tracks = groupTracks(device, routes).map((ids) => {
    const names = ids.map((id) => song.channels.find((channel) => channel.id === id)?.name ?? `Channel ${id + 1}`);
    return [{ tick: 0, bytes: trackName(names.join(' + ')) }, ...trackEvents(placed, ids)];
  });
  return writeMidiFile([[...conductor, ...trackEvents(placed, [undefined])], ...tracks], grid.resolution, endTick);
}
