import type { Timeline } from '../../engine/timeline/analyse.ts';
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

function groupNotes(timeline: Timeline, field: 'channel' | 'voice'): Map<number, Timeline['notes'][number][]> {
  const groups = new Map<number, Timeline['notes'][number][]>();
  for (const note of timeline.notes) {
    const group = groups.get(note[field]);
    if (group) group.push(note);
    else groups.set(note[field], [note]);
  }
  return groups;
}

function meanKey(notes: Timeline['notes']): number {
  return notes.length === 0 ? 60 : notes.reduce((sum, { key }) => sum + key, 0) / notes.length;
}

/** `chosen` holds the programs that the user has picked, by voice. */
export function arrange(
  song: Song,
  timeline: Timeline,
  voices: readonly SongVoice[] = song.voices,
  chosen: Readonly<Record<number, number>> = {},
): Arrangement {
  const byVoice = groupNotes(timeline, 'voice');
  const programs = song.voices.map((voice, index) => {
    const choice = chooseProgram(voice, meanKey(byVoice.get(index) ?? []));
    return { ...choice, program: chosen[index] ?? choice.program };
  });
  const channels = [...groupNotes(timeline, 'channel')]
    .map(([id, notes]) => ({
      id,
      firstVoice: notes[0].voice,
      hasMelody: notes.some(({ drum }) => !drum),
      seconds: notes.reduce((sum, { start, end }) => sum + end - start, 0),
      meanKey: meanKey(notes),
      noteCount: notes.length,
    }))
    .sort((a, b) => a.id - b.id);
  return { song, timeline, voices, programs, channels };
}
