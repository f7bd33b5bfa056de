import { MIDDLE_C } from '../../basics/midi.ts';
import type { Timeline } from '../../engine/timeline/analyse.ts';
import type { Note } from '../../engine/timeline/notes.ts';
import type { Song, SongVoice } from '../../songs/song.ts';
import { chooseProgram, type ProgramChoice } from '../devices/programs.ts';

/** How a song uses one of its channels. */
export interface ChannelUse {
  readonly id: number;
  readonly firstVoice: number;
  readonly hasMelody: boolean;
  /** The seconds for which it has notes, and their mean key. */
  readonly seconds: number;
  readonly meanKey: number;
  readonly noteCount: number;
}

/** What the profiles know of a song before it starts. */
export interface Arrangement {
  readonly song: Song;
  readonly timeline: Timeline;
  /** With the user's edits. */
  readonly voices: readonly SongVoice[];
  /** By voice. */
  readonly programs: readonly ProgramChoice[];
  /** The channels that have notes, by rising ID. */
  readonly channels: readonly ChannelUse[];
}

/** Sums up the notes of a channel or a voice. */
class Tally {
  readonly firstVoice: number;
  hasMelody = false;
  seconds = 0;
  noteCount = 0;
  #keySum = 0;

  constructor(firstVoice: number) {
    this.firstVoice = firstVoice;
  }

  get meanKey(): number {
    return this.#keySum / this.noteCount;
  }

  add({ key, start, end, drum }: Note): void {
    this.hasMelody ||= !drum;
    this.seconds = this.seconds + end - start;
    this.noteCount++;
    this.#keySum += key;
  }
}

function tallyBy(field: 'channel' | 'voice', notes: readonly Note[]): Map<number, Tally> {
  const tallies = new Map<number, Tally>();
  for (const note of notes) {
    if (!tallies.has(note[field])) tallies.set(note[field], new Tally(note.voice));
    tallies.get(note[field])?.add(note);
  }
  return tallies;
}

/** `chosen` holds the programs that the user has picked, by voice. */
export function arrange(
  song: Song,
  timeline: Timeline,
  voices: readonly SongVoice[] = song.voices,
  chosen: Readonly<Record<number, number>> = {},
): Arrangement {
  const byVoice = tallyBy('voice', timeline.notes);
  const programs = song.voices.map((voice, index) => {
    const choice = chooseProgram(voice, byVoice.get(index)?.meanKey ?? MIDDLE_C);
    return { ...choice, program: chosen[index] ?? choice.program };
  });
  const channels = [...tallyBy('channel', timeline.notes)]
    .map(([id, { firstVoice, hasMelody, seconds, meanKey, noteCount }]) => ({
      id,
      firstVoice,
      hasMelody,
      seconds,
      meanKey,
      noteCount,
    }))
    .sort((a, b) => a.id - b.id);
  return { song, timeline, voices, programs, channels };
}
