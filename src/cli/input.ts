import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Region } from '../chips/console.ts';
import { isZip, unzip } from '../files/archive.ts';
import { bothSets, fileSetOf } from '../files/file-set.ts';
import { InputError, reading } from '../files/input-error.ts';
import { baseName, extensionOf, folderOf } from '../files/paths.ts';
import type { Album, AlbumEntry, OpenOptions, SongSource } from '../songs/format.ts';
import { SONG_FORMATS } from '../songs/formats.ts';
import { songFormatNamedBy } from '../songs/open.ts';
import { PATCH_FORMATS } from '../voices/patch-formats.ts';
import { absolute, filesAround, isFolder, listFolder, readFile } from './disk.ts';

/** The options that say how to read a file, which `inspect`, `convert` and `patches` share. */
export interface InputOptions {
  readonly format?: string;
  readonly base?: number;
  readonly assets?: string;
  readonly song?: number;
  readonly sfx?: boolean;
  readonly region?: Region;
}

/** A file to read. Reading is put off, so that one bad file of many does not stop the rest. */
export interface Input {
  readonly path: string;
  /** Its path within the folder or zip that the user named, or null if the user named the file itself. */
  readonly within: string | null;
  read(): SongSource;
}

/** Parses an option's value: decimal, or hex as `0x8000`, `$8000` or `8000h`. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const [, prefixed, suffixed, decimal] = /^(?:(?:0x|\$)([\da-f]+)|([\da-f]+)h|(\d+))$/i.exec(text) ?? [];
    const value = decimal === undefined ? Number.parseInt(prefixed ?? suffixed, 16) : Number(decimal);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It takes a whole number from ${min} to ${max}.`);
  };
}

function formatId(text: string): string {
  const ids = [...new Set([...SONG_FORMATS.flatMap(({ ids }) => ids), ...PATCH_FORMATS.map(({ id }) => id)])];
  if (ids.includes(text.toLowerCase())) return text.toLowerCase();
  throw new InvalidArgumentError(`The formats are ${ids.join(', ')}.`);
}

export function addInputOptions(command: Command): Command {
  return command
    .option('--format <id>', 'the format, in place of detection', formatId)
    .option('--base <address>', 'load address of a Z80 song, such as 0x8000', wholeNumber(0, 0xffff))
    .option('--assets <path>', 'side data: a folder, or Echo’s instrument list (default: what lies beside the song)')
    .option('--song <n>', 'entry of a bank or ROM, from 0', wholeNumber(0, 0xffff))
    .option('--sfx', 'the file or entry is a sound effect')
    .addOption(new Option('--region <region>', 'console clock (default: ntsc)').choices(['ntsc', 'pal']));
}

function openOptions({ format, base, sfx, region, assets }: InputOptions): OpenOptions {
  return { format, base, sfx, region, assets: assets === undefined ? undefined : absolute(assets) };
}

function assetFolders({ assets }: InputOptions): string[] {
  if (assets === undefined) return [];
  return [isFolder(assets) ? absolute(assets) : folderOf(absolute(assets))];
}

/** One file, with what lies around it on disk. */
export function readSource(path: string, options: InputOptions): SongSource {
  const file = readFile(path);
  const extension = songFormatNamedBy(path) ? extensionOf(path) : undefined;
  const beside = filesAround([...assetFolders(options), folderOf(file.path)], extension);
  return { file, beside, options: openOptions(options) };
}

/** The file at `path`, or all the files of the folder or zip there. */
export function listInputs(path: string, options: InputOptions): Input[] {
  if (isFolder(path)) {
    const paths = listFolder(path).sort();
    const [song = ''] = paths.filter(songFormatNamedBy);
    const around = filesAround([...assetFolders(options), absolute(path)], extensionOf(song) || undefined);
    const beside = bothSets({ paths, read: around.read }, around);
    return paths.map((inner) => ({
      path: inner,
      within: inner.slice(absolute(path).length + 1),
      read: () => ({ file: readFile(inner), beside, options: openOptions(options) }),
    }));
  }
  const source = readSource(path, options);
  if (!isZip(source.file.bytes)) return [{ path: source.file.path, within: null, read: () => source }];
  const files = reading(baseName(path), () => unzip(source.file)).sort((a, b) => (a.path < b.path ? -1 : 1));
  const beside = options.assets === undefined ? fileSetOf(files) : bothSets(fileSetOf(files), source.beside);
  return files.map((file) => ({
    path: file.path,
    within: file.path.slice(source.file.path.length + 1),
    read: () => ({ file, beside, options: source.options }),
  }));
}

/** The entry that `--song` and `--sfx` name; without them, the first. */
export function chooseEntry(album: Album, path: string, { song, sfx }: InputOptions): AlbumEntry {
  const ofKind = album.entries.filter(({ kind }) => kind === (sfx ? 'effect' : 'music'));
  const entries = ofKind.length === 0 && (!sfx || album.entries.length === 1) ? album.entries : ofKind;
  const entry = song === undefined ? entries[0] : entries.find(({ number }) => number === song);
  if (entry) return entry;
  const what = sfx ? 'effect' : 'song';
  const cause =
    entries.length === 0
      ? 'it has no sound effects'
      : `it has no ${what} ${song}; the last is ${entries.at(-1)?.number}`;
  throw new InputError(cause, baseName(path));
}

/** The entry that `--song` names; without it, all the effects for `--sfx`, or else everything. */
export function chooseEntries(album: Album, path: string, options: InputOptions): readonly AlbumEntry[] {
  if (options.song === undefined && !options.sfx) return album.entries;
  const chosen = chooseEntry(album, path, options);
  return options.song === undefined ? album.entries.filter(({ kind }) => kind === chosen.kind) : [chosen];
}
