import { newId } from '../entry.ts';
import { Collection } from './collection.ts';
import type { Database } from './database.ts';
import { SESSION_CODEC, SET_LIST_CODEC, SETUP_CODEC, SONG_CODEC } from './format.ts';
import type { SavedSetup, SavedSong, Session, SetList, Setup } from './setup.ts';

/** Tabs that are closed leave their sessions behind; the newest few are kept. */
const MOST_SESSIONS = 12;

/** All the set-ups and set lists that the user keeps. */
export class Shelf {
  readonly database: Database;
  readonly setups: Collection<SavedSetup>;
  readonly setLists: Collection<SetList>;
  readonly songs: Collection<SavedSong>;
  /** One for each tab, so that two tabs never overwrite each other's work. */
  readonly sessions: Collection<Session>;

  constructor(database: Database) {
    this.database = database;
    this.setups = new Collection(database, 'setups', SETUP_CODEC);
    this.setLists = new Collection(database, 'setLists', SET_LIST_CODEC);
    this.songs = new Collection(database, 'songs', SONG_CODEC);
    this.sessions = new Collection(database, 'sessions', SESSION_CODEC);
  }

  get newestSession(): Session | undefined {
    return this.#sessionsByAge()[0];
  }

  async load(): Promise<void> {
    await Promise.all([this.setups.load(), this.setLists.load()]);
  }

  /** The tab's own session, or for a new tab the one changed last. */
  async resume(tabId: string): Promise<Session | undefined> {
    await this.sessions.load();
    const session = this.sessions.get(tabId) ?? this.newestSession;
    for (const { id } of this.#sessionsByAge().slice(MOST_SESSIONS)) if (id !== tabId) void this.sessions.remove(id);
    return session;
  }

  named(name: string): SavedSetup | undefined {
    return this.setups.all.find(({ setup }) => setup.name === name);
  }

  /** `name`, or else the first of `name 2`, `name 3` and so on that no saved set-up has. */
  freeName(name: string): string {
    let free = name;
    for (let count = 2; this.named(free); count++) free = `${name.replace(/ \d+$/, '')} ${count}`;
    return free;
  }

  /** Takes the place of the saved set-up of that name, in the set lists too. */
  save(setup: Setup): SavedSetup {
    const saved = { id: this.named(setup.name)?.id ?? newId(), setup };
    void this.setups.put(saved);
    return saved;
  }

  /** Deletes those of the songs that no set list has any longer. */
  async dropUnusedSongs(ids: readonly string[]): Promise<void> {
    const used = new Set(this.setLists.all.flatMap(({ items }) => items.map(({ song }) => song?.id)));
    await Promise.all(ids.filter((id) => !used.has(id)).map((id) => this.songs.remove(id)));
  }

  #sessionsByAge(): Session[] {
    return this.sessions.all.sort((a, b) => b.time - a.time);
  }
}
