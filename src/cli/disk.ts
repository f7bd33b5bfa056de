import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isClutter } from '../files/archive.ts';
import type { FileSet, NamedFile } from '../files/file-set.ts';
import { InputError } from '../files/input-error.ts';
import { checkFileSize, MAX_FILES } from '../files/limits.ts';
import { baseName, extensionOf, folderOf, joinPath, normalisePath } from '../files/paths.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'its name is too long',
};

/** How many folders down side data is looked for, and how many files that search may list. */
const SIDE_DATA_DEPTH = 3;
const SIDE_DATA_FILES = 20_000;
const DEEPEST_FOLDER = 32;
/** A game's source keeps its songs up to this many folders down, and its instrument list anywhere. */
const PROJECT_LEVELS_UP = 3;
const PROJECT_DEPTH = 5;
const PROJECT_MARK = /^(src|src-\w+|inc|makefile)$/i;

/** Runs a file-system call, and turns its error code into a sentence that names the path. */
export function onDisk<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(CAUSES[code] ?? `the system reports ${code}`, path);
  }
}

export function absolute(path: string): string {
  return normalisePath(resolve(path));
}

export function isFolder(path: string): boolean {
  return onDisk(path, () => statSync(path).isDirectory());
}

export function readFile(path: string): NamedFile {
  return onDisk(path, () => {
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a plain file', path);
    checkFileSize(stats.size, baseName(path));
    const buffer = readFileSync(path);
    return { path: absolute(path), bytes: new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length) };
  });
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder || '/', { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Files under `root`, shallowest first. Links to folders are not followed, so the walk ends. */
function listFiles(root: string, depth: number, most: number): string[] {
  const files: string[] = [];
  let folders = [root];
  let seen = 0;
  for (let level = 0; level <= depth; level++) {
    const deeper: string[] = [];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        if (++seen > most) return files;
        const path = joinPath(folder || '/', entry.name);
        if (!entry.isDirectory()) files.push(path);
        else if (!entry.name.startsWith('.') && entry.name !== 'node_modules') deeper.push(path);
      }
    }
    folders = deeper;
  }
  return files;
}

/** Every file of a folder that the user named. */
export function listFolder(folder: string): string[] {
  const paths = listFiles(absolute(folder), DEEPEST_FOLDER, 2 * MAX_FILES).filter((path) => !isClutter(path));
  if (paths.length > MAX_FILES) throw new InputError(`it holds more than the limit of ${MAX_FILES} files`, folder);
  return paths;
}

/** Side data that cannot be read counts as empty, and the song says what it misses. */
function readQuietly(path: string): Uint8Array {
  try {
    return readFile(path).bytes;
  } catch {
    return new Uint8Array();
  }
}

/** The root of the source tree that `folder` lies in, if it does. */
function projectAround(folder: string): string | undefined {
  let root = folder;
  for (let level = 0; level < PROJECT_LEVELS_UP; level++) {
    root = folderOf(root);
    if (root !== '' && entriesOf(root).some(({ name }) => PROJECT_MARK.test(name))) return root;
  }
  return undefined;
}

/** The parent's files and folders. One that has songs of this kind itself is another game's, and is left out. */
function listParent(folder: string, songExtension: string | undefined): string[] {
  const parent = folderOf(folder);
  const paths = listFiles(parent, SIDE_DATA_DEPTH - 1, SIDE_DATA_FILES);
  const branchOf = (path: string): string => path.slice(parent.length + 1).split('/', 1)[0];
  const songs = paths.filter((path) => folderOf(path) !== parent && extensionOf(path) === songExtension);
  const otherGames = new Set(songs.map(branchOf));
  return paths.filter((path) => !otherGames.has(branchOf(path)));
}

function listAround(folder: string, songExtension: string | undefined): string[] {
  // Of all side data, only Echo's lies in a game's source.
  const project = songExtension === 'esf' ? projectAround(folder) : undefined;
  return [
    ...listFiles(folder, SIDE_DATA_DEPTH, SIDE_DATA_FILES),
    ...listParent(folder, songExtension),
    ...listFiles(project ?? folderOf(folderOf(folder)), project ? PROJECT_DEPTH : 0, SIDE_DATA_FILES),
  ];
}

/** What lies in, under and just above these folders. Nothing is listed until a format asks. */
export function filesAround(folders: readonly string[], songExtension?: string): FileSet {
  let paths: string[] | undefined;
  return {
    get paths(): readonly string[] {
      paths ??= [...new Set([...new Set(folders)].flatMap((folder) => listAround(folder, songExtension)))];
      return paths;
    },
    read: readQuietly,
  };
}
