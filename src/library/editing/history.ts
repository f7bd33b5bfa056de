const MOST_STEPS = 200;
/** A MIDI knob that rests this long has ended its sweep. */
const SWEEP_PAUSE_MILLISECONDS = 800;

/** What an edit is a part of. Without one, it is a step by itself. */
export type Gesture =
  /** Lasts until `endGesture`. */
  | { readonly kind: 'drag' }
  /** A MIDI knob, which cannot say when it is let go. */
  | { readonly kind: 'sweep'; readonly knob: string; readonly milliseconds: number };

/** Undo and redo over immutable values. One gesture is one step. */
export class History<T> {
  #past: T[] = [];
  #future: T[] = [];
  #dragging = false;
  /** When each knob last moved. Knobs that turn together share a step. */
  readonly #sweeps = new Map<string, number>();

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Notes that `before` is about to be replaced. */
  record(before: T, gesture?: Gesture): void {
    if (!this.#continues(gesture)) this.#past = [...this.#past, before].slice(-MOST_STEPS);
    this.#future = [];
    this.#dragging = gesture?.kind === 'drag';
    if (gesture?.kind === 'sweep') this.#sweeps.set(gesture.knob, gesture.milliseconds);
    else this.#sweeps.clear();
  }

  endGesture(): void {
    this.#dragging = false;
    this.#sweeps.clear();
  }

  undo(present: T): T {
    return this.#step(present, this.#past, this.#future);
  }

  redo(present: T): T {
    return this.#step(present, this.#future, this.#past);
  }

  #continues(gesture: Gesture | undefined): boolean {
    if (gesture?.kind !== 'sweep') return gesture !== undefined && this.#dragging;
    const last = this.#sweeps.get(gesture.knob);
    return last !== undefined && gesture.milliseconds - last < SWEEP_PAUSE_MILLISECONDS;
  }

  #step(present: T, from: T[], to: T[]): T {
    this.endGesture();
    const value = from.pop();
    if (value === undefined) return present;
    to.push(present);
    return value;
  }
}
