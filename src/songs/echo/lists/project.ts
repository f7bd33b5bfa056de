import { type FileSet, fileAt, findFile, rationed } from '../../../files/file-set.ts';
import { baseName, folderOf } from '../../../files/paths.ts';
import { decodeText } from '../../../files/text.ts';
import type { ListEntry } from './pointer-list.ts';

const MAX_TEXT_BYTES = 2 << 20;
/** Bounds the search in a huge drop. The nearest files are read first. */
const MAX_TEXT_BYTES_IN_ALL = 24 << 20;
const MAX_TEXTS = 4000;
/** A text that is too large is read but not searched, and so counts for this share of its size. */
const UNSEARCHED_SHARE = 1 / 8;
/** Of all the lists that are weighed. */
const MAX_INSTRUMENT_BYTES = 64 << 20;

/** The files around a stream, read as a game's source tree. */
export class Project {
  readonly paths: readonly string[];
  /** The same files, for reading what lists name. */
  readonly instruments: FileSet;
  readonly #files: FileSet;
  readonly #home: string;
  readonly #texts = new Map<string, string>();
  readonly #namesakes = new Map<string, Uint8Array | undefined>();
  #bytesRead = 0;

  /** Of files that share a name, the one nearest to `home` is taken. */
  constructor(files: FileSet, home: string) {
    this.paths = files.paths;
    this.instruments = rationed(files, MAX_INSTRUMENT_BYTES);
    this.#files = files;
    this.#home = home;
  }

  /** Empty for a file that is too large, or once the search has read its fill. */
  text(path: string): string {
    const known = this.#texts.get(path);
    if (known !== undefined) return known;
    if (this.#bytesRead > MAX_TEXT_BYTES_IN_ALL || this.#texts.size > MAX_TEXTS) return '';
    const bytes = this.#files.read(path);
    const isSearched = bytes.length <= MAX_TEXT_BYTES;
    const text = isSearched ? decodeText(bytes) : '';
    this.#bytesRead += bytes.length * (isSearched ? 1 : UNSEARCHED_SHARE);
    this.#texts.set(path, text);
    return text;
  }

  /** The file that the text at `from` names. Assemblers count paths from where they run, some folder above. */
  include(from: string, path: string): ListEntry {
    const name = baseName(path);
    for (let folder = folderOf(from); ; folder = folderOf(folder)) {
      const file = fileAt(this.instruments, folder, path);
      if (file || folder === '') return { name, bytes: file?.bytes ?? this.#namesake(name) };
    }
  }

  /** For a file that has lost its folder. */
  #namesake(name: string): Uint8Array | undefined {
    const key = name.toLowerCase();
    if (!this.#namesakes.has(key)) this.#namesakes.set(key, findFile(this.instruments, this.#home, name)?.bytes);
    return this.#namesakes.get(key);
  }
}
