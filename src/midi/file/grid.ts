import type { Timeline } from '../../engine/timeline/analyse.ts';
import { tickGrain } from '../../engine/timeline/metre.ts';
import type { Step } from '../../engine/timeline/pass.ts';
import { secondsAt, type TempoMap, tickAt } from '../../engine/timeline/tempo-map.ts';
import { EventKind } from '../../songs/events.ts';
import { isNoteSong, type Song } from '../../songs/song.ts';
import { type TrackEvent, tempo, timeSignature } from './meta-events.ts';

const CHIP_RESOLUTION = 960;
/** A note song's own resolution is multiplied until it is at least this, so that thinned controllers keep their places. */
const LEAST_RESOLUTION = 384;
const LARGEST_RESOLUTION = 0x7fff;
/** Echo's timer is a little faster than the video. */
const FASTEST_FRAME_RATE = 61;
const BEAT_VALUES = [4, 8, 16, 32, 64];

/** In the song's ticks, how far a note may be from a sixteenth only because it had to start on a frame. */
interface Slack {
  readonly early: number;
  readonly late: number;
}

function slackOf(song: Song, quarter: number, tickRate: number): Slack {
  if (isNoteSong(song)) return { early: 0, late: 0 };
  const grain = tickGrain(song, tickRate);
  if (grain > 1 || !Number.isInteger(quarter / 4)) return { early: 0.99 * grain, late: 0.99 * grain };
  // A driver that runs several ticks in a frame tells only of the last.
  return { early: 0, late: Math.ceil(tickRate / FASTEST_FRAME_RATE) - 1 };
}

/** Lays a song's time on the bars of a MIDI file. */
export class Grid {
  /** The file's ticks a quarter note. */
  readonly resolution: number;
  readonly #timeline: Timeline;
  readonly #tempos: TempoMap;
  /** The song's tick at the file's start; below 0 if the file begins with silence. */
  readonly #origin: number;
  readonly #pickup: { beats: number; value: number } | null = null;
  readonly #slack: Slack;

  /**
   * With `leadSeconds` the file begins with whole bars that leave at least that long before the song. With null it
   * keeps the song's own times, and a pickup gets a short bar of its own.
   */
  constructor(song: Song, timeline: Timeline, tempos: TempoMap, leadSeconds: number | null) {
    const { ticksPerQuarter: quarter, beatsPerBar, firstBarTick, bpm } = timeline;
    const isExact = isNoteSong(song) && Number.isInteger(quarter) && quarter <= LARGEST_RESOLUTION;
    this.resolution = isExact ? quarter * Math.ceil(LEAST_RESOLUTION / quarter) : CHIP_RESOLUTION;
    this.#timeline = timeline;
    this.#tempos = tempos;
    const tickRate = (bpm * quarter) / 60;
    const grain = tickGrain(song, tickRate);
    this.#slack = slackOf(song, quarter, tickRate);
    if (leadSeconds !== null) {
      const bar = quarter * beatsPerBar;
      this.#origin = firstBarTick - bar * Math.ceil((firstBarTick - tickAt(tempos, -leadSeconds)) / bar);
      return;
    }
    this.#origin = 0;
    if (isNoteSong(song)) return;
    const beatsOf = (value: number): number => Math.round((firstBarTick * value) / (4 * quarter));
    const originOf = (value: number): number => firstBarTick - (beatsOf(value) * 4 * quarter) / value;
    const value = BEAT_VALUES.find((candidate) => Math.abs(originOf(candidate)) <= grain) ?? Math.max(...BEAT_VALUES);
    this.#origin = originOf(value);
    if (beatsOf(value) > 0) this.#pickup = { beats: beatsOf(value), value };
  }

  /** The song's time at the file's start. */
  get startSeconds(): number {
    return secondsAt(this.#tempos, this.#origin);
  }

  /** When a step happens by the tempo map, which knows nothing of frames. */
  secondsOf({ tick, events }: Step): number {
    const { firstBarTick, ticksPerQuarter } = this.#timeline;
    const sixteenth = ticksPerQuarter / 4;
    const nearest = firstBarTick + sixteenth * Math.round((tick - firstBarTick) / sixteenth);
    const snaps =
      nearest - tick <= this.#slack.early &&
      tick - nearest <= this.#slack.late &&
      events.some(({ kind }) => kind === EventKind.NoteOn);
    return secondsAt(this.#tempos, snaps ? nearest : tick);
  }

  fileTick(songTick: number): number {
    return Math.max(0, Math.round(((songTick - this.#origin) * this.resolution) / this.#timeline.ticksPerQuarter));
  }

  fileTickAt(seconds: number): number {
    return this.fileTick(tickAt(this.#tempos, seconds));
  }

  /** Time signatures and tempos. */
  conductor(): TrackEvent[] {
    const { beatsPerBar, firstBarTick, ticksPerQuarter } = this.#timeline;
    const pickup = this.#pickup;
    return [
      ...(pickup ? [{ tick: 0, message: timeSignature(pickup.beats, pickup.value) }] : []),
      { tick: pickup ? this.fileTick(firstBarTick) : 0, message: timeSignature(beatsPerBar, 4) },
      ...this.#tempos.map(({ tick, tickRate }, index) => ({
        tick: index === 0 ? 0 : this.fileTick(tick),
        message: tempo(ticksPerQuarter / tickRate),
      })),
    ];
  }
}
