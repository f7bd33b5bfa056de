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

const pathsByName = new WeakMap<FileSet, Map<string, string[]>>();

function pathsNamed(files: FileSet, name: string): readonly string[] {
  let index = pathsByName.get(files);
  if (!index) {
    index = new Map();
    for (const path of files.paths) {
      const key = baseName(path).toLowerCase();
      const namesakes = index.get(key);
      if (namesakes) namesakes.push(path);
      else index.set(key, [path]);
    }
    pathsByName.set(files, index);
  }
  return index.get(name.toLowerCase()) ?? [];
}

function sharedDepth(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((part, index) => part !== b[index]);
  return differing < 0 ? a.length : differing;
}

/** The file at `path` from `folder`, in any letter case and with either slash. */
export function fileAt(files: FileSet, folder: string, path: string): NamedFile | undefined {
  const wanted = joinPath(folder, path).toLowerCase();
  const found = pathsNamed(files, baseName(path)).find((candidate) => candidate.toLowerCase() === wanted);
  return found === undefined ? undefined : { path: found, bytes: files.read(found) };
}

/** As `fileAt`; but where folders were lost on the way, the namesake nearest to `folder`. */
export function findFile(files: FileSet, folder: string, path: string): NamedFile | undefined {
  const [nearest] = nearestFirst(pathsNamed(files, baseName(path)), folder);
  return (
    fileAt(files, folder, path) ?? (nearest === undefined ? undefined : { path: nearest, bytes: files.read(nearest) })
  );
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
