import { KEY_COUNT } from '../../basics/midi.ts';
import { Lane } from '../../chips/bus.ts';
import { EventKind } from '../../songs/events.ts';
import { CHANNEL_COUNT, isNoteSong, type Song } from '../../songs/song.ts';
import type { SongEvent, Step } from './pass.ts';

export interface Note {
  readonly channel: number;
  readonly key: number;
  /** Seconds. */
  readonly start: number;
  readonly end: number;
  /** Where it starts, in the song's ticks. */
  readonly tick: number;
  /** 1-127. A chip has none, so there it stands for the level at the note's start. */
  readonly velocity: number;
  /** Index into the song's voices, or -1. */
  readonly voice: number;
  /** Its key names a drum and not a pitch. */
  readonly drum: boolean;
}

type OpenNote = { -readonly [Field in keyof Note]: Note[Field] };

/** Whether a channel's keys name drums while it plays this voice. */
export function playsDrums(song: Song, channel: number, voiceIndex: number): boolean {
  if (!isNoteSong(song)) return channel >= Lane.Noise;
  const entry = song.voices[voiceIndex];
  return entry !== undefined && (entry.generalMidi?.drums ?? entry.voice.kind === 'kit');
}

/** The velocity or volume that is `level` hundredths of a decibel below `full`, by General MIDI's square law. */
export function attenuate(full: number, level: number): number {
  return Math.min(127, Math.round(full * 10 ** (-level / 4000)));
}

/** Pairs a pass's note-ons with their note-offs. */
export class NoteCollector {
  readonly notes: OpenNote[] = [];
  /** By channel, in cents. */
  readonly widestBends: number[] = new Array(CHANNEL_COUNT).fill(0);
  readonly #song: Song;
  readonly #voices: number[] = new Array(CHANNEL_COUNT).fill(-1);
  readonly #levels: number[] = new Array(CHANNEL_COUNT).fill(0);
  readonly #open = new Map<number, OpenNote[]>();

  constructor(song: Song) {
    this.#song = song;
  }

  add(step: Step): void {
    for (const event of step.events) {
      const { kind, channel, a } = event;
      if (kind === EventKind.NoteOn) this.#begin(event, step);
      else if (kind === EventKind.NoteOff) this.#end(event, step.seconds);
      else if (kind === EventKind.Voice) this.#voices[channel] = a;
      else if (kind === EventKind.Level) this.#levels[channel] = a;
      else if (kind === EventKind.Bend) this.widestBends[channel] = Math.max(this.widestBends[channel], Math.abs(a));
    }
  }

  /** Ends the notes that are still on. */
  finish(seconds: number): void {
    for (const note of [...this.#open.values()].flat()) note.end = seconds;
  }

  #begin({ channel, a: key, b }: SongEvent, { tick, seconds }: Step): void {
    const voice = this.#voices[channel];
    const velocity = isNoteSong(this.#song) ? b : Math.max(1, attenuate(127, this.#levels[channel]));
    const drum = playsDrums(this.#song, channel, voice);
    const note = { channel, key, start: seconds, end: seconds, tick, velocity, voice, drum };
    this.notes.push(note);
    const waiting = this.#open.get(channel * KEY_COUNT + key);
    if (waiting) waiting.push(note);
    else this.#open.set(channel * KEY_COUNT + key, [note]);
  }

  #end({ channel, a: key }: SongEvent, seconds: number): void {
    const note = this.#open.get(channel * KEY_COUNT + key)?.shift();
    if (note) note.end = seconds;
  }
}
