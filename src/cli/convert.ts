import { type Command, Option } from 'commander';
import type { FmChip } from '../chips/console.ts';
import { InputError } from '../files/input-error.ts';
import { baseName, extensionOf, stemOf } from '../files/paths.ts';
import {
  DEFAULT_FADE_SECONDS,
  DEFAULT_RATE,
  EXPORT_TYPES,
  type Exported,
  type ExportType,
  exportSong,
} from '../jobs/export-song.ts';
import { identify } from '../jobs/identify.ts';
import { DEVICES } from '../midi/devices/table.ts';
import type { Album, AlbumEntry } from '../songs/format.ts';
import { openAlbum } from '../songs/open.ts';
import {
  addInputOptions,
  chooseEntries,
  chooseEntry,
  type Input,
  type InputOptions,
  listInputs,
  wholeNumber,
} from './input.ts';
import { attempt, OutputWriter, print, UsageError, warn } from './output.ts';

interface ConvertOptions extends InputOptions {
  readonly output: string;
  readonly to?: ExportType;
  readonly loops?: number;
  readonly frames?: number;
  readonly device: string;
  readonly chip: FmChip;
  readonly lowPass: boolean;
  readonly rate: number;
  readonly fade: number;
  readonly stems?: boolean;
}

const MOST_LOOPS = 99;
const MOST_FRAMES = 216_000;
const NO_SONG = 'No song was found to convert.';

/** One song to convert. */
interface Job {
  readonly input: Input;
  readonly album: Album;
  readonly entry: AlbumEntry;
}

/** The files of one entry: one, or one for each channel. */
function convertEntry({ input, album, entry }: Job, type: ExportType, options: ConvertOptions): Iterable<Exported> {
  const fileName = baseName(input.path);
  const song = album.load(entry);
  const place = album.entries.length > 1 ? `${fileName}, ${entry.title}` : fileName;
  for (const warning of song.warnings) warn(`${place}: ${warning}`);
  const { loops, frames, ...settings } = options;
  return exportSong(song, { ...settings, type, fileName, extent: { loops, frames } });
}

/** Of the files in a folder or zip, only songs are tried. A file that the user named always is. */
function isWanted({ within, read }: Input): boolean {
  if (within === null) return true;
  // `--format` says how to read the songs, not that every file beside them is one.
  return identify({ ...read(), options: {} }, true).kind === 'song';
}

function convertToFile(paths: readonly string[], type: ExportType, options: ConvertOptions): void {
  const inputs = paths.flatMap((path) => listInputs(path, options));
  const [input, another] = inputs.filter(isWanted);
  if (!input) throw new InputError(NO_SONG);
  if (another) throw new UsageError('To convert several songs, give a folder as the output and a type with --to.');
  const album = openAlbum(input.read());
  const job = { input, album, entry: chooseEntry(album, input.path, options) };
  const writer = new OutputWriter([...paths, ...inputs.map(({ path }) => path)]);
  for (const { suffix, bytes } of convertEntry(job, type, options)) {
    const path = options.output.replace(/\.\w+$/, (extension) => suffix + extension);
    writer.write(path, bytes);
  }
}

function jobsIn(input: Input, options: ConvertOptions): Job[] {
  const album = openAlbum(input.read());
  return chooseEntries(album, input.path, options).map((entry) => ({ input, album, entry }));
}

/** The output mirrors the input's folders, and a bank among other files gets one of its own. */
function placeOf({ input, album, entry }: Job, isOnlyInput: boolean): { folders: string[]; name: string } {
  const folders = (input.within ?? '').split('/').slice(0, -1);
  if (album.entries.length === 1) return { folders, name: stemOf(input.path) };
  const name = `${entry.kind === 'effect' ? 'sfx ' : ''}${String(entry.number).padStart(2, '0')} ${entry.title}`;
  return { folders: isOnlyInput ? [] : [...folders, stemOf(input.path)], name };
}

function convertToFolder(paths: readonly string[], type: ExportType, options: ConvertOptions): void {
  const inputs = paths.flatMap((path) => attempt(() => listInputs(path, options)) ?? []);
  const songs = inputs.filter((input) => attempt(() => isWanted(input)));
  if (songs.length === 0 && !process.exitCode) throw new InputError(NO_SONG);
  const writer = new OutputWriter([...paths, ...inputs.map(({ path }) => path)]);
  const write = (job: Job): void => {
    const { folders, name } = placeOf(job, inputs.length === 1);
    for (const { suffix, bytes } of convertEntry(job, type, options))
      print(writer.writeInto(options.output, [...folders, name + suffix], type, bytes));
  };
  if (songs.length > 0) writer.prepareFolder(options.output);
  for (const input of songs) for (const job of attempt(() => jobsIn(input, options)) ?? []) attempt(() => write(job));
}

function convert(paths: string[], options: ConvertOptions): void {
  const extension = extensionOf(options.output).replace('midi', 'mid');
  const fileType = EXPORT_TYPES.find((type) => type === extension);
  const type = options.to ?? fileType;
  if (!type)
    throw new UsageError(
      `The output must end in .${EXPORT_TYPES.join(', .')}, or be a folder with a type given by --to.`,
    );
  if (fileType && fileType !== type)
    throw new UsageError(`The output ends in .${fileType}, but --to asks for ${type}.`);
  if (options.stems && type !== 'wav') throw new UsageError('Only a .wav can be split with --stems.');
  (fileType ? convertToFile : convertToFolder)(paths, type, options);
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('write a song as MIDI, VGM, WAV or the FM chip’s raw output')
    .argument('<songs...>', 'a song; with --to, any songs, banks, ROMs, folders and zips')
    .requiredOption('-o, --output <path>', 'a .mid, .vgm, .wav or .s16 file; with --to, a folder')
    .addOption(new Option('--to <type>', 'convert every song to this type').choices(EXPORT_TYPES));
  addInputOptions(command)
    .option('--loops <n>', 'passes of the loop (default: 1)', wholeNumber(1, MOST_LOOPS))
    .option('--frames <n>', 'exactly this many driver frames, loops unrolled', wholeNumber(1, MOST_FRAMES))
    .addOption(new Option('--device <id>', 'profile for .mid').choices(DEVICES.map(({ id }) => id)).default('gm'))
    .addOption(new Option('--chip <chip>', 'FM chip').choices(['ym2612', 'ym3438']).default('ym2612'))
    .option('--no-low-pass', 'leave the Model 1 filter out of a .wav')
    .option('--rate <hz>', 'sample rate of a .wav', wholeNumber(22_050, 192_000), DEFAULT_RATE)
    .option('--fade <seconds>', 'fade after the last pass of a looping .wav', wholeNumber(0, 60), DEFAULT_FADE_SECONDS)
    .option('--stems', 'one .wav for each channel')
    .action(convert);
}
