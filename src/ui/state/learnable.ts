/** A value that a MIDI controller can be taught to move. An element offers it with `data-learn="ID"`. */
export interface Learnable {
  readonly label: string;
  /** Whole numbers. A button has 0 and 1, and acts when it is set to 1. */
  readonly min: number;
  readonly max: number;
  /** A trigger follows every press, and can be put on a key or pad as well as on a controller. */
  readonly trigger?: boolean;
  get(): number;
  set(value: number): void;
}

/** By ID. Users' set-ups hold these IDs, so one that has been released never changes. */
export const learnables = new Map<string, Learnable>();

export function addTrigger(id: string, label: string, run: () => void): void {
  learnables.set(id, { label, min: 0, max: 1, trigger: true, get: () => 0, set: (value) => value > 0 && run() });
}
