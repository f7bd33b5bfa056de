import { chipRate, type Region } from '../../chips/console.ts';
import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import { StreamCursor } from './cursor.ts';
import { isLock, isUndefined, Op, type StreamEvent, WRITE_PORT_0, waitOf } from './events.ts';
import { DEFAULT_TIMER_B, TimerRegister, tickLength } from './program.ts';

/** Ten times the longest real streams. */
const MAX_EVENTS = 300_000;
/** Timer B can make ticks 55 times shorter than usual, so seconds alone do not bound the work. */
const MAX_TICKS = MAX_SONG_SECONDS * 120;
const TOO_LONG = 'the stream passes the limit on its length';

export interface ScannedEvent extends StreamEvent {
  readonly tick: number;
}

/** One pass of a stream, read without playing it. */
export interface Scan {
  readonly isEffect: boolean;
  readonly events: readonly ScannedEvent[];
  /** The bytes up to the end of the last event. Real files often go on with junk. */
  readonly stream: Uint8Array;
  readonly endTick: number;
  /** The event that marks the loop's start, if the stream ends by going back to it. */
  readonly loop: ScannedEvent | null;
  /** Why it ends where it does, if not by a proper stop or loop. */
  readonly fault: string | null;
  readonly undefinedEvents: readonly ScannedEvent[];
}

export function setsTempo({ opcode, first }: StreamEvent): boolean {
  return opcode === WRITE_PORT_0 && first === TimerRegister.B;
}

/** Nothing marks an effect but that it begins by locking a channel, perhaps after setting the timers. */
export function beginsWithLock(stream: Uint8Array): boolean {
  const cursor = new StreamCursor();
  cursor.open(stream, true);
  while (cursor.advance() === null) {
    if (cursor.op !== Op.Write) return isLock(cursor.op);
  }
  return false;
}

export function scanStream(stream: Uint8Array, isEffect: boolean, region: Region, maxEvents = MAX_EVENTS): Scan {
  const cursor = new StreamCursor();
  const events: ScannedEvent[] = [];
  const maxSamples = MAX_SONG_SECONDS * chipRate(region);
  let [tick, samples, timerB] = [0, 0, DEFAULT_TIMER_B];
  let fault: string | null = null;
  cursor.open(stream, isEffect);
  do {
    fault = cursor.advance();
    if (events.length >= maxEvents || tick > MAX_TICKS || samples > maxSamples) fault ??= TOO_LONG;
    if (fault !== null) break;
    const { offset, size, opcode, op, first, second } = cursor;
    events.push({ offset, size, opcode, op, first, second, tick });
    if (setsTempo(cursor)) timerB = second;
    tick += waitOf(cursor);
    samples += waitOf(cursor) * tickLength(timerB);
  } while (cursor.op !== Op.Stop && cursor.op !== Op.LoopEnd);

  const loops = fault === null && cursor.op === Op.LoopEnd;
  return {
    isEffect,
    events,
    stream: stream.slice(0, cursor.offset + (fault === null ? cursor.size : 0)),
    endTick: tick,
    loop: (loops && events.findLast(({ op }) => op === Op.LoopStart)) || null,
    fault,
    undefinedEvents: events.filter((event) => isUndefined(event, isEffect)),
  };
}
