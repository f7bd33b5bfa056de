import { computed, signal } from '@lit-labs/signals';
import { clamp } from '../../../basics/clamp.ts';
import { CLOCKS_PER_QUARTER } from '../../../engine/player/beat-clock.ts';
import { type PlayableSong, type PlayerMessage, playable, type Span } from '../../../engine/player/messages.ts';
import type { Position, Report } from '../../../engine/report.ts';
import type { Timeline } from '../../../engine/timeline/analyse.ts';
import { secondsAt, tickAt } from '../../../engine/timeline/tempo-map.ts';
import type { HostControl } from '../../../songs/driver.ts';
import { ALL_CHANNELS, type Song, type SongVoice } from '../../../songs/song.ts';
import type { Voice } from '../../../voices/voice.ts';
import { sound } from '../sound.ts';

/** A position is not carried further than this past its report, in case the audio clock has stopped. */
const LONGEST_GUESS_SECONDS = 0.25;

type Status = 'stopped' | 'playing' | 'paused';

export interface Loaded {
  readonly song: Song;
  readonly timeline: Timeline;
  readonly key: string;
}

function withEntry<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key, value: Value | null): Map<Key, Value> {
  const changed = new Map(map);
  if (value === null) changed.delete(key);
  else changed.set(key, value);
  return changed;
}

/** The open song and its transport. It holds all that the worklet's player was told, so a new worklet can be told again. */
class Playback {
  readonly loaded = signal<Loaded | null>(null);
  readonly song = computed(() => this.loaded.get()?.song ?? null);
  readonly timeline = computed(() => this.loaded.get()?.timeline ?? null);
  readonly songKey = computed(() => this.loaded.get()?.key ?? null);
  readonly status = signal<Status>('stopped');
  /** Where the song was last put or left. While it plays, ask `seconds()`. */
  readonly rest = signal(0);
  readonly loops = signal(true);
  readonly repeat = signal<Span | null>(null);
  readonly speed = signal(1);
  readonly transpose = signal(0);
  readonly muted = signal(0);
  readonly soloed = signal(0);
  /** A bit for each channel that mute and solo leave on. */
  readonly audible = computed(() => this.soloed.get() || ALL_CHANNELS & ~this.muted.get());
  readonly edits = signal<ReadonlyMap<number, Voice>>(new Map());
  readonly channelVoices = signal<ReadonlyMap<number, Voice>>(new Map());
  readonly controls = signal<ReadonlyMap<HostControl, number>>(new Map());
  /** The song's voices, with the edits. */
  readonly voices = computed((): readonly SongVoice[] => {
    const edits = this.edits.get();
    return (this.song.get()?.voices ?? []).map((entry, index) => ({
      ...entry,
      voice: edits.get(index) ?? entry.voice,
    }));
  });

  #playable: PlayableSong | null = null;
  #localChannels = ALL_CHANNELS;
  #lookAhead: PlayerMessage = { type: 'lookAhead', seconds: 0 };
  #sent = 0;
  /** Reports from before this message say nothing of where the song is now. */
  #lastMove = 0;
  #position: Position | null = null;

  constructor() {
    sound.ready.add(() => this.#tellEverything());
    sound.reports.add((report) => this.#follow(report));
    sound.panicked.add(() => this.pause());
  }

  load(loaded: Loaded): void {
    this.loaded.set(loaded);
    this.#playable = playable(loaded.song, loaded.timeline);
    for (const map of [this.edits, this.channelVoices]) map.set(new Map());
    for (const number of [this.muted, this.soloed, this.rest]) number.set(0);
    this.controls.set(new Map());
    this.repeat.set(null);
    this.status.set('stopped');
    this.#move({ type: 'load', song: this.#playable });
    this.#sendMutes();
  }

  /** `promptly` is for a start that an outside clock gives. */
  play({ promptly = false } = {}): void {
    if (!this.#playable) return;
    void sound.start();
    if (this.status.get() === 'playing') return;
    this.status.set('playing');
    this.#move({ type: 'play', promptly });
  }

  pause(): void {
    if (this.status.get() !== 'playing') return;
    this.rest.set(this.seconds());
    this.status.set('paused');
    this.#move({ type: 'pause' });
  }

  stop(): void {
    this.rest.set(this.repeat.get()?.from ?? 0);
    this.status.set('stopped');
    this.#move({ type: 'stop' });
    sound.send({ type: 'loneEffect', song: null });
    if (this.controls.get().get('pause')) this.control('pause', 0);
  }

  seek(seconds: number): void {
    this.rest.set(clamp(seconds, 0, this.timeline.get()?.seconds ?? 0));
    this.#move({ type: 'seek', seconds: this.rest.get() });
  }

  /** Goes to a MIDI song position, which may lie before a pickup or in a later pass of the loop. */
  seekClock(clocks: number): void {
    const [song, timeline] = [this.#playable, this.timeline.get()];
    if (!song || !timeline) return;
    const tick = song.clockOrigin + (clocks * song.ticksPerQuarter) / CLOCKS_PER_QUARTER;
    const passes = song.loopTick === null ? 0 : (tick - this.#fold(tick)) / (song.endTick - song.loopTick);
    const seconds = secondsAt(timeline.tempos, this.#fold(tick));
    this.rest.set(Math.max(0, seconds));
    this.#move({ type: 'seek', seconds: seconds + passes * (timeline.seconds - (timeline.loopSeconds ?? 0)) });
  }

  setLoops(on: boolean): void {
    this.loops.set(on);
    this.#send({ type: 'loop', on });
  }

  setRepeat(span: Span | null): void {
    const seconds = this.seconds();
    // The player counts on through loops, and the span lies in the first pass.
    const isPastFirstPass = this.#tick() >= (this.#playable?.endTick ?? 0);
    this.repeat.set(span);
    if (span && (seconds < span.from || seconds >= span.to)) this.seek(span.from);
    else if (span && (isPastFirstPass || this.status.get() !== 'playing')) this.seek(seconds);
    this.#send({ type: 'repeat', span });
  }

  setSpeed(ratio: number): void {
    this.speed.set(ratio);
    this.#send({ type: 'speed', ratio });
  }

  setTranspose(semitones: number): void {
    this.transpose.set(semitones);
    this.#send({ type: 'transpose', semitones });
  }

  /** A bit for each channel. */
  setMutes(muted: number, soloed: number): void {
    this.muted.set(muted);
    this.soloed.set(soloed);
    this.#sendMutes();
  }

  /** The channels that sound here, as against only on hardware. */
  setLocalChannels(mask: number): void {
    this.#localChannels = mask;
    this.#sendMutes();
  }

  setLookAhead(seconds: number, preRoll: number): void {
    this.#lookAhead = { type: 'lookAhead', seconds, preRoll };
    this.#send(this.#lookAhead);
  }

  /** Null gives the song its own voice back. `sounding` is what to play meanwhile, if not the edit itself. */
  editVoice(index: number, voice: Voice | null, sounding = voice): void {
    const original = this.song.get()?.voices[index]?.voice;
    if (!original) return;
    this.edits.set(withEntry(this.edits.get(), index, voice));
    this.#send({ type: 'voice', index, voice: sounding ?? original });
  }

  setChannelVoice(channel: number, voice: Voice | null): void {
    this.channelVoices.set(withEntry(this.channelVoices.get(), channel, voice));
    this.#send({ type: 'channelVoice', channel, voice });
  }

  control(name: HostControl, value: number): void {
    this.controls.set(withEntry(this.controls.get(), name, value));
    this.#send({ type: 'control', name, value });
  }

  /** Over the music if that is playing and its driver can take it, else alone. */
  async fire(effect: Song): Promise<void> {
    await sound.start();
    const goesOver = this.status.get() === 'playing' && this.song.get()?.family === effect.family;
    if (goesOver) this.#send({ type: 'effect', program: effect.program });
    else sound.send({ type: 'loneEffect', song: playable(effect) });
  }

  /** What is heard now, as a time of the first pass. */
  seconds(): number {
    // Reading these makes a view that asks follow every seek, start and stop.
    const [timeline, rest, status] = [this.timeline.get(), this.rest.get(), this.status.get()];
    if (!timeline || !this.#position || status !== 'playing') return rest;
    return Math.max(0, Math.min(timeline.seconds, secondsAt(timeline.tempos, this.#fold(this.#tick()))));
  }

  /** The song's MIDI clock position at a page time, and its pace at speed 1. Null while it does not move. */
  clockPosition(): { clocks: number; time: number; clocksPerSecond: number } | null {
    const [song, position] = [this.#playable, this.#position];
    if (!song || !position) return null;
    const perTick = CLOCKS_PER_QUARTER / song.ticksPerQuarter;
    return {
      clocks: (position.tick - song.clockOrigin) * perTick,
      time: sound.toPageTime(position.time),
      clocksPerSecond: position.tickRate * perTick,
    };
  }

  #tick(): number {
    const [position, timeline] = [this.#position, this.timeline.get()];
    if (!position) return timeline ? tickAt(timeline.tempos, this.rest.get()) : 0;
    const elapsed = Math.min(LONGEST_GUESS_SECONDS, (performance.now() - sound.toPageTime(position.time)) / 1000);
    return position.tick + elapsed * position.tickRate * this.speed.get();
  }

  #fold(tick: number): number {
    const { endTick = 0, loopTick = null } = this.#playable ?? {};
    return loopTick === null || tick < endTick ? tick : loopTick + ((tick - endTick) % (endTick - loopTick));
  }

  #follow({ handled, position }: Report): void {
    if (handled < this.#lastMove || this.status.get() !== 'playing') return;
    if (!position.isPlaying) {
      this.#position = null;
      this.rest.set(0);
      this.status.set('stopped');
    } else if (!position.isSeeking) {
      this.#position = position;
    }
  }

  #tellEverything(): void {
    this.#sent = this.#lastMove = 0;
    this.setLoops(this.loops.get());
    this.setSpeed(this.speed.get());
    this.setTranspose(this.transpose.get());
    this.#send(this.#lookAhead);
    if (!this.#playable) return;
    this.#move({ type: 'load', song: this.#playable });
    this.#sendMutes();
    for (const [index, voice] of this.edits.get()) this.#send({ type: 'voice', index, voice });
    for (const [channel, voice] of this.channelVoices.get()) this.#send({ type: 'channelVoice', channel, voice });
    this.controls.set(new Map());
    if (this.rest.get() > 0) this.seek(this.rest.get());
    this.#send({ type: 'repeat', span: this.repeat.get() });
    if (this.status.get() === 'playing') this.#move({ type: 'play' });
  }

  #sendMutes(): void {
    this.#send({ type: 'mute', mask: ALL_CHANNELS & ~(this.audible.get() & this.#localChannels) });
  }

  #move(message: PlayerMessage): void {
    this.#send(message);
    this.#lastMove = this.#sent;
    this.#position = null;
  }

  #send(message: PlayerMessage): void {
    this.#sent++;
    sound.send({ type: 'player', message });
  }
}

export const playback = new Playback();
