import type { NamedFile } from '../../files/file-set.ts';
import { InputError } from '../../files/input-error.ts';
import { baseName, safeFileName } from '../../files/paths.ts';
import { Collection, type Item, type LazyFile, type LoadedSong, type Survey } from '../../jobs/collection.ts';
import { type ExportOptions, exportSong } from '../../jobs/export-song.ts';
import { unsavedParts } from '../../library/editing/unsaved.ts';
import type { OpenOptions, VoiceEdits } from '../../songs/format.ts';
import type { Song, SongVoice } from '../../songs/song.ts';
import { answer, reportProgress } from './calls.ts';
import { zipInTurn } from './pack.ts';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** A file from the user's disk, or one that is already in memory. */
export type Offered = NamedFile | { readonly path: string; readonly blob: Blob };

/** A sound effect, ready to be fired. */
export interface Pad {
  readonly item: Item;
  readonly song: Song;
  /** What it takes to load it again. Effects of one file share its bytes. */
  readonly files: readonly NamedFile[];
}

const PROGRESS_STEP = 0.01;

const collections = new Map<number | undefined, Collection>();

function lazily(file: Offered): LazyFile {
  const { path } = file;
  if ('bytes' in file) return { path, size: file.bytes.length, read: () => file.bytes };
  const read = (): Uint8Array => {
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.blob));
    } catch {
      throw new InputError('the browser could not read it', baseName(path));
    }
  };
  return { path, size: file.blob.size, read };
}

function collection(id: number): Collection {
  const found = collections.get(id);
  if (!found) throw new InputError('Those files are no longer open; drop them again.');
  return found;
}

function filesOf(id: number, paths: readonly string[]): NamedFile[] {
  return paths.map((path) => collection(id).file(path));
}

/** Parsing and exports run here, so that neither ever holds up a key or the page. */
const calls = {
  /** Makes collection `id` from these files, over those of earlier ones. */
  collect(id: number, files: readonly Offered[], earlier: readonly (number | undefined)[]): Survey {
    const made = new Collection(...earlier.map((each) => collections.get(each)));
    collections.set(id, made);
    return made.add(files.map(lazily));
  },
  forgetAllBut(ids: readonly (number | undefined)[]): void {
    for (const id of collections.keys()) if (!ids.includes(id)) collections.delete(id);
  },
  files: filesOf,
  /** A sentence for each of these files, which nothing has recognised. */
  refusals: (id: number, paths: readonly string[]): string[] =>
    paths.map((path) => {
      const isEmpty = collection(id).file(path).bytes.length === 0;
      const cause = isEmpty
        ? 'the file is empty'
        : 'it is not a song, patch or bank in any format that Megabridge reads';
      return new InputError(cause, baseName(path)).message;
    }),
  load: (id: number, item: Item, options: OpenOptions): LoadedSong => collection(id).load(item, options),
  loadEffects: (id: number, items: readonly Item[], options: OpenOptions): Pad[] =>
    collection(id)
      .loadEffects(items, options)
      .map(({ item, song, paths }) => ({ item, song, files: filesOf(id, paths) })),
  loadBank: (id: number, path: string): SongVoice[] => collection(id).loadBank(path),
  /** The losses are found by opening the saved file, so they are true of any format. */
  save(id: number, item: Item, options: OpenOptions, edits: VoiceEdits): { bytes: Uint8Array; losses: string[] } {
    const bytes = collection(id).save(item, options, edits);
    const saved = new Collection(collection(id));
    saved.add([lazily({ path: item.path, bytes })]);
    const { voices } = saved.load(item, options).song;
    const losses = [...edits].flatMap(([index, edit]) => {
      const parts = unsavedParts(edit, voices[index]?.voice);
      return parts.length === 0 ? [] : `the ${new Intl.ListFormat('en-GB').format(parts)} of ${voices[index]?.label}`;
    });
    return { bytes, losses };
  },
  /** One file, or a zip of several. As a blob, because the page need not copy that. */
  export(song: Song, options: ExportOptions): { blob: Blob; extension: string } {
    let told = 0;
    const progress = (share: number): void => {
      if (share < told + PROGRESS_STEP) return;
      told = share;
      reportProgress(share);
    };
    function* files(): Generator<NamedFile> {
      for (const { suffix, bytes } of exportSong(song, options, progress))
        yield { path: `${safeFileName(song.title)}${suffix}.${options.type}`, bytes };
    }
    if (options.stems) return { blob: zipInTurn(files()), extension: 'zip' };
    const [{ bytes }] = files();
    return { blob: new Blob([bytes as BlobPart]), extension: options.type };
  },
};

export type SongCalls = typeof calls;

answer(calls);
