import type { NamedFile } from '../files/file-set.ts';
import type { OpenOptions } from '../songs/format.ts';
import type { SongKind } from '../songs/song.ts';
import type { Voice } from '../voices/voice.ts';
import { connection } from './connection.ts';

/** A song with all that it takes to open it again, without the user's disk. */
export interface KeptSong {
  readonly version: 1;
  readonly title: string;
  /** Which of `files`, and which of its entries. */
  readonly path: string;
  readonly kind: SongKind;
  readonly number: number;
  readonly options: OpenOptions;
  readonly files: readonly NamedFile[];
}

/** What the user has done to a song. It comes back whenever the same song is opened. */
export interface SongChanges {
  readonly version: 1;
  readonly options: OpenOptions;
  readonly edits: readonly (readonly [index: number, voice: Voice])[];
  readonly channelVoices: readonly (readonly [channel: number, voice: Voice])[];
}

interface Stores {
  changes: { key: string; value: SongChanges };
  last: { key: 'song'; value: KeptSong };
}

const open = connection<Stores>('megabridge-songs', 1, (database) => {
  database.createObjectStore('changes');
  database.createObjectStore('last');
});

/** By the song's key. Nothing, where storage is blocked. */
export async function recallChanges(key: string): Promise<SongChanges | undefined> {
  return open()
    .then((stores) => stores.get('changes', key))
    .catch(() => undefined);
}

export async function rememberChanges(key: string, changes: SongChanges): Promise<void> {
  await (await open()).put('changes', changes, key);
}

export async function recallLastSong(): Promise<KeptSong | undefined> {
  return open()
    .then((stores) => stores.get('last', 'song'))
    .catch(() => undefined);
}

/** Only a convenience, so it fails in silence. */
export async function rememberLastSong(song: KeptSong): Promise<void> {
  await open()
    .then((stores) => stores.put('last', song, 'song'))
    .catch(() => undefined);
}
