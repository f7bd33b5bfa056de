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

/** What the format says of its header, then what playing the song shows. */
export function factsOf(song: Song, timeline: Timeline): Fact[] {
  const { seconds, loopSeconds, beatsPerBar, ticksPerQuarter } = timeline;
  const source = song.ticksPerQuarter === null ? ', inferred from the notes' : '';
  const beat = `${bpmText(timeline)} in ${beatsPerBar}/4, at ${Number(ticksPerQuarter.toFixed(2))} ticks a beat${source}`;
  const shown: Fact[] = [
    ...(song.kind === 'music' ? [{ label: 'Beat', text: beat }] : []),
    { label: 'Length', text: clockTime(seconds, 1) },
    { label: 'Loop', text: loopSeconds === null ? 'none' : `back to ${clockTime(loopSeconds, 1)}` },
    { label: 'Channels', text: song.channels.map(({ name }) => name).join(', ') || 'none' },
    { label: 'Voices', text: String(song.voices.length) },
  ];
  return [...song.facts, ...shown.filter(({ label }) => !song.facts.some((fact) => fact.label === label))];
}

export function warningsOf(song: Song, timeline: Timeline): string[] {
  return [...new Set([...song.warnings, ...timeline.warnings])];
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
  if (name === '' || name === label) return /^\W|^\d/.test(label) ? `Voice ${label}` : label;
  return name.includes(label) ? name : `${label} ${name}`;
}
