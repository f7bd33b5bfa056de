import { analyse, type Timeline } from '../../engine/timeline/analyse.ts';
import { hex } from '../../files/hex.ts';
import { InputError, reading, sentenceOf } from '../../files/input-error.ts';
import { baseName } from '../../files/paths.ts';
import { factsOf, summarise, warningsOf } from '../../jobs/describe.ts';
import type { Album, AlbumEntry } from '../../songs/format.ts';
import type { Song } from '../../songs/song.ts';
import { chooseEntries, type InputOptions } from '../input.ts';
import type { Finding } from './finding.ts';

export interface SongOptions extends InputOptions {
  readonly events?: boolean;
}

interface Listed {
  readonly json: object;
  readonly line: string;
}

interface EntryFinding extends Listed {
  readonly details: readonly string[];
  readonly seconds: number;
}

/** Each entry must be played to be described. All of Sonic 3 lasts 41 minutes; a damaged ROM can last for days. */
const MOST_LISTED_MINUTES = 90;

function channelName({ channels }: Song, id: number): string | undefined {
  return channels.find((channel) => channel.id === id)?.name;
}

function jsonOf(song: Song, timeline: Timeline): object {
  const { seconds, loopSeconds, bpm, beatsPerBar, voiceChannels } = timeline;
  const voices = song.voices.map(({ label, voice: { kind, name } }, index) => {
    return { label, kind, name, channels: voiceChannels[index].map((id) => channelName(song, id)) };
  });
  return {
    title: song.title,
    format: song.format,
    seconds,
    loopSeconds,
    bpm,
    beatsPerBar,
    channels: song.channels.map(({ name }) => name),
    voices,
    facts: factsOf(song, timeline),
    choices: Object.fromEntries((song.choices ?? []).map(({ id, value }) => [id, value])),
    warnings: warningsOf(song, timeline),
  };
}

function factLines(song: Song, timeline: Timeline): string[] {
  const facts = factsOf(song, timeline);
  const width = Math.max(...facts.map(({ label }) => label.length));
  return [
    ...facts.map(({ label, text }) => `  ${label.padEnd(width)}  ${text}`),
    ...warningsOf(song, timeline).map((warning) => `  Warning: ${warning}`),
  ];
}

function listingLines(song: Song): string[] {
  return (song.listings ?? []).flatMap(({ channel, lines }) => [
    '',
    channelName(song, channel) ?? 'Stream',
    ...lines.map(({ offset, bytes, text }) => `  ${hex(offset, 4)}  ${bytes.padEnd(17)} ${text}`),
  ]);
}

function inspectSong(song: Song, { number, kind }: AlbumEntry, { events }: SongOptions): EntryFinding {
  const timeline = analyse(song);
  return {
    json: { number, kind, ...jsonOf(song, timeline), listings: events ? song.listings : undefined },
    line: `${song.title}: ${summarise(song, timeline)}`,
    seconds: timeline.seconds,
    details: [...factLines(song, timeline), ...(events ? listingLines(song) : [])],
  };
}

/** One bad entry of a bank is a line of its listing, not the end of it. */
function listEntries(entries: readonly AlbumEntry[], inspect: (entry: AlbumEntry) => EntryFinding): Listed[] {
  let played = 0;
  return entries.map((entry) => {
    const options = `  --song ${String(entry.number).padEnd(3)} ${entry.kind === 'effect' ? '--sfx' : '     '}`;
    try {
      if (played >= 60 * MOST_LISTED_MINUTES)
        throw new InputError(
          `a listing plays only ${MOST_LISTED_MINUTES} minutes, so ask for it with --song`,
          entry.title,
        );
      const { json, line, seconds } = inspect(entry);
      played += seconds;
      return { json, line: `${options}  ${line}` };
    } catch (error) {
      return { json: { ...entry, error: sentenceOf(error) }, line: `${options}  ${sentenceOf(error)}` };
    }
  });
}

/** One song in full, or a line for each of a bank's. */
export function inspectSongs(album: Album, path: string, options: SongOptions): Finding {
  const { format, formatName } = album;
  const entries = chooseEntries(album, path, options);
  const inspect = (entry: AlbumEntry): EntryFinding =>
    reading(baseName(path), () => inspectSong(album.load(entry), entry, options));
  if (entries.length === 1) {
    const { json, line, details } = inspect(entries[0]);
    return { json: { format, formatName, songs: [json] }, lines: [formatName, line, ...details] };
  }
  const listed = listEntries(entries, inspect);
  return {
    json: { format, formatName, songs: listed.map(({ json }) => json) },
    lines: [formatName, ...listed.map(({ line }) => line)],
  };
}
