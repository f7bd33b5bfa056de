import { isNoteSong, type Song } from '../../songs/song.ts';
import { findMetre, type Metre } from './metre.ts';
import { type Note, NoteCollector } from './notes.ts';
import { type Pass, runPass, type Step } from './pass.ts';
import { mainTickRate, secondsAt, type TempoMap } from './tempo-map.ts';

/** One pass of a song, as plain data. */
export interface Timeline extends Metre {
  /** When the first pass ends, and where the loop then goes back to. */
  readonly seconds: number;
  readonly loopSeconds: number | null;
  /** Quarter notes a minute, at the tempo that lasts longest. */
  readonly bpm: number;
  /** For `secondsAt` and `tickAt` of `tempo-map.ts`. */
  readonly tempos: TempoMap;
  /** By rising start. A note song's last notes may end after `seconds`. */
  readonly notes: readonly Note[];
  /** For each of the song's voices, the channels that play notes with it. */
  readonly voiceChannels: readonly (readonly number[])[];
  /** By channel, in cents. */
  readonly widestBends: readonly number[];
  /** The bad data that the driver met, as sentences. */
  readonly warnings: readonly string[];
}

function channelsByVoice(song: Song, notes: readonly Note[]): number[][] {
  const channels = song.voices.map(() => new Set<number>());
  for (const { voice, channel } of notes) channels[voice]?.add(channel);
  return channels.map((used) => [...used].sort((a, b) => a - b));
}

function timelineOf(song: Song, pass: Pass, { notes, widestBends }: NoteCollector): Timeline {
  const { tempos, warnings } = pass;
  // A note song's driver steps only where it has events, but its tempo map is exact.
  const timeOf = (tick: number, stepped: number | null): number =>
    isNoteSong(song) || stepped === null ? secondsAt(tempos, tick) : stepped;
  const seconds = timeOf(song.endTick, pass.seconds);
  const tickRate = mainTickRate(tempos, seconds);
  const metre = findMetre(song, notes, tickRate);
  return {
    ...metre,
    seconds,
    loopSeconds: song.loopTick === null ? null : timeOf(song.loopTick, pass.loopSeconds),
    bpm: (tickRate * 60) / metre.ticksPerQuarter,
    tempos,
    notes,
    voiceChannels: channelsByVoice(song, notes),
    widestBends,
    warnings,
  };
}

/** `analyse`, for a caller that wants the steps of that pass as well. */
export function analysePass(song: Song, onStep?: (step: Step) => void): [Timeline, Pass] {
  const collector = new NoteCollector(song);
  const pass = runPass(song, {}, new Map(), (step) => {
    collector.add(step);
    onStep?.(step);
  });
  collector.finish(pass.seconds);
  return [timelineOf(song, pass, collector), pass];
}

/** Plays the song once, without sound. */
export function analyse(song: Song): Timeline {
  return analysePass(song)[0];
}
