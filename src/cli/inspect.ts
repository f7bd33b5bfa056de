import type { Command } from 'commander';
import { analyse } from '../engine/timeline/analyse.ts';
import { hex } from '../files/hex.ts';
import { InputError, reading, sentenceOf } from '../files/input-error.ts';
import { baseName } from '../files/paths.ts';
import { oneLine } from '../files/text.ts';
import { factsOf, summarise, warningsOf } from '../jobs/describe.ts';
import { identify } from '../jobs/identify.ts';
import type { Album, AlbumEntry, SongSource } from '../songs/format.ts';
import { isRipOriginal, openAlbum } from '../songs/open.ts';
import { readBank } from '../songs/score/banks.ts';
import type { Song } from '../songs/song.ts';
import { readPatches, withNames } from '../voices/patch-formats.ts';
import { addInputOptions, chooseEntry, type Input, type InputOptions, listInputs } from './input.ts';
import { print } from './output.ts';

interface InspectOptions extends InputOptions {
  readonly json?: boolean;
  readonly events?: boolean;
}

/** What a file is, for programs and for people. */
interface Finding {
  readonly json: { readonly format: string; readonly songs?: readonly object[] } & Record<string, unknown>;
  readonly lines: readonly string[];
}

interface EntryFinding {
  readonly json: object;
  readonly line: string;
  readonly details: readonly string[];
}

interface FileFinding {
  readonly json: { readonly path: string | null } & Record<string, unknown>;
  readonly songs: readonly object[];
  readonly line: string;
}

function listingLines({ listings = [], channels }: Song): string[] {
  return listings.flatMap(({ channel, lines }) => [
    '',
    channels.find(({ id }) => id === channel)?.name ?? 'Stream',
    ...lines.map(({ offset, bytes, text }) => `  ${hex(offset, 4)}  ${bytes.padEnd(17)} ${text}`),
  ]);
}

function inspectEntry(album: Album, entry: AlbumEntry, { events }: InspectOptions): EntryFinding {
  const song = album.load(entry);
  const timeline = analyse(song);
  const [facts, warnings] = [factsOf(song, timeline), warningsOf(song, timeline)];
  const nameOf = (id: number): string | undefined => song.channels.find((channel) => channel.id === id)?.name;
  const voices = song.voices.map(({ label, voice }, index) => ({
    label,
    kind: voice.kind,
    name: voice.name,
    channels: timeline.voiceChannels[index].map(nameOf),
  }));
  const { seconds, loopSeconds, bpm, beatsPerBar } = timeline;
  const choices = Object.fromEntries((song.choices ?? []).map(({ id, value }) => [id, value]));
  const channels = song.channels.map(({ name }) => name);
  const width = Math.max(...facts.map(({ label }) => label.length));
  return {
    json: {
      number: entry.number,
      kind: entry.kind,
      title: song.title,
      format: song.format,
      seconds,
      loopSeconds,
      bpm,
      beatsPerBar,
      channels,
      voices,
      facts,
      choices,
      warnings,
      listings: events ? song.listings : undefined,
    },
    line: `${song.title}: ${summarise(song, timeline)}`,
    details: [
      ...facts.map(({ label, text }) => `  ${label.padEnd(width)}  ${text}`),
      ...warnings.map((warning) => `  Warning: ${warning}`),
      ...(events ? listingLines(song) : []),
    ],
  };
}

/** One bad entry of a bank is a line of its listing, not the end of it. */
function inspectAmongMany(album: Album, entry: AlbumEntry, options: InspectOptions): EntryFinding {
  try {
    return inspectEntry(album, entry, options);
  } catch (error) {
    const { number, kind, title } = entry;
    return { json: { number, kind, title, error: sentenceOf(error) }, line: sentenceOf(error), details: [] };
  }
}

function inspectSongs(source: SongSource, options: InspectOptions): Finding {
  const album = openAlbum(source);
  const { format, formatName } = album;
  if (options.song !== undefined || album.entries.length === 1) {
    const { json, line, details } = inspectEntry(album, chooseEntry(album, source.file.path, options), options);
    return { json: { format, formatName, songs: [json] }, lines: [formatName, line, ...details] };
  }
  const found = album.entries.map((entry) => ({ entry, ...inspectAmongMany(album, entry, options) }));
  const lines = found.map(
    ({ entry, line }) =>
      `  --song ${String(entry.number).padEnd(3)} ${entry.kind === 'effect' ? '--sfx' : '     '}  ${line}`,
  );
  return { json: { format, formatName, songs: found.map(({ json }) => json) }, lines: [formatName, ...lines] };
}

function inspectPatches({ file, options }: SongSource): Finding {
  const patches = readPatches(file, { format: options.format });
  const { format, formatName, voices, warnings, assumedOrder } = patches;
  const names = withNames(patches, file.path).map(
    ({ kind, name }, index) => `  ${String(index).padStart(3)}  ${kind.padEnd(3)}  ${name}`,
  );
  const notes = [...(assumedOrder ? [`The operators were assumed to be in ${assumedOrder} order.`] : []), ...warnings];
  return {
    json: {
      format,
      formatName,
      voices: voices.map(({ kind, ...rest }) => (kind === 'kit' ? { kind, name: rest.name } : { kind, ...rest })),
      warnings: notes,
    },
    lines: [formatName, ...names, ...notes.map((note) => `  Warning: ${note}`)],
  };
}

function inspectBank({ file, beside }: SongSource): Finding {
  const voices = reading(baseName(file.path), () => readBank(file, beside)).map(({ label, voice }) => ({
    label,
    kind: voice.kind,
    name: voice.name,
  }));
  return {
    json: { format: 'sample-bank', formatName: 'Sample bank', voices },
    lines: ['Sample bank', ...voices.map(({ label, name }) => `  ${label}  ${name}`)],
  };
}

function inspectFile(source: SongSource, options: InspectOptions): Finding {
  const kind = identify(source);
  if (kind === 'patches') return inspectPatches(source);
  return kind === 'bank' ? inspectBank(source) : inspectSongs(source, options);
}

/** The songs and patch files of a folder or zip, a line each. */
function inspectMany(path: string, inputs: readonly Input[], options: InspectOptions): Finding {
  const files = inputs.flatMap(({ within, read }): FileFinding[] => {
    try {
      const source = read();
      if (identify(source) === 'unknown' || isRipOriginal(source.file.path)) return [];
      const { json, lines } = inspectFile(source, options);
      return [{ json: { path: within, ...json }, songs: json.songs ?? [], line: `  ${within}: ${lines[0]}` }];
    } catch (error) {
      return [{ json: { path: within, error: sentenceOf(error) }, songs: [], line: `  ${sentenceOf(error)}` }];
    }
  });
  if (files.length === 0) throw new InputError('it holds no song or patch file that Megabridge reads', baseName(path));
  const songs = files.flatMap((file) => file.songs.map((song) => ({ path: file.json.path, ...song })));
  return {
    json: { format: 'folder', songs, files: files.map(({ json }) => ({ ...json, songs: undefined })) },
    lines: [`${files.length} files`, ...files.map(({ line }) => line)],
  };
}

function inspect(path: string, options: InspectOptions): void {
  const inputs = listInputs(path, options);
  const { json, lines } =
    inputs[0]?.within === null ? inspectFile(inputs[0].read(), options) : inspectMany(path, inputs, options);
  const [first, ...rest] = lines.map((line) => /^ */.exec(line) + oneLine(line));
  print(options.json ? JSON.stringify(json, null, 2) : [`${oneLine(baseName(path))}: ${first}`, ...rest].join('\n'));
}

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('say what a file is')
    .argument('<file>', 'a song, bank, ROM or patch file, or a folder or zip of them')
    .option('--json', 'print JSON')
    .option('--events', 'list each track’s events, with offsets');
  addInputOptions(command).action(inspect);
}
