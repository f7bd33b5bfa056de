import type { Target } from '../../midi/input/mapping.ts';

/**
 * What a MIDI controller can be taught to move, by ID. An element offers one with `data-learn="ID"`.
 * Users' set-ups hold these IDs, so one that has been released never changes.
 */
export const learnables = new Map<string, Target>();

/** A trigger follows every press, and can be put on a key or pad as well as on a controller. */
export function addTrigger(id: string, label: string, run: () => void): void {
  learnables.set(id, { label, min: 0, max: 1, trigger: true, get: () => 0, set: (value) => value > 0 && run() });
}
