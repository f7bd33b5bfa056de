import type { Region } from '../../chips/console.ts';
import type { HostControl } from '../../songs/driver.ts';
import type { Program, Song } from '../../songs/song.ts';
import type { Voice } from '../../voices/voice.ts';
import type { Timeline } from '../timeline/analyse.ts';

/** Seconds. It is what the boards' queues are sized for. */
export const LONGEST_LOOK_AHEAD = 0.15;

/** The part of a song and its timeline that playing needs. */
export interface PlayableSong {
  readonly program: Program;
  readonly region: Region;
  readonly endTick: number;
  readonly loopTick: number | null;
  readonly ticksPerQuarter: number;
  /** The tick of MIDI clock 0: a bar line at or before the song's start. */
  readonly clockOrigin: number;
  /** A note song's voices, and which of them are drum kits. A chip song's voices are in its program. */
  readonly voices: readonly Voice[];
  readonly drumVoices: Uint8Array;
}

type Beat = Pick<Timeline, 'ticksPerQuarter' | 'beatsPerBar' | 'firstBarTick'>;

/** For an effect or a WAV file, where nothing follows the beat. */
const NO_BEAT: Beat = { ticksPerQuarter: 1 << 24, beatsPerBar: 4, firstBarTick: 0 };

export function playable(song: Song, { ticksPerQuarter, beatsPerBar, firstBarTick }: Beat = NO_BEAT): PlayableSong {
  const { program, region, endTick, loopTick } = song;
  const voices = program.driver === 'score' ? song.voices : [];
  const bar = ticksPerQuarter * beatsPerBar;
  return {
    program,
    region,
    endTick,
    loopTick,
    ticksPerQuarter,
    clockOrigin: firstBarTick - Math.ceil(firstBarTick / bar) * bar,
    voices: voices.map(({ voice }) => voice),
    drumVoices: Uint8Array.from(voices, ({ voice, generalMidi }) => Number(generalMidi?.drums ?? voice.kind === 'kit')),
  };
}

/** A stretch of the song, in its own seconds. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export type PlayerMessage =
  | { readonly type: 'load'; readonly song: PlayableSong }
  /** `promptly` is for an outside clock: no look-ahead, no pre-roll, and what was stepped ahead is dropped. */
  | { readonly type: 'play'; readonly promptly?: boolean }
  | { readonly type: 'pause' | 'stop' }
  /** Below 0, the song starts after that much silence. */
  | { readonly type: 'seek'; readonly seconds: number }
  /** Whether the song goes on at the end of a pass. */
  | { readonly type: 'loop'; readonly on: boolean }
  /** The A-B loop. */
  | { readonly type: 'repeat'; readonly span: Span | null }
  | { readonly type: 'speed'; readonly ratio: number }
  | { readonly type: 'transpose'; readonly semitones: number }
  /** A bit for each channel that is not heard here. Its events still leave. */
  | { readonly type: 'mute'; readonly mask: number }
  /**
   * How far ahead of the sound the song is stepped, which is the time that its events have to reach a port. At a new
   * place it waits `preRoll` seconds more, for its voices to get there.
   */
  | { readonly type: 'lookAhead'; readonly seconds: number; readonly preRoll?: number }
  | { readonly type: 'voice'; readonly index: number; readonly voice: Voice }
  | { readonly type: 'channelVoice'; readonly channel: number; readonly voice: Voice | null }
  | { readonly type: 'effect'; readonly program: Program }
  | { readonly type: 'control'; readonly name: HostControl; readonly value: number };
