import { type FileSet, type NamedFile, nearestFirst, rationed } from '../../files/file-set.ts';
import { InputError, reading } from '../../files/input-error.ts';
import { baseName, extensionOf, folderOf, normalisePath, stemOf } from '../../files/paths.ts';

/** Among this few files, one with the wrong extension is worth a look. */
const SMALL_DROP = 24;
/** What one search reads. A large game has a few hundred banks. */
const MAX_CANDIDATES = 1000;
const MAX_SEARCH_BYTES = 128 * 1024 * 1024;

/** Where a song's or bank's companions are looked for. */
export interface Surroundings {
  readonly file: NamedFile;
  readonly beside: FileSet;
  readonly options?: { readonly assets?: string };
}

export function isNamesake(a: string, b: string): boolean {
  return stemOf(a).toLowerCase() === stemOf(b).toLowerCase();
}

/** Whether the user pointed to this file, or to a folder that holds it. */
export function isNamed({ options }: Surroundings, path: string): boolean {
  return options?.assets !== undefined && `${path}/`.startsWith(`${normalisePath(options.assets)}/`);
}

/**
 * The files that may be a bank or map for this one, the likeliest first: those that `assets` names, those of
 * the same name, then the nearest. Each is read only when it is reached.
 */
export function* sideFiles(surroundings: Surroundings, extensions: readonly string[]): Generator<NamedFile> {
  const { file, beside, options } = surroundings;
  const own = normalisePath(file.path);
  const likely = (path: string): boolean =>
    beside.paths.length <= SMALL_DROP ||
    extensions.includes(extensionOf(path)) ||
    isNamesake(path, own) ||
    path === options?.assets;
  const rank = (path: string): number => 2 * Number(isNamed(surroundings, path)) + Number(isNamesake(path, own));
  const paths = nearestFirst(
    beside.paths.filter((path) => path !== own && likely(path)),
    folderOf(own),
  ).sort((a, b) => rank(b) - rank(a));
  const files = rationed(beside, MAX_SEARCH_BYTES);
  for (const path of paths.slice(0, MAX_CANDIDATES)) yield { path, bytes: files.read(path) };
}

/** Reads a side file. If it is damaged the song still plays: the fault becomes a warning, and the result undefined. */
export function tolerating<T>(file: NamedFile, warnings: Set<string>, read: () => T): T | undefined {
  try {
    return reading(baseName(file.path), read);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.add(error.message);
    return undefined;
  }
}
