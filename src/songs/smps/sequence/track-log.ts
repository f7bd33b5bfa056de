import type { Track } from '../driver/track.ts';
import { REST } from '../program.ts';

const SILENT = 0;

/** A track's part in the song's loop, in ticks. */
export interface TrackLoop {
  /** Where its data begins to repeat. */
  readonly start: number;
  /** Where its sound does, which can be sooner. */
  readonly earliest: number;
  /** The length of its loop as written, and of the shortest pattern that fills it. Both 0 if it falls silent. */
  readonly period: number;
  readonly pattern: number;
}

/** Follows the events of one playing track until it comes back to where it has been. */
export class TrackLog {
  /** Each `Track.psgSound` that it has played. */
  readonly psgSounds = new Set<number>();
  readonly #track: Track;
  readonly #ticks: number[] = [];
  readonly #offsets: number[] = [];
  /** A number for each event's pitch, voice and volume. */
  readonly #sounds: number[] = [];
  /** The event at which each state of the track's control flow was first seen. */
  readonly #seen = new Map<number | string, number>();
  #jumps = 0;
  #repeat: { from: number; to: number; divider: number } | null = null;
  #stoppedAt: number | null = null;

  constructor(track: Track) {
    this.#track = track;
  }

  /** Whether all that it will ever do is known. Another track can upset that by changing its dividing timing. */
  get isSettled(): boolean {
    return this.#stoppedAt !== null || this.#repeat?.divider === this.#track.divider;
  }

  /** Called as the track is about to read a note or a duration. */
  addEvent(tick: number): void {
    const track = this.#track;
    const sound = soundOf(track);
    if (track.kind === 'psg' && sound !== SILENT) this.psgSounds.add(track.psgSound);
    if (this.isSettled) return;
    if (this.#repeat) this.#seen.clear();
    this.#repeat = null;
    this.#ticks.push(tick);
    this.#offsets.push(track.position);
    this.#sounds.push(sound);
    const state = stateOf(track, track.jumps !== this.#jumps);
    this.#jumps = track.jumps;
    if (state === undefined) return;
    const [from, to] = [this.#seen.get(state), this.#ticks.length - 1];
    if (from === undefined) this.#seen.set(state, to);
    else this.#repeat = { from, to, divider: track.divider };
  }

  endFrame(tick: number): void {
    if (!this.#track.playing) this.#stoppedAt ??= tick;
  }

  /** For a settled track. */
  loop(): TrackLoop {
    const repeat = this.#stoppedAt === null ? this.#repeat : null;
    if (!repeat || this.#sounds.slice(repeat.from, repeat.to).every((sound) => sound === SILENT)) {
      const end = this.#ticks[this.#sounds.findLastIndex((sound) => sound !== SILENT) + 1] ?? this.#stoppedAt ?? 0;
      return { start: end, earliest: end, period: 0, pattern: 0 };
    }
    const events = repeat.to - repeat.from;
    const written = this.#rewind(repeat.from, events, this.#offsets);
    const heard = this.#rewind(written, events, this.#sounds);
    const endsOnRests = this.#sounds[heard - 1] === SILENT && this.#sounds[heard + events - 1] === SILENT;
    const overlap = endsOnRests ? Math.min(this.#duration(heard - 1), this.#duration(heard + events - 1)) : 0;
    return {
      start: this.#ticks[written],
      earliest: this.#ticks[heard] - overlap,
      period: this.#ticks[repeat.to] - this.#ticks[repeat.from],
      pattern: this.#pattern(repeat.from, events),
    };
  }

  #duration(event: number): number {
    return this.#ticks[event + 1] - this.#ticks[event];
  }

  #matches(a: number, b: number, by: readonly number[]): boolean {
    return by[a] === by[b] && this.#duration(a) === this.#duration(b);
  }

  /** The first event from which the track already is as it will be one loop later. */
  #rewind(from: number, events: number, by: readonly number[]): number {
    let first = from;
    while (first > 0 && this.#matches(first - 1, first - 1 + events, by)) first--;
    return first;
  }

  #pattern(from: number, events: number): number {
    for (let size = 1; ; size++) {
      if (events % size !== 0) continue;
      let event = from + size;
      while (event < from + events && this.#matches(event, event - size, this.#sounds)) event++;
      if (event === from + events) return this.#ticks[from + size] - this.#ticks[from];
    }
  }
}

/** All that decides where a track goes from here. Within calls and loops that is costly, and taken only after a jump. */
function stateOf(track: Track, hasJumped: boolean): number | string | undefined {
  const { position, divider, returns, depth, counters, countersUsed } = track;
  const hasOwnDuration = track.peek() < REST || track.peek(1) < REST;
  const place = position * 0x10000 + divider * 0x100 + (hasOwnDuration ? 0 : track.duration);
  let counting = countersUsed;
  while (counting > 0 && counters[counting - 1] === 0) counting--;
  if (depth === 0 && counting === 0) return place;
  if (!hasJumped) return undefined;
  // Spreading a typed array takes ten times as long.
  const counts: string = Reflect.apply(String.fromCharCode, null, counters.subarray(0, counting));
  return `${place} ${returns.subarray(0, depth)} ${counts}`;
}

function soundOf(track: Track): number {
  const hasNote = track.peek() >= REST;
  const note = hasNote ? track.peek() : track.note;
  if (note <= REST && !track.raw) return SILENT;
  const pitch = (note + track.transposition) & 0xff;
  return 1 + pitch + (track.volume << 8) + (track.tone << 16) + (track.tied ? 1 << 24 : 0);
}
