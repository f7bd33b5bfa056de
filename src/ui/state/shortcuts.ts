interface Shortcut {
  /** A `KeyboardEvent.code` after any of `Mod+` (Ctrl or ⌘), `Alt+` and `Shift+`, in that order: `Mod+Shift+KeyZ`. */
  readonly keys: string;
  /** For the page's list of shortcuts. */
  readonly does: string;
  run(): void;
}

export type Topic = 'Playing' | 'Voice' | 'Song' | 'Page';

export const shortcuts: Readonly<Record<Topic, Shortcut[]>> = { Playing: [], Voice: [], Song: [], Page: [] };

/** Keys that a focused control uses itself. */
const CONTROL_KEYS = /^(Shift\+)?(Space|Enter|Arrow|Page|Home|End)/;
/** On a tab or a line that is chosen already Space would do nothing new, so there it is left to the song. */
const TAKES_SPACE = 'button:not([role=tab], [aria-checked=true]), summary, a, select, [type=checkbox], [type=radio]';
/** What has a tab stop but is no button is there to be scrolled. */
const TAKES_ARROWS = 'select, input, [tabindex="0"]:not(button, [role=listbox]):focus-visible';
const TEXT_INPUTS = ['text', 'search', 'number', 'url'];

/** A button keeps the focus after a click, but only one that the keyboard went to should take Space from the song. */
let clickedButton: EventTarget | undefined;

export function noteClick(event: PointerEvent): void {
  clickedButton = event.composedPath().find((node) => node instanceof HTMLButtonElement);
}

export function addShortcut(topic: Topic, shortcut: Shortcut): void {
  shortcuts[topic].push(shortcut);
}

function isInDialog(event: KeyboardEvent): boolean {
  return event.composedPath().some((element) => element instanceof HTMLDialogElement);
}

/** Whether the key goes into a text field, and so plays no note and runs no shortcut. */
export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && TEXT_INPUTS.includes(target.type))
  );
}

function isForControl(event: KeyboardEvent, keys: string): boolean {
  const [target] = event.composedPath();
  if (target === clickedButton || !(target instanceof Element) || !CONTROL_KEYS.test(keys)) return false;
  return target.matches(keys === 'Space' || keys === 'Enter' ? TAKES_SPACE : TAKES_ARROWS);
}

export function runShortcut(event: KeyboardEvent): void {
  if (event.key === 'Tab') clickedButton = undefined;
  if (event.defaultPrevented || isTyping(event) || isInDialog(event)) return;
  const modifiers = [(event.ctrlKey || event.metaKey) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  const keys = [...modifiers.filter(Boolean), event.code].join('+');
  const shortcut = Object.values(shortcuts)
    .flat()
    .find((candidate) => candidate.keys === keys);
  if (!shortcut || isForControl(event, keys)) return;
  event.preventDefault();
  shortcut.run();
}
