import { hashBytes } from '../basics/hash.ts';
import { analyse, type Timeline } from '../engine/timeline/analyse.ts';
import { isZip, unzip } from '../files/archive.ts';
import type { FileSet, NamedFile } from '../files/file-set.ts';
import { InputError, reading, sentenceOf } from '../files/input-error.ts';
import { checkFileSize, MAX_DROP_BYTES, MAX_FILE_BYTES, MAX_FILES, mebibytes } from '../files/limits.ts';
import { baseName, inListOrder } from '../files/paths.ts';
import { looksLikeText } from '../files/text.ts';
import { isBackup } from '../library/backup.ts';
import type { Album, AlbumEntry, OpenOptions, SongSource, VoiceEdits } from '../songs/format.ts';
import { openAlbum } from '../songs/open.ts';
import { readBank } from '../songs/score/banks.ts';
import type { Song, SongVoice } from '../songs/song.ts';
import { type Identity, identify } from './identify.ts';

/** A file whose size is known before it is read. */
export interface LazyFile {
  readonly path: string;
  readonly size: number;
  read(): Uint8Array;
}

/** One song or effect of a collection. */
export interface Item extends AlbumEntry {
  readonly path: string;
}

export interface Survey {
  readonly items: readonly Item[];
  /** The paths of sample banks, of patch files, and of the files that are nothing known. */
  readonly banks: readonly string[];
  readonly patches: readonly string[];
  readonly unknown: readonly string[];
  /** A sentence for each file that failed. */
  readonly failures: readonly string[];
}

export interface LoadedSong {
  readonly song: Song;
  readonly timeline: Timeline;
  /** The same for the same song in the same bytes, under any name. */
  readonly key: string;
  /** The song's file, then the side data that it read. */
  readonly paths: readonly string[];
}

export interface LoadedEffect extends Pick<LoadedSong, 'song' | 'paths'> {
  readonly item: Item;
}

/** What one drop may still come to. Small zips can unpack to far more than the drop seemed to hold. */
interface Room {
  bytes: number;
  files: number;
}

function claim(room: Room, files: readonly NamedFile[], name: string): void {
  room.bytes -= files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  room.files -= files.length;
  if (room.bytes >= 0 && room.files >= 0) return;
  const limit = room.bytes < 0 ? mebibytes(MAX_DROP_BYTES) : `${MAX_FILES} files`;
  throw new InputError(`unpacked, the drop passes the limit of ${limit} here, so it was left out`, name);
}

/** A backup goes where patch files go: to the library. */
function identifyDropped(source: SongSource, isOneOfMany: boolean): Identity {
  const { bytes } = source.file;
  return looksLikeText(bytes) && isBackup(bytes) ? { kind: 'patches' } : identify(source, isOneOfMany);
}

function findEntry(album: Album, { kind, number, path }: Item): AlbumEntry {
  const entry =
    album.entries.length === 1
      ? album.entries[0]
      : album.entries.find((entry) => entry.kind === kind && entry.number === number);
  if (!entry) throw new InputError(`it has no ${kind} ${number}`, baseName(path));
  return entry;
}

/** Files that were dropped together, with their zips unpacked: songs, and the side data that they look for. */
export class Collection {
  readonly #files: Map<string, Uint8Array>;
  /** Kept while the files stay the same, since a list of paths is indexed only once. */
  #paths: readonly string[] | null = null;

  /** It starts with the files of the earlier ones, which stay as they are. Of two with one path, the later is kept. */
  constructor(...earlier: readonly (Collection | undefined)[]) {
    this.#files = new Map(earlier.flatMap((collection) => (collection ? [...collection.#files] : [])));
  }

  /** Adds files, in place of any of the same path, and says what they are. One bad file does not stop the rest. */
  add(files: readonly LazyFile[]): Survey {
    if (files.length > MAX_FILES) throw new InputError(`That is more than the limit of ${MAX_FILES} files.`);
    const size = files.reduce((sum, file) => sum + (file.size > MAX_FILE_BYTES ? 0 : file.size), 0);
    if (size > MAX_DROP_BYTES)
      throw new InputError(`Together those files are over the limit of ${mebibytes(MAX_DROP_BYTES)}.`);
    const failures: string[] = [];
    const attempt = <T>(work: () => T[]): T[] => {
      try {
        return work();
      } catch (error) {
        failures.push(sentenceOf(error));
        return [];
      }
    };
    const room: Room = { bytes: MAX_DROP_BYTES, files: MAX_FILES };
    const paths = inListOrder(files.flatMap((file) => attempt(() => this.#take(file, room))));
    const beside = this.#fileSet();
    const found = { patches: [] as string[], bank: [] as string[], unknown: [] as string[] };
    const items = paths.flatMap((path) =>
      attempt((): Item[] => {
        const source = { file: this.file(path), beside, options: {} };
        const identity = identifyDropped(source, paths.length > 1);
        if (identity.kind === 'song')
          return identity.open().entries.map(({ title, kind, number }) => ({ title, kind, number, path }));
        found[identity.kind].push(path);
        return [];
      }),
    );
    return { items, banks: found.bank, patches: found.patches, unknown: found.unknown, failures };
  }

  file(path: string): NamedFile {
    return { path, bytes: this.#files.get(path) ?? new Uint8Array() };
  }

  load(item: Item, options: OpenOptions): LoadedSong {
    const paths = new Set([item.path]);
    const album = this.#open(item.path, options, paths);
    const entry = findEntry(album, item);
    const song = album.load(entry);
    const { bytes } = this.file(item.path);
    return {
      song,
      timeline: reading(baseName(item.path), () => analyse(song)),
      key: `${hashBytes(bytes).toString(16)}-${bytes.length}-${item.kind}-${item.number}`,
      paths: [...paths],
    };
  }

  /** Those that cannot be loaded are left out. */
  loadEffects(items: readonly Item[], options: OpenOptions): LoadedEffect[] {
    const opened = new Map<string, { album: Album; paths: Set<string> }>();
    const open = (path: string): { album: Album; paths: Set<string> } => {
      const paths = new Set([path]);
      return { album: this.#open(path, options, paths), paths };
    };
    return items.flatMap((item) => {
      try {
        const { album, paths } = opened.get(item.path) ?? open(item.path);
        opened.set(item.path, { album, paths });
        return [{ item, song: album.load(findEntry(album, item)), paths: [...paths] }];
      } catch {
        return [];
      }
    });
  }

  save(item: Item, options: OpenOptions, edits: VoiceEdits): Uint8Array {
    const album = this.#open(item.path, options);
    if (!album.save) throw new InputError('its format does not hold its own voices', baseName(item.path));
    return album.save(findEntry(album, item), edits);
  }

  loadBank(path: string): SongVoice[] {
    return readBank(this.file(path), this.#fileSet());
  }

  #open(path: string, options: OpenOptions, used?: Set<string>): Album {
    return openAlbum({ file: this.file(path), beside: this.#fileSet(used), options });
  }

  #fileSet(used?: Set<string>): FileSet {
    const read = (path: string): Uint8Array => {
      used?.add(path);
      return this.file(path).bytes;
    };
    this.#paths ??= [...this.#files.keys()];
    return { paths: this.#paths, read };
  }

  /** Returns the paths that it became. */
  #take(file: LazyFile, room: Room): string[] {
    const name = baseName(file.path);
    checkFileSize(file.size, name);
    // Once the drop is full, nothing more is unpacked.
    claim(room, [], name);
    const bytes = file.read();
    const files = isZip(bytes) ? reading(name, () => unzip({ path: file.path, bytes })) : [{ path: file.path, bytes }];
    if (files.length === 0) throw new InputError('the zip holds no files', name);
    claim(room, files, name);
    for (const { path, bytes } of files) this.#files.set(path, bytes);
    this.#paths = null;
    return files.map(({ path }) => path);
  }
}
