/** From C up, as a listing or a terminal spells them. */
export const NOTE_NAMES: readonly string[] = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];
const NAMES = NOTE_NAMES.map((name) => name.replace('#', '♯'));

/** Middle C, key 60, is `C4`. */
export function keyName(key: number): string {
  return `${NAMES[((key % 12) + 12) % 12]}${Math.floor(key / 12) - 1}`;
}

export function isBlackKey(key: number): boolean {
  return NAMES[key % 12].length > 1;
}
