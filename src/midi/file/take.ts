import type { Device } from '../devices/device.ts';
import type { Arrangement } from '../output/arrangement.ts';
import { Performance, type Routes } from '../output/performance.ts';
import { Scheduler, VOICE_LEAD_SECONDS } from '../output/scheduler.ts';
import { DIN_BYTES_PER_SECOND, type Transmission, Wire } from '../output/wire.ts';
import type { Grid } from './grid.ts';
import { type Limits, limited } from './limits.ts';
import { type LoopPoint, LoopStart } from './loop-start.ts';
import { PartTracks } from './part-tracks.ts';
import type { Tape } from './tape.ts';

/** What is played for a file, and how. */
export interface Take {
  readonly arrangement: Arrangement;
  readonly device: Device;
  readonly routes: Routes;
  readonly tape: Tape;
  readonly grid: Grid;
  readonly limits: Limits;
  /** When the last notes are ended. */
  readonly endSeconds: number;
}

/** The settings with these keys are sent again at this time, and the song waits behind them. */
interface Interruption {
  readonly time: number;
  readonly keys: ReadonlySet<number | undefined>;
}

/** Times are rounded to the file's ticks, which can move a few messages into a second. */
const ROUNDING_BYTES = 64;

/** Plays the tape down a model of the cable, as a live port would get it. */
function perform(take: Take, record: (sent: Transmission, tick: number) => void, interruption?: Interruption): void {
  const { arrangement, device, routes, tape, grid, limits, endSeconds } = take;
  let awaited = interruption;
  const latest = new Map<number | undefined, Transmission>();
  const wire = new Wire(device.isLiteral ? Infinity : DIN_BYTES_PER_SECOND, (sent) => {
    if (awaited?.keys.has(sent.key)) latest.set(sent.key, sent);
    record(sent, grid.fileTickAt(sent.time));
  });
  const scheduler = new Scheduler(wire, 0);
  const performance = new Performance(arrangement, limited(device, limits), { sysex: true }, scheduler);
  let time = grid.startSeconds;
  const setUp = device.setUp?.(performance.options);
  if (setUp) wire.send({ time, packet: setUp.packet }, setUp.seconds);
  performance.setRoutes(routes, time);
  if (!device.isLiteral) performance.preload(time);
  tape.play((step) => {
    time = Math.max(time, grid.secondsOf(step));
    if (awaited && time >= awaited.time) {
      scheduler.run(awaited.time);
      for (const sent of [...latest.values()]) wire.send({ ...sent, time: awaited.time });
      awaited = undefined;
    }
    scheduler.run(time - VOICE_LEAD_SECONDS);
    performance.play(step.events, time);
  });
  performance.releaseAll(Math.max(time, endSeconds));
  scheduler.run(Infinity);
}

export function recordTake(take: Take, interruption?: Interruption): PartTracks {
  const tracks = new PartTracks(take.arrangement.song, take.device, take.routes);
  perform(take, (sent, tick) => tracks.add(sent, tick), interruption);
  return tracks;
}

/** The settings that a jump back needs all lie on the loop's marker, unless the cable has no room for them there. */
export function recordLoopedTake(take: Take, point: LoopPoint): PartTracks {
  const { arrangement, device, routes } = take;
  const tracks = new PartTracks(arrangement.song, device, routes, point.tick);
  const start = new LoopStart(point);
  perform(take, (sent, tick) => {
    tracks.add(sent, tick);
    start.watch(sent, tick);
  });
  const restated = start.restatements(!device.voices);
  if (!device.isLiteral && start.busiestSecond(restated) > DIN_BYTES_PER_SECOND - ROUNDING_BYTES)
    return recordTake(take, { time: point.time, keys: new Set(restated.map(({ key }) => key)) });
  for (const setting of restated) tracks.restate(setting);
  return tracks;
}
