import { LANE_COUNT } from '../chips/bus.ts';
import type { EventKind, TimedEvent } from '../songs/events.ts';
import { STATUS_SIZE } from './instrument/messages.ts';

/** Where the song is, at `time` on the audio clock. */
export interface Position {
  readonly time: number;
  readonly tick: number;
  /** Ticks a second at speed 1. */
  readonly tickRate: number;
  readonly isPlaying: boolean;
  readonly isSeeking: boolean;
}

/** What the audio thread tells the page. */
export interface Report {
  /** How many of the page's player messages it reflects. */
  readonly handled: number;
  readonly position: Position;
  /** The peak of each song channel since the last report, 0-255. */
  readonly peaks: ArrayLike<number>;
  readonly instrument: Int32Array;
  readonly events: readonly TimedEvent[];
  /** It was full, and the next report goes on with the events of the same moment. */
  readonly hasMore: boolean;
}

/** A report travels as one array of numbers, so that the audio thread can fill the same one again and again. */
export const Field = {
  Handled: 0,
  Time: 1,
  Tick: 2,
  TickRate: 3,
  IsPlaying: 4,
  IsSeeking: 5,
  EventCount: 6,
  HasMore: 7,
  Peaks: 8,
} as const;
export const STATUS_AT = Field.Peaks + LANE_COUNT;
export const EVENTS_AT = STATUS_AT + STATUS_SIZE;
export const EVENT_FIELDS = 5;
export const EVENTS_PER_REPORT = 96;
export const REPORT_SIZE = EVENTS_AT + EVENTS_PER_REPORT * EVENT_FIELDS;

export function readReport(numbers: Float64Array): Report {
  const events = Array.from({ length: numbers[Field.EventCount] }, (_, index): TimedEvent => {
    const at = EVENTS_AT + index * EVENT_FIELDS;
    return {
      time: numbers[at],
      kind: numbers[at + 1] as EventKind,
      channel: numbers[at + 2],
      a: numbers[at + 3],
      b: numbers[at + 4],
    };
  });
  return {
    handled: numbers[Field.Handled],
    position: {
      time: numbers[Field.Time],
      tick: numbers[Field.Tick],
      tickRate: numbers[Field.TickRate],
      isPlaying: numbers[Field.IsPlaying] === 1,
      isSeeking: numbers[Field.IsSeeking] === 1,
    },
    peaks: numbers.subarray(Field.Peaks, STATUS_AT),
    instrument: Int32Array.from(numbers.subarray(STATUS_AT, EVENTS_AT)),
    events,
    hasMore: numbers[Field.HasMore] === 1,
  };
}
