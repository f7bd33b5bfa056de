// The computer's keyboard as an instrument, and the fingers that hold keys on it or on the screen.
import { signal } from '@lit-labs/signals';
import { clamp } from '../../../basics/clamp.ts';
import { isTyping } from '../shortcuts.ts';
import { sound } from '../sound.ts';
import { playing } from './playing.ts';

/** By place on the keyboard, so the same two rows play under any layout. */
const NOTE_CODES = [
  ...['KeyA', 'KeyW', 'KeyS', 'KeyE', 'KeyD', 'KeyF', 'KeyT', 'KeyG', 'KeyY', 'KeyH', 'KeyU', 'KeyJ'],
  ...['KeyK', 'KeyO', 'KeyL', 'KeyP', 'Semicolon', 'Quote'],
];
const PEDAL_CODE = 'KeyB';
const VELOCITY_STEP = 16;
export const LOWEST_BASE = 12;
export const HIGHEST_BASE = 96;

interface LayoutReader {
  keyboard?: { getLayoutMap?(): Promise<ReadonlyMap<string, string>> };
}

/** The key that the first computer key plays. */
export const baseKey = signal(60);
export const velocity = signal(100);
export const isPedalDown = signal(false);
/** What is printed on the computer key for each semitone above `baseKey`. */
export const keyCaps = signal([...'AWSEDFTGYHUJKOLP;’']);

/** The key that each finger holds: a computer key by its code, or a pointer by its ID. */
const fingers = new Map<string | number, number>();

export function lift(finger: string | number): void {
  const key = fingers.get(finger);
  fingers.delete(finger);
  if (key !== undefined && ![...fingers.values()].includes(key)) playing.releaseKey(key);
}

/** A finger holds one key at a time. The first press also starts the audio, and sounds once that runs. */
export function press(finger: string | number, key: number, strength = velocity.get()): void {
  if (fingers.get(finger) === key) return;
  lift(finger);
  const isHeld = [...fingers.values()].includes(key);
  fingers.set(finger, key);
  if (isHeld) return;
  if (sound.state.get() === 'running') playing.pressKey(key, strength);
  else void sound.start().then(() => fingers.get(finger) === key && playing.pressKey(key, strength));
}

export function setPedal(down: boolean): void {
  if (down === isPedalDown.get()) return;
  isPedalDown.set(down);
  playing.setPedal(down);
}

/** Held keys go on sounding, and end at the pitch that they began with. */
export function shiftOctave(by: number): void {
  baseKey.set(clamp(baseKey.get() + 12 * by, LOWEST_BASE, HIGHEST_BASE));
}

function shiftVelocity(by: number): void {
  velocity.set(clamp(velocity.get() + VELOCITY_STEP * by, 4, 127));
}

function liftAll(): void {
  for (const finger of fingers.keys()) lift(finger);
  setPedal(false);
}

const ACTIONS: Readonly<Record<string, () => void>> = {
  KeyZ: () => shiftOctave(-1),
  KeyX: () => shiftOctave(1),
  KeyC: () => shiftVelocity(-1),
  KeyV: () => shiftVelocity(1),
  [PEDAL_CODE]: () => setPedal(true),
};

addEventListener('keydown', (event) => {
  // While ⌘ is down, macOS tells of no other key's release.
  if (event.key === 'Meta') liftAll();
  const semitone = NOTE_CODES.indexOf(event.code);
  if (semitone < 0 && !(event.code in ACTIONS)) return;
  if (event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
  event.preventDefault();
  if (event.repeat) return;
  if (semitone >= 0) press(event.code, baseKey.get() + semitone);
  else ACTIONS[event.code]();
});
addEventListener('keyup', ({ code }) => (code === PEDAL_CODE ? setPedal(false) : lift(code)), { capture: true });
addEventListener('blur', liftAll);
addEventListener('contextmenu', liftAll);
document.addEventListener('visibilitychange', liftAll);
sound.panicked.add(liftAll);

(navigator as LayoutReader).keyboard?.getLayoutMap?.().then(
  (layout) => keyCaps.set(keyCaps.get().map((cap, semitone) => layout.get(NOTE_CODES[semitone])?.toUpperCase() ?? cap)),
  () => {},
);
