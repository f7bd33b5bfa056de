import type { Command } from 'commander';
import { InputError, sentenceOf } from '../files/input-error.ts';
import { baseName } from '../files/paths.ts';
import { oneLine } from '../files/text.ts';
import { type Identity, identify } from '../jobs/identify.ts';
import type { SongSource } from '../songs/format.ts';
import { openAlbum } from '../songs/open.ts';
import { readBank } from '../songs/score/banks.ts';
import { readPatches, withNames } from '../voices/patch-formats.ts';
import { addInputOptions, type Input, listInputs } from './input.ts';
import type { Finding } from './inspect/finding.ts';
import { inspectSongs, type SongOptions } from './inspect/songs.ts';
import { print } from './output.ts';

interface InspectOptions extends SongOptions {
  readonly json?: boolean;
}

interface FileFinding {
  readonly json: { readonly path: string | null } & Record<string, unknown>;
  readonly songs: readonly object[];
  readonly line: string;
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
  const voices = readBank(file, beside).map(({ label, voice }) => ({
    label,
    kind: voice.kind,
    name: voice.name,
  }));
  return {
    json: { format: 'sample-bank', formatName: 'Sample bank', voices },
    lines: ['Sample bank', ...voices.map(({ name }) => `  ${name}`)],
  };
}

/** What is nothing known goes to the song reader, which says so. */
function inspectFile(source: SongSource, identity: Identity, options: InspectOptions): Finding {
  if (identity.kind === 'patches') return inspectPatches(source);
  if (identity.kind === 'bank') return inspectBank(source);
  return inspectSongs(identity.kind === 'song' ? identity.open() : openAlbum(source), source.file.path, options);
}

function inspectNamed(source: SongSource, options: InspectOptions): Finding {
  return inspectFile(source, identify(source, false), options);
}

/** The songs and patch files of a folder or zip, a line each. */
function inspectMany(path: string, inputs: readonly Input[], options: InspectOptions): Finding {
  const files = inputs.flatMap(({ within, read }): FileFinding[] => {
    try {
      const source = read();
      const identity = identify(source, true);
      if (identity.kind === 'unknown') return [];
      const { json, lines } = inspectFile(source, identity, options);
      return [{ json: { path: within, ...json }, songs: json.songs ?? [], line: `  ${within}: ${lines[0]}` }];
    } catch (error) {
      return [{ json: { path: within, error: sentenceOf(error) }, songs: [], line: `  ${sentenceOf(error)}` }];
    }
  });
  if (files.length === 0) throw new InputError('it holds no song or patch file that Megabridge reads', baseName(path));
  const songs = files.flatMap((file) => file.songs.map((song) => ({ path: file.json.path, ...song })));
  return {
    json: { format: 'folder', songs, files: files.map(({ json }) => ({ ...json, songs: undefined })) },
    lines: [`${files.length} ${files.length === 1 ? 'file' : 'files'}`, ...files.map(({ line }) => line)],
  };
}

function inspect(path: string, options: InspectOptions): void {
  const inputs = listInputs(path, options);
  const { json, lines } =
    inputs[0]?.within === null ? inspectNamed(inputs[0].read(), options) : inspectMany(path, inputs, options);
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
