// Keeps each tab's set-up and place in the set list, so that a reload or a new tab takes them up.
import { signal } from '@lit-labs/signals';
import { newId } from '../../../library/entry.ts';
import { SESSION_CODEC } from '../../../library/setups/format.ts';
import { DEFAULT_STAGE, type Session, type StageSettings, selectedPart } from '../../../library/setups/setup.ts';
import { shelf } from '../../../library/setups.ts';
import { samplesAsBase64 } from '../../../voices/schema.ts';
import { editor } from '../voices/editor.ts';
import { setup } from './setup.ts';
import './links.ts';
import './shelf.ts';
import { watch } from '../watch.ts';

const TAB_KEY = 'megabridge.tab';
const PARTING_KEY = 'megabridge.tab.session';
/** A knob can change the set-up hundreds of times a second. */
const SAVE_GAP_MILLISECONDS = 200;

export const stage = signal<StageSettings>(DEFAULT_STAGE);

export function changeStage(changes: Partial<StageSettings>): void {
  stage.set({ ...stage.get(), ...changes });
}

/** Session storage outlasts a reload but belongs to one tab. */
function tabId(): string {
  try {
    const id = sessionStorage.getItem(TAB_KEY) ?? newId();
    sessionStorage.setItem(TAB_KEY, id);
    return id;
  } catch {
    return newId();
  }
}

/** A closing page's database writes may be dropped, but session storage is written at once. */
function leaveParting(session: Session): void {
  try {
    sessionStorage.setItem(PARTING_KEY, JSON.stringify(SESSION_CODEC.write(session), samplesAsBase64));
  } catch {
    // The database has all but the last moment's changes.
  }
}

function takeParting(): Session | undefined {
  try {
    const text = sessionStorage.getItem(PARTING_KEY) ?? '';
    sessionStorage.removeItem(PARTING_KEY);
    return SESSION_CODEC.read(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Stores the first change at once, and those that follow it together. */
function keepSaving(id: string, isStored: boolean): void {
  const present = (): Session => ({ id, time: Date.now(), setup: setup.current.get(), stage: stage.get() });
  let isFirstCall = true;
  let hasChanges = false;
  let isResting = false;
  const save = (): void => {
    if (hasChanges) void shelf.sessions.put(present());
    hasChanges = false;
  };
  const saveAndRest = (): void => {
    isResting = hasChanges;
    if (isResting) setTimeout(saveAndRest, SAVE_GAP_MILLISECONDS);
    save();
  };
  watch(
    () => [setup.current.get(), stage.get()],
    () => {
      hasChanges = !(isFirstCall && isStored);
      isFirstCall = false;
      if (!isResting) saveAndRest();
    },
  );
  for (const event of ['pagehide', 'visibilitychange']) addEventListener(event, save);
  addEventListener('pagehide', () => leaveParting(present()));
}

function restore(session: Session, keepsEditorVoice: boolean): void {
  const selected = selectedPart(session.setup);
  const voice = keepsEditorVoice ? editor.voice.get() : selected.voice;
  setup.load({
    ...session.setup,
    // The hardware view remembers its own ports.
    routing: setup.current.get().routing,
    parts: session.setup.parts.map((part) => (part === selected ? { ...part, voice } : part)),
  });
  stage.set(session.stage);
}

async function resume(): Promise<void> {
  const [id, voice] = [tabId(), editor.voice.get()];
  const [parting, stored] = [takeParting(), await shelf.resume(id)];
  const session = parting && parting.time >= (stored?.id === id ? stored.time : 0) ? parting : stored;
  // A voice that was opened meanwhile, from a link perhaps, is the later wish.
  if (session) restore(session, editor.voice.get() !== voice);
  // A new tab that takes up another's set-up makes it its own.
  keepSaving(id, session === undefined || (session === stored && session.id === id));
}

void resume();
