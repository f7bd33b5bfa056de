import type { Region } from '../chips/console.ts';
import type { FileSet, NamedFile } from '../files/file-set.ts';
import type { ChipVoice } from '../voices/voice.ts';
import type { Song, SongKind } from './song.ts';

export interface OpenOptions {
  /** A format ID, in place of detection. */
  readonly format?: string;
  /** The load address of a Z80 song. */
  readonly base?: number;
  /** A lone file is a sound effect. */
  readonly sfx?: boolean;
  /** NTSC, unless the file itself says otherwise. */
  readonly region?: Region;
  /** The folder or list file that holds side data, as a path in `beside`. Default: what lies nearest the song. */
  readonly assets?: string;
  /** The user's answers to the song's `choices`, by ID. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What the user put in the song's `slots`, by ID. */
  readonly assigned?: Readonly<Record<string, NamedFile | ChipVoice>>;
}

export interface SongSource {
  readonly file: NamedFile;
  /** Where side data is looked for. `file.path` says where the song lies among these. */
  readonly beside: FileSet;
  readonly options: OpenOptions;
}

export interface AlbumEntry {
  readonly title: string;
  readonly kind: SongKind;
  /** What `--song` calls it, among the entries of its kind. */
  readonly number: number;
}

/** Edited voices, by their index in the song. */
export type VoiceEdits = ReadonlyMap<number, ChipVoice>;

/** The songs of one file: one for a lone song, many for a bank or ROM. Listing is cheap; `load` does the work. */
export interface Album {
  readonly format: string;
  readonly formatName: string;
  /** Never empty. */
  readonly entries: readonly AlbumEntry[];
  load(entry: AlbumEntry): Song;
  /** The whole file again, with only the edited voices changed. For songs that are `savable`. */
  save?(entry: AlbumEntry, edits: VoiceEdits): Uint8Array;
}

/** A family of song files. Its faults are `InputError`s. */
export interface SongFormat {
  /** Its `--format` IDs. */
  readonly ids: readonly string[];
  /** Its usual extensions, in lower case. When no format recognises a file, the one that its name points to gives the cause. */
  readonly extensions: readonly string[];
  /** Whether the content is of this format, damaged or not. Quick, and never throws. */
  recognises(source: SongSource): boolean;
  open(source: SongSource): Album;
}
