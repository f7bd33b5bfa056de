import { findFile } from '../../../files/file-set.ts';
import { InputError } from '../../../files/input-error.ts';
import { mebibytes } from '../../../files/limits.ts';
import { baseName, extensionOf, folderOf } from '../../../files/paths.ts';
import { decodeText } from '../../../files/text.ts';
import type { SongSource } from '../../format.ts';
import { definesLabel, type Line, MAX_SOURCE_BYTES, readLines } from './lines.ts';

const MAX_INCLUDED_FILES = 64;
/** The search for a label ends here. The disassemblies' largest folders have 170 files, and about 1 MiB. */
const MAX_FILES_SEARCHED = 512;
const MAX_BYTES_SEARCHED = 8 * MAX_SOURCE_BYTES;

/** The sources that a song draws on: those that it includes, and those beside it that have a label which it lacks. */
export class OtherFiles {
  readonly #source: SongSource;
  readonly #included = new Map<string, readonly Line[]>();
  #includedBytes = 0;

  constructor(source: SongSource) {
    this.#source = source;
  }

  /** Assemblers count a path from where they run, which we cannot know; so failing all else the nearest namesake is taken. */
  included(path: string, from: Line): readonly Line[] {
    const folder = folderOf(from.file ?? this.#source.file.path);
    const key = `${folder}\n${path}`;
    const lines = this.#included.get(key) ?? this.#readIncluded(folder, path);
    this.#included.set(key, lines);
    return lines;
  }

  defining(label: string): readonly Line[] | undefined {
    const { file, beside } = this.#source;
    const isNeighbour = (path: string): boolean =>
      path !== file.path && folderOf(path) === folderOf(file.path) && extensionOf(path) === 'asm';
    let searched = 0;
    for (const path of beside.paths.filter(isNeighbour).slice(0, MAX_FILES_SEARCHED)) {
      const bytes = beside.read(path);
      const text = bytes.length <= MAX_SOURCE_BYTES ? decodeText(bytes) : '';
      if (definesLabel(text, label)) return readLines(text, path);
      searched += bytes.length;
      if (searched > MAX_BYTES_SEARCHED) break;
    }
    return undefined;
  }

  #readIncluded(folder: string, path: string): Line[] {
    const file = findFile(this.#source.beside, folder, path);
    if (!file) throw new InputError(`the included file "${baseName(path).slice(0, 60)}" did not come with the song`);
    this.#includedBytes += file.bytes.length;
    if (this.#includedBytes > MAX_SOURCE_BYTES || this.#included.size === MAX_INCLUDED_FILES) {
      const limit = `${MAX_INCLUDED_FILES} files and ${mebibytes(MAX_SOURCE_BYTES)}`;
      throw new InputError(`what the song includes passes the limit of ${limit}`);
    }
    return readLines(decodeText(file.bytes), file.path);
  }
}
