import { leastCommonMultiple } from '../../basics/integers.ts';
import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import type { Side } from './driver/host.ts';
import type { Sequence } from './driver/sequence.ts';
import { runningCount } from './driver/sides.ts';
import type { SoundDriver } from './driver/sound-driver.ts';
import { V3Player } from './play.ts';
import type { Sound, V3Program } from './program.ts';
import type { Rehearsal } from './rehearsal.ts';

/** Ticks, commands and writes in all: twice what half an hour of a busy song takes. */
const MAX_WORK = 8_000_000;
/** Ten a second on all sixteen channels, for half an hour. Each is kept for the piano roll. */
const MAX_NOTES = 300_000;
/** Tracks whose loops differ in length meet again only after some passes. Past this many we follow the longest. */
const MAX_PASSES_TO_MEET = 4;

interface Span {
  readonly endTick: number;
  readonly loopTick: number | null;
  /** It had neither ended nor looped when we stopped. */
  readonly isCut?: boolean;
}

/** A first pass can differ from the rest, as when it inherits a note length. Then the loop begins after it. */
function loopOf({ markedAt, firstJumpAt, secondJumpAt }: Sequence): { start: number; length: number } {
  const length = Math.max(1, secondJumpAt - firstJumpAt);
  return { start: firstJumpAt - markedAt === length ? markedAt : firstJumpAt, length };
}

function commonLength(lengths: readonly number[], mostPasses: number): number {
  const longest = Math.max(...lengths);
  let common = longest;
  for (const length of lengths) {
    common = leastCommonMultiple(common, length);
    if (common > mostPasses * longest) return longest;
  }
  return common;
}

function hasSettled({ tracks }: Side): boolean {
  return tracks.every(({ running, sequence }) => !running || sequence.hasLoopedTwice);
}

/** Each track loops by itself. The song's loop is known once all that are left have been round twice. */
function steadyLoop(driver: SoundDriver, mostPasses: number): Span | undefined {
  const side = runningCount(driver.music) > 0 ? driver.music : driver.effects;
  if (runningCount(side) === 0 || !hasSettled(side) || side.fade?.running) return undefined;
  const loops = side.tracks.filter(({ running }) => running).map(({ sequence }) => loopOf(sequence));
  const ends = [...driver.music.tracks, ...side.tracks].map(({ endedAt }) => endedAt);
  const loopTick = Math.max(...loops.map(({ start }) => start), ...ends);
  const lengths = loops.map(({ length }) => length);
  return { loopTick, endTick: loopTick + commonLength(lengths, mostPasses) };
}

/** Plays a sound to `rehearsal` until it ends or comes round: by its tracks' loops, or by requesting itself again. */
export function measure(program: V3Program, rehearsal: Rehearsal): Span {
  const player = new V3Player(program, rehearsal);
  const { driver } = player;
  const firstTicks = new Map<Sound | null, number>([[driver.listed, 0]]);
  for (let seconds = 0; seconds < MAX_SONG_SECONDS; seconds += player.stepSeconds) {
    player.step();
    if (player.finished) return { endTick: player.tick, loopTick: null };
    const { begun, clock } = driver;
    if (begun && (begun === driver.listed || program.bank.songs.includes(begun))) {
      const loopTick = firstTicks.get(begun) ?? clock.first;
      if (loopTick < clock.first) return { endTick: clock.first, loopTick };
      firstTicks.set(begun, loopTick);
    }
    const spent = Math.max(
      seconds / MAX_SONG_SECONDS,
      (driver.work + rehearsal.writes) / MAX_WORK,
      rehearsal.notes / MAX_NOTES,
    );
    const loop = steadyLoop(driver, spent < 1 / MAX_PASSES_TO_MEET ? MAX_PASSES_TO_MEET : 1);
    if (loop) return loop;
    if (spent >= 1) break;
  }
  return { endTick: player.tick, loopTick: null, isCut: true };
}
