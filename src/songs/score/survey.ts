import { InputError } from '../../files/input-error.ts';
import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import { EventKind, type EventSink } from '../events.ts';
import { CHANNEL_COUNT } from '../song.ts';
import { MAX_EVENTS, MAX_LOOP_EVENTS_A_SECOND, MAX_STEPS } from './limits.ts';
import { createDriver } from './play.ts';
import { EVENT_SIZE, Field, Op, type Score } from './score.ts';
import { eventsInLoop, TOO_MANY_EVENTS } from './writer.ts';

/** Where a voice is played. */
export interface Usage {
  readonly keys: Set<number>;
  readonly channels: Set<number>;
}

/** What a silent run of a score shows. */
export interface Survey {
  /** Where the last note of a song that does not loop is over. */
  readonly finalTick: number;
  /** Where an overlong first pass must stop. */
  readonly cutTick: number | null;
  readonly channels: readonly number[];
  readonly usageByVoice: ReadonlyMap<number, Usage>;
}

class Listener implements EventSink {
  readonly channels = new Set<number>();
  readonly usageByVoice = new Map<number, Usage>();
  readonly #voices = new Int32Array(CHANNEL_COUNT);

  emit(kind: EventKind, channel: number, a: number): void {
    if (kind === EventKind.Voice) this.#voices[channel] = a;
    if (kind !== EventKind.NoteOn) return;
    const voice = this.#voices[channel];
    this.channels.add(channel);
    const usage = this.usageByVoice.get(voice) ?? { keys: new Set(), channels: new Set() };
    usage.keys.add(a);
    usage.channels.add(channel);
    this.usageByVoice.set(voice, usage);
  }
}

/** The tempos that a score sets, in microseconds a quarter note, track by track. */
export function temposOf({ tracks }: Score): { tick: number; tempo: number }[] {
  const tempos = [];
  for (const { events } of tracks) {
    for (let at = 0; at < events.length; at += EVENT_SIZE) {
      if (events[at + Field.Op] === Op.Tempo) tempos.push({ tick: events[at], tempo: events[at + Field.A] });
    }
  }
  return tempos;
}

/** Refuses loops so short that playing them would stall the audio thread or an export. */
function checkLoops(score: Score, endTick: number): void {
  const perTick = score.tracks.reduce((sum, track) => sum + eventsInLoop(track) / (track.loop?.ticks ?? 1), 0);
  if (perTick === 0) return;
  const fastest = temposOf(score).reduce((least, { tempo }) => Math.min(least, tempo), score.tempo);
  if ((perTick * score.ticksPerQuarter * 1e6) / fastest > MAX_LOOP_EVENTS_A_SECOND) {
    throw new InputError('a loop takes next to no time');
  }
  if (perTick * endTick > 4 * MAX_EVENTS) throw new InputError(TOO_MANY_EVENTS);
}

/**
 * Runs two passes, because the second may bring a sound that the first selects only after its last note.
 * `endTick` is where the first is over, or null if the song does not loop.
 */
export function survey(score: Score, endTick: number | null): Survey {
  checkLoops(score, endTick ?? 0);
  const listener = new Listener();
  const driver = createDriver(score, listener);
  driver.finishAfter(2);
  let cutTick: number | null = null;
  let seconds = 0;
  for (let steps = 1; cutTick === null; steps++) {
    driver.step();
    if (driver.finished) break;
    const ticksLeft = steps < MAX_STEPS ? Math.floor((MAX_SONG_SECONDS - seconds) * driver.tickRate) : 0;
    seconds += driver.stepSeconds;
    if (seconds > MAX_SONG_SECONDS || steps >= MAX_STEPS) cutTick = driver.tick + Math.max(1, ticksLeft);
  }
  return {
    finalTick: driver.tick,
    cutTick: cutTick !== null && (endTick === null || cutTick < endTick) ? cutTick : null,
    channels: [...listener.channels].sort((a, b) => a - b),
    usageByVoice: listener.usageByVoice,
  };
}
