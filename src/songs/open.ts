import { fileSetOf, type NamedFile } from '../files/file-set.ts';
import { InputError, reading } from '../files/input-error.ts';
import { checkFileSize } from '../files/limits.ts';
import { baseName, extensionOf } from '../files/paths.ts';
import type { Album, OpenOptions, SongFormat, SongSource } from './format.ts';
import { SONG_FORMATS } from './formats.ts';

export function formatWithId(id: string): SongFormat | undefined {
  return SONG_FORMATS.find(({ ids }) => ids.includes(id));
}

/** The format that a file's content belongs to, if any. Where it would pass for two, the name decides. */
export function recogniseSong(source: SongSource): SongFormat | undefined {
  const named = isNamedAsSong(source.file.path) ? formatNamedBy(source.file.path) : undefined;
  if (named?.recognises(source)) return named;
  return SONG_FORMATS.find((format) => format !== named && format.recognises(source));
}

function formatNamedBy(path: string): SongFormat | undefined {
  const extension = extensionOf(path);
  return SONG_FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** Extensions that all sorts of files have, and so say nothing. */
const VAGUE_EXTENSIONS = ['', 'bin', 'asm', 's', 'md', 'dat', 'bnk', 'snd'];

/** Whether the extension alone says that this is meant to be a song. */
export function isNamedAsSong(path: string): boolean {
  return !VAGUE_EXTENSIONS.includes(extensionOf(path)) && formatNamedBy(path) !== undefined;
}

/** For a file among many: whether it is a song or is named as one, so that a fault in it is worth reporting. */
export function looksLikeSong(source: SongSource): boolean {
  const { path } = source.file;
  return (
    !isRipOriginal(path) && (isNamedAsSong(path) || reading(baseName(path), () => recogniseSong(source)) !== undefined)
  );
}

/** Rips keep the unpatched original of a song beside it, and no playlist wants both. */
export function isRipOriginal(path: string): boolean {
  return extensionOf(path) === 'org';
}

function chooseFormat(source: SongSource): SongFormat {
  const { file, options } = source;
  if (file.bytes.length === 0) throw new InputError('the file is empty');
  checkFileSize(file.bytes.length);
  const format =
    options.format === undefined ? (recogniseSong(source) ?? formatNamedBy(file.path)) : formatWithId(options.format);
  if (format) return format;
  throw new InputError(
    options.format === undefined
      ? 'it is not a song in any format that Megabridge reads'
      : `${options.format} is not a song format`,
  );
}

/** Opens a file of any song format. Every fault, also of a later `load` or `save`, names the file. */
export function openAlbum(source: SongSource): Album {
  const name = baseName(source.file.path);
  const album = reading(name, () => chooseFormat(source).open(source));
  const save = album.save?.bind(album);
  return {
    format: album.format,
    formatName: album.formatName,
    entries: album.entries,
    load: (entry) => reading(name, () => album.load(entry)),
    save: save && ((entry, edits) => reading(name, () => save(entry, edits))),
  };
}

/** `openAlbum` for files in memory. `beside` holds the side data: samples, envelopes, instrument lists, banks. */
export function openSongFile(file: NamedFile, options: OpenOptions = {}, beside: readonly NamedFile[] = []): Album {
  return openAlbum({ file, beside: fileSetOf([file, ...beside]), options });
}
