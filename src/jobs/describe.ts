import { clockTime } from '../basics/clock-time.ts';
import type { Timeline } from '../engine/timeline/analyse.ts';
import { hex } from '../files/hex.ts';
import { convertTempo, TEMPO_MODE_NAMES, type Tempo } from '../songs/smps/tempo.ts';
import type { Fact, Song, SongVoice } from '../songs/song.ts';

function bpmText({ bpm }: Timeline): string {
  return `${Number(bpm.toFixed(1))} BPM`;
}

/** One line: `149.8 BPM · 0:52, loops`. */
export function summarise(song: Song, timeline: Timeline): string {
  const length = `${clockTime(timeline.seconds, timeline.seconds < 10 ? 1 : 0)}${timeline.loopSeconds === null ? '' : ', loops'}`;
  return `${song.kind === 'effect' ? 'sound effect' : bpmText(timeline)} · ${length}`;
}

const VOICE_KINDS = { fm: 'FM', psg: 'PSG', kit: 'drum kit', sampled: 'sampled' } as const;

function countVoices({ voices }: Song): string {
  const counts = Object.entries(VOICE_KINDS).flatMap(([kind, name]) => {
    const count = voices.filter(({ voice }) => voice.kind === kind).length;
    return count > 0 ? [`${count} ${name}${kind === 'kit' && count > 1 ? 's' : ''}`] : [];
  });
  return counts.join(', ') || 'none';
}

/** A log's tick is a sample, which says nothing about its beat. */
function describeBeat(song: Song, timeline: Timeline): string {
  const ticks = song.program.driver === 'vgm' ? '' : `, at ${Number(timeline.ticksPerQuarter.toFixed(2))} ticks a beat`;
  const source = song.ticksPerQuarter === null ? ', inferred from the notes' : '';
  return `${bpmText(timeline)} in ${timeline.beatsPerBar}/4${ticks}${source}`;
}

/** What the format says of its header, then what playing the song shows. */
export function factsOf(song: Song, timeline: Timeline): Fact[] {
  const { seconds, loopSeconds } = timeline;
  const channels = song.channels.map(({ name }) => name).join(', ');
  return [
    ...song.facts,
    ...(song.kind === 'music' ? [{ label: 'Beat', text: describeBeat(song, timeline) }] : []),
    { label: 'Length', text: clockTime(seconds, 1) },
    { label: 'Loop', text: loopSeconds === null ? 'none' : `back to ${clockTime(loopSeconds, 1)}` },
    { label: 'Channels', text: channels.replace(/Channel (?=\d)/g, '') || 'none' },
    { label: 'Voices', text: countVoices(song) },
  ];
}

/** A loader that has rehearsed the song words the driver's faults itself, so the timeline's are only the new ones. */
export function warningsOf(song: Song, timeline: Timeline): string[] {
  const isNew = (warning: string): boolean => {
    const cause = warning.slice(warning.indexOf(': ') + 2, -1);
    return !song.warnings.some((known) => known.includes(cause));
  };
  return [...new Set([...song.warnings, ...timeline.warnings.filter(isNew)])];
}

/** An SMPS tempo for each of the other drivers, with its error. */
export function describeConversions(tempo: Tempo): Fact[] {
  const converted = convertTempo(tempo).map(({ mode, value, error }) => {
    const percent = Math.abs(100 * error).toFixed(2);
    const miss = Number(percent) === 0 ? 'exact' : `${percent}% ${error > 0 ? 'fast' : 'slow'}`;
    return { label: TEMPO_MODE_NAMES[mode], text: `${hex(value)} (${value}), ${miss}` };
  });
  return converted.length > 0
    ? converted
    : [{ label: TEMPO_MODE_NAMES[tempo.mode], text: 'at this tempo the song stands still' }];
}

/** A voice's name within its song, where the song's title, which many names begin with, says nothing. */
export function voiceName({ title }: Song, { label, voice }: SongVoice): string {
  const name = voice.name.startsWith(title) ? voice.name.slice(title.length).trim() : voice.name;
  if (name === '' || name.toLowerCase() === label.toLowerCase())
    return /^\W|^\d/.test(label) ? `Voice ${label}` : label;
  return name.toLowerCase().includes(label.toLowerCase()) ? name : `${label} ${name}`;
}
