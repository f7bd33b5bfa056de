// What the song's channels are sounding, timed to when it is heard.
import { Signal, signal } from '@lit-labs/signals';
import type { Report } from '../../../engine/report.ts';
import { playsDrums } from '../../../engine/timeline/notes.ts';
import { EventKind, type TimedEvent } from '../../../songs/events.ts';
import { CHANNEL_COUNT } from '../../../songs/song.ts';
import { sound } from '../sound.ts';
import { watch } from '../watch.ts';
import { playback } from './playback.ts';

/** What a song's channel is doing, as it is heard. */
interface Activity {
  readonly keys: readonly number[];
  /** Index into the song's voices, or -1. */
  readonly voice: number;
  /** In the channel's listing, or -1. */
  readonly offset: number;
}

const SHOWN: readonly EventKind[] = [EventKind.NoteOn, EventKind.NoteOff, EventKind.Voice, EventKind.Offset];
/** Events are applied when drawn; while nothing is drawn, no more than this many wait. */
const MOST_WAITING = 2048;

export const activity = signal<readonly Activity[]>([]);
/** Each channel's peak, 0-255. Whoever draws it takes it down. */
export const peaks = new Uint8Array(CHANNEL_COUNT);

/** The channel that sounds each key. Drums and muted channels are left out. */
export const songKeys = new Signal.Computed(
  (): ReadonlyMap<number, number> => {
    const [song, audible] = [playback.song.get(), playback.audible.get()];
    const isShown = (id: number, voice: number): boolean =>
      song !== null && ((audible >> id) & 1) === 1 && !playsDrums(song, id, voice);
    return new Map(
      activity
        .get()
        .flatMap(({ keys, voice }, id) => (isShown(id, voice) ? keys.map((key) => [key, id] as const) : [])),
    );
  },
  { equals: (a, b) => a.size === b.size && [...a].every(([key, channel]) => b.get(key) === channel) },
);

let waiting: TimedEvent[] = [];
let frame = 0;

function after(channel: Activity, { kind, a }: TimedEvent): Activity {
  if (kind === EventKind.NoteOn) return { ...channel, keys: [...channel.keys.filter((key) => key !== a), a] };
  if (kind === EventKind.NoteOff) return { ...channel, keys: channel.keys.filter((key) => key !== a) };
  return kind === EventKind.Voice ? { ...channel, voice: a } : { ...channel, offset: a };
}

function applyDue(): void {
  const now = performance.now();
  const firstAhead = waiting.findIndex(({ time }) => sound.toPageTime(time) > now);
  const due = waiting.splice(0, firstAhead < 0 || waiting.length > MOST_WAITING ? waiting.length : firstAhead);
  if (due.length === 0) return;
  const channels = [...activity.get()];
  for (const event of due) channels[event.channel] = after(channels[event.channel], event);
  activity.set(channels);
}

function onFrame(): void {
  applyDue();
  frame = waiting.length > 0 ? requestAnimationFrame(onFrame) : 0;
}

function take(report: Report): void {
  for (let channel = 0; channel < peaks.length; channel++)
    peaks[channel] = Math.max(peaks[channel], report.peaks[channel]);
  waiting.push(...report.events.filter(({ kind }) => SHOWN.includes(kind)));
  if (waiting.length > MOST_WAITING) applyDue();
  if (waiting.length > 0 && frame === 0) frame = requestAnimationFrame(onFrame);
}

/** Before a song plays, each channel shows the voice of its first note. */
function reset(): void {
  const notes = playback.timeline.get()?.notes ?? [];
  waiting = [];
  activity.set(
    Array.from({ length: CHANNEL_COUNT }, (_, id) => ({
      keys: [],
      voice: notes.find(({ channel }) => channel === id)?.voice ?? -1,
      offset: -1,
    })),
  );
}

sound.reports.add(take);
sound.ready.add(reset);
watch(() => playback.timeline.get(), reset);
