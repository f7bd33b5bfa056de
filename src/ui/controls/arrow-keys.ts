const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/**
 * For the keydown of a group of tabs, radio buttons or menu items: the arrow keys go to the one before or after, and
 * round at the ends. A tab or a radio button is chosen as it is reached.
 */
export function moveByArrows(event: KeyboardEvent): void {
  const from = event.target as HTMLElement;
  const step = STEPS[event.key];
  // Tabs lie in a row, and leave Up and Down to step through the library.
  const isAcross = event.key === 'ArrowLeft' || event.key === 'ArrowRight';
  if (!step || event.shiftKey || !from.role || (from.role === 'tab' && !isAcross)) return;
  event.preventDefault();
  const group = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(`[role=${from.role}]:enabled`)];
  const next = group.at((group.indexOf(from) + step) % group.length);
  next?.focus();
  if (from.role !== 'menuitem') next?.click();
}
