import { type Command, Option } from 'commander';
import type { FmChip } from '../chips/console.ts';
import { InputError } from '../files/input-error.ts';
import { baseName, extensionOf, folderOf, stemOf } from '../files/paths.ts';
import { DEFAULT_FADE_SECONDS, DEFAULT_RATE, EXPORT_TYPES, type ExportType, exportSong } from '../jobs/export-song.ts';
import { DEVICES } from '../midi/devices/table.ts';
import type { Album, AlbumEntry } from '../songs/format.ts';
import { looksLikeSong, openAlbum } from '../songs/open.ts';
import { addInputOptions, chooseEntry, type Input, type InputOptions, listInputs, wholeNumber } from './input.ts';
import { fail, OutputWriter, print, UsageError, warn } from './output.ts';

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

function isExportType(extension: string): extension is ExportType {
  return (EXPORT_TYPES as readonly string[]).includes(extension);
}

/** The files of one entry: one, or one for each channel. */
function* convertEntry(
  input: Input,
  album: Album,
  entry: AlbumEntry,
  type: ExportType,
  options: ConvertOptions,
): Generator<{ suffix: string; bytes: Uint8Array }> {
  const name = baseName(input.path);
  const song = album.load(entry);
  for (const warning of song.warnings) warn(`${name}: ${warning}`);
  const { loops, frames, device, chip, lowPass, rate, fade, stems } = options;
  yield* exportSong(song, {
    type,
    extent: { loops, frames },
    device,
    chip,
    lowPass,
    rate,
    fade,
    stems,
  });
}

function convertOne(inputs: readonly Input[], type: ExportType, options: ConvertOptions): void {
  const songs = inputs.filter((input) => input.within === null || looksLikeSong(input.read()));
  if (songs.length !== 1)
    throw new UsageError('To convert several songs, give a folder as the output and a type with --to.');
  const [input] = songs;
  const album = openAlbum(input.read());
  const writer = new OutputWriter(inputs.map(({ path }) => path));
  for (const { suffix, bytes } of convertEntry(input, album, chooseEntry(album, input.path, options), type, options)) {
    writer.write(
      options.output.replace(/\.\w+$/, (extension) => suffix + extension),
      bytes,
    );
  }
}

function namesOf(input: Input, album: Album, entry: AlbumEntry, isOnlyInput: boolean): string[] {
  const folders = folderOf(input.within ?? '')
    .split('/')
    .filter(Boolean);
  if (album.entries.length === 1) return [...folders, stemOf(input.path)];
  const name = `${entry.kind === 'effect' ? 'sfx ' : ''}${String(entry.number).padStart(2, '0')} ${entry.title}`;
  return isOnlyInput ? [name] : [...folders, stemOf(input.path), name];
}

function attempt(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    fail(error);
  }
}

function convertAll(inputs: readonly Input[], type: ExportType, options: ConvertOptions): void {
  const writer = new OutputWriter(inputs.map(({ path }) => path));
  const convertAlbum = (input: Input, album: Album): void => {
    const all = album.entries.filter(({ kind }) => !options.sfx || kind === 'effect');
    for (const entry of options.song === undefined ? all : [chooseEntry(album, input.path, options)]) {
      const names = namesOf(input, album, entry, inputs.length === 1);
      attempt(() => {
        for (const { suffix, bytes } of convertEntry(input, album, entry, type, options)) {
          print(writer.writeInto(options.output, names.with(-1, names.at(-1) + suffix), type, bytes));
        }
      });
    }
  };
  let found = false;
  for (const input of inputs) {
    attempt(() => {
      const source = input.read();
      if (input.within !== null && !looksLikeSong(source)) return;
      found = true;
      convertAlbum(input, openAlbum(source));
    });
  }
  if (!found) throw new InputError('No song was found to convert.');
}

function convert(paths: string[], options: ConvertOptions): void {
  const extension = extensionOf(options.output).replace('midi', 'mid');
  if (!isExportType(extension) && options.to === undefined) {
    throw new UsageError(
      `The output must end in .${EXPORT_TYPES.join(', .')}, or be a folder with a type given by --to.`,
    );
  }
  if (isExportType(extension) && (options.to ?? extension) !== extension) {
    throw new UsageError(`The output ends in .${extension}, but --to asks for ${options.to}.`);
  }
  const inputs = paths.flatMap((path) => listInputs(path, options));
  if (isExportType(extension)) convertOne(inputs, extension, options);
  else if (options.to) convertAll(inputs, options.to, options);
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
