import { baseName, folderOf, joinPath, normalisePath } from './paths.ts';

/** A file in memory. `path` has forward slashes, and is a bare name when no folder is known. */
export interface NamedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** The files that came with a song: a drop, a zip, or what lies around it on disk. Read on need. */
export interface FileSet {
  readonly paths: readonly string[];
  read(path: string): Uint8Array;
}

export function fileSetOf(files: readonly NamedFile[]): FileSet {
  const byPath = new Map(files.map(({ path, bytes }) => [normalisePath(path), bytes]));
  return { paths: [...byPath.keys()], read: (path) => byPath.get(path) ?? new Uint8Array() };
}

/** The files of both. Where they share a path, the first's is read. */
export function bothSets(first: FileSet, second: FileSet): FileSet {
  const own = new Set(first.paths);
  const paths = [...first.paths, ...second.paths.filter((path) => !own.has(path))];
  return { paths, read: (path) => (own.has(path) ? first : second).read(path) };
}

/** The same files, each read once. Past `mostBytes` in all the rest are empty, however many a list names. */
export function rationed(files: FileSet, mostBytes: number): FileSet {
  const known = new Map<string, Uint8Array>();
  let left = mostBytes;
  const read = (path: string): Uint8Array => {
    if (!known.has(path) && left > 0) {
      const bytes = files.read(path);
      known.set(path, bytes);
      left -= bytes.length;
    }
    return known.get(path) ?? new Uint8Array();
  };
  return { paths: files.paths, read };
}

/** A list of paths by their lower-case forms. Of those that differ only in case, `byPath` has the first. */
interface Index {
  readonly byPath: Map<string, string>;
  readonly byName: Map<string, string[]>;
}

const indexes = new WeakMap<FileSet['paths'], Index>();

function indexOf({ paths }: FileSet): Index {
  const known = indexes.get(paths);
  if (known) return known;
  const index: Index = { byPath: new Map(), byName: new Map() };
  for (const path of paths) {
    const lower = path.toLowerCase();
    if (!index.byPath.has(lower)) index.byPath.set(lower, path);
    const namesakes = index.byName.get(baseName(lower));
    if (namesakes) namesakes.push(path);
    else index.byName.set(baseName(lower), [path]);
  }
  indexes.set(paths, index);
  return index;
}

function fileOf(files: FileSet, path: string | undefined): NamedFile | undefined {
  return path === undefined ? undefined : { path, bytes: files.read(path) };
}

/** The file at `path` from `folder`, in any letter case and with either slash. */
export function fileAt(files: FileSet, folder: string, path: string): NamedFile | undefined {
  const { byPath, byName } = indexOf(files);
  if (!byName.has(baseName(path).toLowerCase())) return undefined;
  return fileOf(files, byPath.get(joinPath(folder, path).toLowerCase()));
}

/** As `fileAt`; but where folders were lost on the way, the namesake nearest to `folder`. */
export function findFile(files: FileSet, folder: string, path: string): NamedFile | undefined {
  const namesakes = indexOf(files).byName.get(baseName(path).toLowerCase());
  return namesakes && (fileAt(files, folder, path) ?? fileOf(files, nearestFirst(namesakes, folder)[0]));
}

function sharedDepth(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((part, index) => part !== b[index]);
  return differing < 0 ? a.length : differing;
}

/** Sorts paths by how many folders lie between them and `folder`, then by name. */
export function nearestFirst(paths: readonly string[], folder: string): string[] {
  const here = folder.split('/').filter(Boolean);
  const distance = (path: string): number => {
    const there = folderOf(path).split('/').filter(Boolean);
    return here.length + there.length - 2 * sharedDepth(here, there);
  };
  return paths
    .map((path) => ({ path, distance: distance(path) }))
    .sort((a, b) => a.distance - b.distance || (a.path < b.path ? -1 : 1))
    .map(({ path }) => path);
}
