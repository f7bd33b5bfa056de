import { fileSetOf, type NamedFile } from '../files/file-set.ts';
import { InputError, reading } from '../files/input-error.ts';
import { checkFileSize } from '../files/limits.ts';
import { baseName, extensionOf } from '../files/paths.ts';
import type { Album, OpenOptions, SongFormat, SongSource } from './format.ts';
import { SONG_FORMATS } from './formats.ts';

export function formatWithId(id: string): SongFormat | undefined {
  return SONG_FORMATS.find(({ ids }) => ids.includes(id));
}

/** Extensions that all sorts of files have, and so say nothing. */
const VAGUE_EXTENSIONS = ['', 'bin', 'asm', 's', 'md', 'dat', 'bnk', 'snd'];

function formatWithExtension(extension: string): SongFormat | undefined {
  return SONG_FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** The format of a file whose extension alone says that it is meant to be a song. */
export function songFormatNamedBy(path: string): SongFormat | undefined {
  const extension = extensionOf(path);
  return VAGUE_EXTENSIONS.includes(extension) ? undefined : formatWithExtension(extension);
}

/** The format that a file's content belongs to, if any. Where it would pass for two, the name decides. */
export function recogniseSong(source: SongSource): SongFormat | undefined {
  const named = songFormatNamedBy(source.file.path);
  if (named?.recognises(source)) return named;
  return SONG_FORMATS.find((format) => format !== named && format.recognises(source));
}

function chooseFormat(source: SongSource): SongFormat {
  const id = source.options.format;
  const format =
    id === undefined ? (recogniseSong(source) ?? formatWithExtension(extensionOf(source.file.path))) : formatWithId(id);
  if (format) return format;
  throw new InputError(
    id === undefined ? 'it is not a song in any format that Megabridge reads' : `${id} is not a song format`,
  );
}

/** Opens a file of any song format, or of the one already found. Every fault, also of a later `load` or `save`, names the file. */
export function openAlbum(source: SongSource, format?: SongFormat): Album {
  const { path, bytes } = source.file;
  const name = baseName(path);
  const album = reading(name, () => {
    if (bytes.length === 0) throw new InputError('the file is empty');
    checkFileSize(bytes.length);
    return (format ?? chooseFormat(source)).open(source);
  });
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
