import type { Region } from '../chips/console.ts';
import type { Voice } from '../voices/voice.ts';
import type { HostControl } from './driver.ts';

/** What a driver plays. Each format extends it with its own plain data. */
export interface Program {
  /** The folder whose `play.ts` runs it. `score` is the one driver of all note songs. */
  readonly driver: 'smps' | 'echo' | 'v3' | 'vgm' | 'score';
}

export type SongKind = 'music' | 'effect';

export const CHANNEL_COUNT = 16;
/** As a mask, with a bit for each channel's ID. */
export const ALL_CHANNELS = 2 ** CHANNEL_COUNT - 1;

export interface SongChannel {
  /** A chip song's lane, or a note song's MIDI channel: 0-15. */
  readonly id: number;
  readonly name: string;
}

/** How a voice is best played on a General MIDI synth, where its format knows. */
export type GeneralMidiHint =
  | { readonly drums: false; readonly program: number; readonly shift: number }
  /** `keys` holds the General MIDI drum for each key that differs from it. */
  | { readonly drums: true; readonly keys: Readonly<Record<number, number>> };

export interface SongVoice {
  /** As the song's author would know it: `$03`, `Slot 12`. */
  readonly label: string;
  readonly voice: Voice;
  /** A note song's own program number. */
  readonly program?: number;
  readonly generalMidi?: GeneralMidiHint;
  /** The real voice was missing, and this is one of ours. */
  readonly standIn?: boolean;
}

/** A line of the header, in words. */
export interface Fact {
  readonly label: string;
  readonly text: string;
}

/** A track's events as they lie in the file, by rising offset. */
export interface Listing {
  readonly channel: number;
  readonly lines: readonly { readonly offset: number; readonly bytes: string; readonly text: string }[];
}

/** A guess that the user can overrule, through `OpenOptions.choices`. Without `options` the value is typed. */
export interface Choice {
  readonly id: string;
  readonly label: string;
  readonly value: string;
  readonly options?: readonly { readonly value: string; readonly label: string }[];
}

/** An instrument that the song names but does not hold. The user fills it through `OpenOptions.assigned`. */
export interface Slot {
  readonly id: string;
  readonly label: string;
  readonly takes: 'fm' | 'psg' | 'pcm';
  /** What fills it, or null for a stand-in. */
  readonly filledBy: string | null;
}

/** An opened song. Plain, immutable data, so it crosses to the worklet and to workers as it is. */
export interface Song {
  /** The `--format` ID. */
  readonly format: string;
  readonly formatName: string;
  readonly title: string;
  readonly kind: SongKind;
  readonly region: Region;
  readonly program: Program;
  /** An effect can play over music of the same family. */
  readonly family: string;
  readonly channels: readonly SongChannel[];
  readonly voices: readonly SongVoice[];
  /** Where the first pass ends, in the driver's ticks: the step at this tick is the first of the next pass. */
  readonly endTick: number;
  /** Where the loop begins, or null if the song ends. */
  readonly loopTick: number | null;
  /** Null where the format does not say, and the beat must be inferred. */
  readonly ticksPerQuarter: number | null;
  readonly beatsPerBar?: number;
  readonly facts: readonly Fact[];
  /** Whole sentences: what is damaged, and what is missing and stood in for. */
  readonly warnings: readonly string[];
  readonly controls?: readonly HostControl[];
  readonly listings?: readonly Listing[];
  readonly choices?: readonly Choice[];
  readonly slots?: readonly Slot[];
  /** Whether its format can write it back with edited voices. */
  readonly savable?: boolean;
}

export function isNoteSong(song: Song): boolean {
  return song.program.driver === 'score';
}
