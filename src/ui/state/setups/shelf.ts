// The saved set-ups and set lists, as signals, and loading, saving and deleting a set-up.
import { computed, signal } from '@lit-labs/signals';
import { InputError } from '../../../files/input-error.ts';
import { DATABASE_NAME } from '../../../library/setups/database.ts';
import { READY_SETUPS, readySetup } from '../../../library/setups/ready.ts';
import { isSameButForName, type SavedSetup, type SetList, type Setup } from '../../../library/setups/setup.ts';
import { shelf } from '../../../library/setups.ts';
import { storageProblem } from '../../../library/storage-problem.ts';
import { notify } from '../notices.ts';
import { editor } from '../voices/editor.ts';
import { setup } from './setup.ts';

function byName<T>(records: T[], nameOf: (record: T) => string): T[] {
  return records.sort((a, b) => nameOf(a).localeCompare(nameOf(b), 'en', { numeric: true }));
}

export const savedSetups = signal<readonly SavedSetup[]>([]);
export const setLists = signal<readonly SetList[]>([]);

/** The saved set-up that has the present one's name. */
export const namesake = computed((): SavedSetup | undefined => {
  const { name } = setup.current.get();
  return savedSetups.get().find((saved) => saved.setup.name === name);
});

export const isSaved = computed((): boolean => {
  const saved = namesake.get();
  return saved !== undefined && isSameButForName(saved.setup, setup.current.get());
});

/** The last set-up that was left with changes in it, so that one click too many loses nothing. */
export const leftBehind = signal<Setup | null>(null);
let asLoaded: Setup | null = null;

export function loadSetup(next: Setup): void {
  const current = setup.current.get();
  if (!isSaved.get() && !(asLoaded && isSameButForName(asLoaded, current))) leftBehind.set(current);
  asLoaded = next === leftBehind.get() ? null : next;
  setup.load(next);
}

export function loadReady(name: string): void {
  const ready = READY_SETUPS.find((candidate) => candidate.name === name);
  if (ready) loadSetup({ ...readySetup(ready, setup.current.get(), editor.voice.get()), name: shelf.freeName(name) });
}

export function saveSetup(name: string): SavedSetup {
  setup.update({ name });
  return shelf.save(setup.current.get());
}

/** A ready set-up's name says little, so the voices name it until the user does. */
export function suggestedName(): string {
  const { name, parts } = setup.current.get();
  const isReadyName = !namesake.get() && READY_SETUPS.some((ready) => name.replace(/ \d+$/, '') === ready.name);
  return isReadyName && parts.length <= 2
    ? shelf.freeName(parts.map(({ voice }) => voice.name).join(' + ') || name)
    : name;
}

export function deleteSetup(saved: SavedSetup): void {
  void shelf.setups.remove(saved.id);
  notify({
    text: `Deleted the set-up “${saved.setup.name}”.`,
    action: { label: 'Undo', run: () => void shelf.setups.put(saved) },
  });
}

const reported = new Set<string>();

shelf.database.failed.add((error, during) => {
  const isRecord = error instanceof InputError;
  const text = isRecord ? `Something stored was left unopened: ${error.message}.` : storageProblem(error);
  // Storage that cannot even be read is the library's to report; here it matters once there is something to keep.
  if (reported.has(text) || (during === 'read' && !isRecord)) return;
  reported.add(text);
  notify({ tone: 'problem', text });
});

const otherTabs = new BroadcastChannel(DATABASE_NAME);
otherTabs.addEventListener('message', () => void shelf.load());
shelf.database.written.add((store) => store !== 'sessions' && otherTabs.postMessage(store));
shelf.setups.changed.add(() => savedSetups.set(byName(shelf.setups.all, (saved) => saved.setup.name)));
shelf.setLists.changed.add(() => setLists.set(byName(shelf.setLists.all, ({ name }) => name)));

void shelf.load();
