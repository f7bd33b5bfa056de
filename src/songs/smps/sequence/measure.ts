import { leastCommonMultiple } from '../../../basics/integers.ts';
import { LANE_NAMES } from '../../../chips/bus.ts';
import { hex } from '../../../files/hex.ts';
import { MAX_SONG_SECONDS } from '../../../files/limits.ts';
import { SilentOutput } from '../../silent-output.ts';
import { SmpsDriver } from '../driver/driver.ts';
import type { SmpsProgram } from '../program.ts';
import { ticksPerFrame } from '../tempo.ts';
import { TrackLog, type TrackLoop } from './track-log.ts';

/** Of a song's flags and of its notes. Real songs run a few tens of thousands. */
const MAX_FLAGS = 1_000_000;
const MAX_EVENTS = 200_000;
/** Tracks that need more passes than this to meet again do not share a loop: one of them has a wrong length. */
const MAX_PASSES = 8;

interface Length {
  readonly endTick: number;
  readonly loopTick: number | null;
  readonly warnings: readonly string[];
}

interface Measurement extends Length {
  /** Each `Track.psgSound` that was played. */
  readonly psgSounds: readonly number[];
}

class Listener extends SilentOutput {
  readonly warnings = new Map<string, string>();
  onEvent = (_lane: number): void => {};

  override reading(lane: number): void {
    this.onEvent(lane);
  }

  override warn(lane: number, offset: number, cause: string): void {
    const key = lane + cause;
    if (!this.warnings.has(key)) this.warnings.set(key, `${LANE_NAMES[lane]} at ${hex(offset, 4)}: ${cause}.`);
  }
}

/** Of the lengths near the longest, that which most tracks fit into; the longer, of two that do equally well. */
function commonestPeriod(loops: readonly TrackLoop[], longest: number): number {
  const fitting = (period: number): number => loops.filter(({ pattern }) => period % pattern === 0).length;
  const candidates = loops.map(({ period }) => period).filter((period) => period > longest * 0.75);
  return candidates.sort((a, b) => fitting(b) - fitting(a) || b - a)[0];
}

/** The song repeats from where its last track does, for as long as it takes all of them to meet again. */
function commonLoop(tracks: ReadonlyMap<number, TrackLoop>, maxTicks: number): Length {
  const all = [...tracks.values()];
  const looping = all.filter(({ period }) => period > 0);
  const earliest = Math.max(...all.map((track) => track.earliest));
  if (looping.length === 0) return { endTick: Math.max(1, earliest), loopTick: null, warnings: [] };

  const loopTick = Math.min(...all.map(({ start }) => start).filter((start) => start >= earliest));
  const longest = Math.max(...looping.map(({ period }) => period));
  const limit = Math.max(longest, Math.min(longest * MAX_PASSES, maxTicks - loopTick));
  let period = commonestPeriod(looping, longest);
  const drifting: string[] = [];
  for (const [lane, { pattern, period: ownPeriod }] of tracks) {
    const shared = pattern === 0 ? period : leastCommonMultiple(period, pattern);
    if (shared <= limit) period = shared;
    else drifting.push(`${LANE_NAMES[lane]} (${ownPeriod})`);
  }
  const warning = `The song loops every ${period} ticks, but these tracks do not, and drift from it: ${drifting.join(', ')}.`;
  return { endTick: loopTick + period, loopTick, warnings: drifting.length > 0 ? [warning] : [] };
}

/** Plays a song in silence to find its length, its loop and its faults. */
export function measure(program: SmpsProgram): Measurement {
  const listener = new Listener();
  const driver = new SmpsDriver(program, listener);
  const { engine } = driver;
  const logs = new Map(
    program.header.tracks.map(({ lane }, index) => [lane, new TrackLog(engine.trackOfSong(program, index))]),
  );
  let events = 0;
  listener.onEvent = (lane): void => {
    events++;
    logs.get(lane)?.addEvent(driver.tick);
  };
  const result = (measured: Length): Measurement => ({
    ...measured,
    psgSounds: [...new Set([...logs.values()].flatMap((log) => [...log.psgSounds]))].sort((a, b) => a - b),
    warnings: [...listener.warnings.values(), ...measured.warnings],
  });
  const ending = (...warnings: string[]): Measurement =>
    result({ endTick: Math.max(1, driver.tick), loopTick: null, warnings });

  /** The share that is used up of the nearest limit. */
  const spent = (frame: number): number =>
    Math.max(engine.flagsRun / MAX_FLAGS, events / MAX_EVENTS, (frame * driver.stepSeconds) / MAX_SONG_SECONDS);

  const tracks = [...logs.values()];
  for (let frame = 0; spent(frame) < 1; frame++) {
    driver.step();
    if (driver.finished) {
      const standsStill =
        program.header.kind === 'music' && ticksPerFrame(program.rules.tempoMode, engine.music.tempo) === 0;
      return standsStill ? ending(`This driver stands still at a main tempo of ${hex(engine.music.tempo)}.`) : ending();
    }
    for (const log of tracks) log.endFrame(driver.tick);
    if (tracks.every((log) => log.isSettled) && !engine.music.handsBack) {
      const loops = new Map([...logs].map(([lane, log]) => [lane, log.loop()]));
      // However busy the tracks, one pass must stay within the limits that this search has.
      return result(commonLoop(loops, driver.tick / spent(frame)));
    }
  }
  return ending(
    `The song neither ends nor loops within the limits of its length, so it is cut at tick ${driver.tick}.`,
  );
}
