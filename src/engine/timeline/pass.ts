import { LANE_NAMES } from '../../chips/bus.ts';
import { hex } from '../../files/hex.ts';
import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import type { Driver } from '../../songs/driver.ts';
import { createChipDriver, createNoteDriver } from '../../songs/drivers.ts';
import type { EventKind, EventSink } from '../../songs/events.ts';
import { type Extent, lastTick, NOTE_SONG_FRAME_RATE } from '../../songs/extent.ts';
import type { VoiceEdits } from '../../songs/format.ts';
import type { NoteDriver } from '../../songs/score/play.ts';
import { isNoteSong, type Song } from '../../songs/song.ts';
import { Transcriber } from '../transcriber/transcriber.ts';
import { joinTempos, TempoLog, type TempoMap } from './tempo-map.ts';

export interface SongEvent {
  readonly kind: EventKind;
  readonly channel: number;
  readonly a: number;
  readonly b: number;
}

/** A driver step that had events. */
export interface Step {
  /** A frame in which the driver's tick stands still lies part of the way to the next. */
  readonly tick: number;
  readonly seconds: number;
  readonly events: readonly SongEvent[];
}

export interface Pass {
  /** Where it stopped. The notes that are then on get no note-off. */
  readonly tick: number;
  readonly seconds: number;
  readonly loopSeconds: number | null;
  readonly tempos: TempoMap;
  readonly warnings: readonly string[];
}

const LATEST_FRACTION = 0.75;
const MOST_WARNINGS = 16;

/** A transcriber that also puts the driver's warnings into words. */
class Examiner extends Transcriber {
  readonly ignoresStreams = true;
  readonly warnings = new Map<string, string>();

  override warn(lane: number, offset: number, cause: string): void {
    const key = `${lane} ${cause}`;
    if (this.warnings.size >= MOST_WARNINGS || this.warnings.has(key)) return;
    this.warnings.set(key, `${LANE_NAMES[lane] ?? 'The song'}, at ${hex(offset, 4)}: ${cause}.`);
  }
}

function startDriver(song: Song, extent: Extent, edits: VoiceEdits, sink: EventSink): [Driver, Examiner | null] {
  if (isNoteSong(song)) {
    const driver = createNoteDriver(song.program, sink) as NoteDriver;
    if (extent.frames === undefined) driver.finishAfter(extent.loops ?? 1);
    return [driver, null];
  }
  const examiner = new Examiner(sink, song.region);
  const driver = createChipDriver(song.program, examiner);
  for (const [index, voice] of edits) driver.setVoice(index, voice);
  return [driver, examiner];
}

/** The step count, tick and time at which an extent is over, whichever comes first. */
function limitsOf(song: Song, { loops = 1, frames }: Extent): { steps: number; tick: number; seconds: number } {
  const none = { steps: Infinity, tick: Infinity, seconds: Infinity };
  if (frames !== undefined) {
    return isNoteSong(song) ? { ...none, seconds: frames / NOTE_SONG_FRAME_RATE } : { ...none, steps: frames };
  }
  // A note song's driver ends its own passes. A song that ends keeps the step that stops its notes.
  const tick = isNoteSong(song) ? Infinity : lastTick(song, loops) + (song.loopTick === null ? 1 : 0);
  return { ...none, tick, seconds: MAX_SONG_SECONDS * loops };
}

/** Runs a song without sound, and hands on each step's events. */
export function runPass(song: Song, extent: Extent, edits: VoiceEdits, onStep: (step: Step) => void): Pass {
  let events: SongEvent[] = [];
  const sink: EventSink = { emit: (kind, channel, a, b) => events.push({ kind, channel, a, b }) };
  const [driver, examiner] = startDriver(song, extent, edits, sink);
  const limits = limitsOf(song, extent);
  const log = new TempoLog();
  let [tick, seconds, fraction] = [0, 0, 0];
  let loopSeconds: number | null = null;

  for (let steps = 0; steps < limits.steps && seconds < limits.seconds; steps++) {
    const before = driver.tick;
    driver.step();
    if (driver.tick !== before) fraction = 0;
    tick = Math.min(limits.tick, driver.tick + Math.min(LATEST_FRACTION, fraction));
    log.add(tick, seconds, driver.tickRate);
    if (tick >= limits.tick) break;
    if (song.loopTick !== null && tick >= song.loopTick) loopSeconds ??= seconds;
    examiner?.endStep();
    if (events.length > 0) {
      onStep({ tick, seconds, events });
      events = [];
    }
    if (driver.finished) break;
    const elapsed = Math.min(driver.stepSeconds, limits.seconds - seconds);
    seconds += elapsed;
    fraction += elapsed * driver.tickRate;
    tick = driver.tick + fraction;
  }
  const tempos = joinTempos(log.tempos.length > 0 ? log.tempos : [{ tick, seconds, tickRate: driver.tickRate }]);
  return { tick, seconds, loopSeconds, tempos, warnings: [...(examiner?.warnings.values() ?? [])] };
}
