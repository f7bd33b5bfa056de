import { computed } from '@lit-labs/signals';
import { newId } from '../../../library/entry.ts';
import { MOST_ITEMS, MOST_NAME_LENGTH, type SetList, type SetListItem } from '../../../library/setups/setup.ts';
import { shelf } from '../../../library/setups.ts';
import { Status } from '../../../midi/input/message.ts';
import { addTrigger } from '../learnable.ts';
import { notify, reportError } from '../notices.ts';
import { intake } from '../playing/playing.ts';
import { addShortcut } from '../shortcuts.ts';
import { keepSong, openKeptSong } from '../songs/kept-song.ts';
import { playback } from '../songs/playback.ts';
import { changeStage, stage } from './session.ts';
import { isSaved, loadSetup, namesake, saveSetup, setLists, suggestedName } from './shelf.ts';

type Items = readonly SetListItem[];

/** The chosen set list, and the place in it. */
class SetListState {
  readonly list = computed((): SetList | undefined => {
    const lists = setLists.get();
    return lists.find(({ id }) => id === stage.get().setListId) ?? lists[0];
  });
  readonly items = computed((): Items => this.list.get()?.items ?? []);
  /** -1 before the first step. */
  readonly position = computed((): number => this.items.get().findIndex(({ id }) => id === stage.get().itemId));
  /** The kept song that was opened last, and the player's name for it. */
  #opened: { id: string; key: unknown } | null = null;

  /** The set-up changes before this returns. A song follows, stopped, unless it is already open. */
  goTo(position: number): void {
    const item = this.items.get()[position];
    if (!item) return;
    changeStage({ setListId: this.list.get()?.id, itemId: item.id });
    const saved = shelf.setups.get(item.setupId ?? '');
    if (saved) loadSetup(saved.setup);
    this.#openSong(item).catch(reportError);
  }

  step(by: 1 | -1): void {
    this.goTo(this.position.get() + by);
  }

  create(): string {
    const list = { id: newId(), name: `Set list ${setLists.get().length + 1}`, items: [] };
    void shelf.setLists.put(list);
    changeStage({ setListId: list.id, itemId: null });
    return list.id;
  }

  rename(name: string): void {
    const id = this.list.get()?.id;
    if (id) void shelf.setLists.update(id, (list) => ({ ...list, name }));
  }

  delete(): void {
    const list = this.list.get();
    if (!list) return;
    void shelf.setLists.remove(list.id);
    this.#offerUndo(`Deleted the set list “${list.name}”.`, list.items, () => {
      void shelf.setLists.put(list);
      changeStage({ setListId: list.id });
    });
  }

  /** Adds the set-up being played. If it has changes it is saved under a new name, so that no other item changes. */
  addSetup(): void {
    const saved = (isSaved.get() && namesake.get()) || saveSetup(shelf.freeName(suggestedName()));
    this.#add({ id: newId(), title: saved.setup.name, setupId: saved.id, song: null });
  }

  async addSong(): Promise<void> {
    const song = await this.#keepOpenSong();
    if (song) this.#add({ id: newId(), title: song.title, setupId: null, song });
  }

  async attachSong(item: SetListItem): Promise<void> {
    const song = await this.#keepOpenSong();
    if (song) this.changeItem(item, { song });
  }

  changeItem(item: SetListItem, changes: Partial<SetListItem>): void {
    this.#edit((items) => items.map((each) => (each.id === item.id ? { ...each, ...changes } : each)));
    if ('song' in changes && item.song) void shelf.dropUnusedSongs([item.song.id]);
  }

  move({ id }: SetListItem, by: 1 | -1): void {
    this.#edit((items) => {
      const from = items.findIndex((item) => item.id === id);
      return from >= 0 && items[from + by] ? items.with(from, items[from + by]).with(from + by, items[from]) : items;
    });
  }

  remove(item: SetListItem): void {
    const [listId, at] = [this.list.get()?.id, this.items.get().indexOf(item)];
    this.#edit((items) => items.filter(({ id }) => id !== item.id));
    this.#offerUndo(`Removed “${item.title}”.`, [item], () =>
      this.#edit((items) => items.toSpliced(at, 0, item), listId),
    );
  }

  #add(item: SetListItem): void {
    if (this.items.get().length === MOST_ITEMS) {
      notify({ tone: 'problem', text: `A set list holds at most ${MOST_ITEMS} items.` });
      return;
    }
    this.#edit((items) => [...items, item].slice(0, MOST_ITEMS));
    changeStage({ itemId: item.id });
  }

  #edit(change: (items: Items) => Items, listId = this.list.get()?.id ?? this.create()): void {
    void shelf.setLists.update(listId, (list) => ({ ...list, items: change(list.items) }));
  }

  /** The items' songs are deleted only once it is too late to undo. */
  #offerUndo(text: string, items: Items, undo: () => void): void {
    const songIds = items.flatMap(({ song }) => song?.id ?? []);
    notify({ text, action: { label: 'Undo', run: undo }, gone: () => void shelf.dropUnusedSongs(songIds) });
  }

  async #keepOpenSong(): Promise<SetListItem['song']> {
    const key = playback.songKey.get();
    const kept = await keepSong();
    if (!kept) return null;
    const id = this.#opened && this.#opened.key === key ? this.#opened.id : newId();
    this.#opened = { id, key };
    void shelf.songs.put({ ...kept, id });
    return { id, title: kept.title.slice(0, MOST_NAME_LENGTH) };
  }

  async #openSong({ id: itemId, song }: SetListItem): Promise<void> {
    if (!song || (this.#opened?.id === song.id && this.#opened.key === playback.songKey.get())) return;
    const kept = await shelf.songs.fetch(song.id);
    if (!kept)
      throw new Error(`The song “${song.title}” is no longer stored; open it and add it to the set list again.`);
    if (stage.get().itemId !== itemId) return;
    await openKeptSong(kept);
    if (stage.get().itemId === itemId) this.#opened = { id: song.id, key: playback.songKey.get() };
  }
}

export const setList = new SetListState();

intake.interceptors.push((_port, { status, channel, a }) => {
  const { programs } = stage.get();
  if (status !== Status.Program || (programs !== 'any' && programs !== channel)) return null;
  if (setList.items.get().length === 0) return null;
  setList.goTo(a);
  return a < setList.items.get().length ? `Set list: item ${a + 1}` : 'Ignored: past the end of the set list';
});

addTrigger('setList.next', 'Next in the set list', () => setList.step(1));
addTrigger('setList.previous', 'Previous in the set list', () => setList.step(-1));
addShortcut('Playing', { keys: 'PageDown', does: 'Next item of the set list', run: () => setList.step(1) });
addShortcut('Playing', { keys: 'PageUp', does: 'Previous item of the set list', run: () => setList.step(-1) });
