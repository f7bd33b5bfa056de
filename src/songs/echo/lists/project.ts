import { type FileSet, fileAt, findFile } from '../../../files/file-set.ts';
import { baseName, folderOf } from '../../../files/paths.ts';
import { decodeText } from '../../../files/text.ts';
import type { ListEntry } from './pointer-list.ts';

const MAX_TEXT_BYTES = 2 << 20;
/** Bounds the search in a huge drop. The nearest files are read first. */
const MAX_TEXT_BYTES_IN_ALL = 24 << 20;
const MAX_TEXTS = 4000;

/** The files around a stream, read as a game's source tree. */
export class Project {
  readonly files: FileSet;
  readonly #texts = new Map<string, string>();
  #bytesRead = 0;

  constructor(files: FileSet) {
    this.files = files;
  }

  /** Empty for a file that is too large, or once the search has read its fill. */
  text(path: string): string {
    const known = this.#texts.get(path);
    if (known !== undefined) return known;
    if (this.#bytesRead > MAX_TEXT_BYTES_IN_ALL || this.#texts.size > MAX_TEXTS) return '';
    const bytes = this.files.read(path);
    const text = bytes.length > MAX_TEXT_BYTES ? '' : decodeText(bytes);
    this.#bytesRead += Math.min(bytes.length, MAX_TEXT_BYTES);
    this.#texts.set(path, text);
    return text;
  }

  /** The file that the text at `from` names. Assemblers count paths from where they run, some folder above. */
  include(from: string, path: string): ListEntry {
    const name = baseName(path);
    for (let folder = folderOf(from); folder !== ''; folder = folderOf(folder)) {
      const file = fileAt(this.files, folder, path);
      if (file) return { name, bytes: file.bytes };
    }
    return { name, bytes: (fileAt(this.files, '', path) ?? findFile(this.files, folderOf(from), path))?.bytes };
  }
}
