import { MAX_SONG_SECONDS } from '../../files/limits.ts';
import type { SongSource } from '../format.ts';
import { CHANNEL_COUNT, type Choice, type Fact, type Song, type SongKind, type SongVoice } from '../song.ts';
import { MAX_STEPS } from './limits.ts';
import { DEFAULT_TEMPO, type Dialect, type Score, type Track } from './score.ts';
import { survey, temposOf, type Usage } from './survey.ts';
import type { ScoreWriter } from './writer.ts';

/** A song's events, as its format has read them. */
export interface Sequence {
  readonly writer: ScoreWriter;
  readonly dialect: Dialect;
  readonly ticksPerQuarter: number;
  readonly tempo?: number;
  readonly tracks: readonly Track[];
  /** The first pass of the loop, or null if the song ends. */
  readonly loop: { readonly start: number; readonly end: number } | null;
  /** Where bad data stops the song. */
  readonly stopTick?: number;
  /** The patch ID of a channel that selects none. */
  firstPatch(channel: number): number;
}

/** What a format's patch IDs stand for. */
export interface Orchestra {
  /** Cents, or null if the song itself sets the range. */
  bendRange(id: number): number | null;
  /** Asked once for each patch that plays. */
  voice(id: number, usage: Usage): SongVoice;
}

export interface Description {
  readonly format: string;
  readonly formatName: string;
  readonly title: string;
  readonly kind?: SongKind;
  readonly facts: readonly Fact[];
  readonly beatsPerBar?: number;
  readonly choices?: readonly Choice[];
  readonly channelNames?: ReadonlyMap<number, string>;
}

const CUT_WARNING =
  `The song is cut short at the limit of ${MAX_SONG_SECONDS / 60} minutes ` +
  `or ${MAX_STEPS.toLocaleString('en')} steps.`;

function timingFacts(score: Score): Fact[] {
  const changes = temposOf(score);
  const first = changes.findLast(({ tick }) => tick === 0)?.tempo ?? score.tempo;
  const varies = changes.some(({ tick, tempo }) => tick > 0 && tempo !== first);
  return varies ? [{ label: 'Tempo', text: `varies, from ${Number((6e7 / first).toFixed(1))} BPM at the start` }] : [];
}

/** A score in which every patch is a voice of its own. */
function draftScore(sequence: Sequence, orchestra: Orchestra): Score {
  const { writer, dialect, ticksPerQuarter, tempo = DEFAULT_TEMPO, tracks, stopTick } = sequence;
  const firstPatches = Array.from({ length: CHANNEL_COUNT }, (_, id) => writer.patch(sequence.firstPatch(id)));
  const patches = writer.patchIds.map((id, voice) => ({ voice, bendRange: orchestra.bendRange(id) }));
  return { driver: 'score', dialect, ticksPerQuarter, tempo, tracks, patches, firstPatches, cutTick: stopTick ?? null };
}

/** Measures a sequence, and gives it the voices that it really plays. */
export function assembleSong(source: SongSource, sequence: Sequence, orchestra: Orchestra, about: Description): Song {
  const draft = draftScore(sequence, orchestra);
  const { finalTick, cutTick, channels, usageByVoice } = survey(draft, sequence.loop?.end ?? null);
  const ids = sequence.writer.patchIds;
  const used = [...usageByVoice].sort(([a], [b]) => ids[a] - ids[b]);
  const voices = used.map(([patch, usage]) => orchestra.voice(ids[patch], usage));
  const voiceOf = new Map(used.map(([patch], voice) => [patch, voice]));
  const patches = draft.patches.map((patch, index) => ({ ...patch, voice: voiceOf.get(index) ?? -1 }));
  const program: Score = { ...draft, patches, cutTick: cutTick ?? draft.cutTick };
  const loop = cutTick === null ? sequence.loop : null;
  const { channelNames, kind = 'music', facts, ...rest } = about;
  return {
    ...rest,
    kind,
    region: source.options.region ?? 'ntsc',
    program,
    family: about.format,
    channels: channels.map((id) => ({ id, name: channelNames?.get(id) ?? `Channel ${id + 1}` })),
    voices,
    endTick: cutTick ?? loop?.end ?? finalTick,
    loopTick: loop?.start ?? null,
    ticksPerQuarter: program.ticksPerQuarter,
    facts: [...timingFacts(program), ...facts],
    warnings: [...sequence.writer.warnings, ...(cutTick === null ? [] : [CUT_WARNING])],
  };
}
