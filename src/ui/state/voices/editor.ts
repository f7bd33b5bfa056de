import { computed, signal } from '@lit-labs/signals';
import { Listeners } from '../../../basics/listeners.ts';
import { type Gesture, History } from '../../../library/editing/history.ts';
import { type Audition, auditioned } from '../../../library/editing/operators.ts';
import { DEFAULT_VOICE } from '../../../voices/factory.ts';
import type { Voice } from '../../../voices/voice.ts';
import { addTrigger } from '../learnable.ts';
import { addShortcut } from '../shortcuts.ts';

type Origin =
  | { readonly kind: 'library'; readonly id: string }
  /** `label` names it for people, as in `Green Hill, voice 2`. */
  | { readonly kind: 'song'; readonly index: number; readonly label: string };

const ALL_HEARD: Audition = { muted: 0, soloed: 0 };

/** The voice being edited, which is also the one that the keyboard plays. */
class Editor {
  readonly voice = signal<Voice>(DEFAULT_VOICE);
  /** What Compare plays and Revert returns to. */
  readonly saved = signal<Voice>(DEFAULT_VOICE);
  readonly origin = signal<Origin | null>(null);
  readonly comparing = signal(false);
  readonly audition = signal(ALL_HEARD);
  readonly steps = signal({ canUndo: false, canRedo: false });

  /** The voice with compare, mute and solo applied. */
  readonly sounding = computed((): Voice => {
    const voice = this.comparing.get() ? this.saved.get() : this.voice.get();
    return voice.kind === 'fm' ? auditioned(voice, this.audition.get()) : voice;
  });

  /** A new voice, for the next notes. */
  readonly opened = new Listeners<[Voice]>();
  /** The sounding voice has changed, and held notes must follow. */
  readonly edited = new Listeners<[Voice]>();

  /** Whether the voice was last changed by a MIDI knob. */
  isSwept = false;

  #history = new History<Voice>();
  /** A voice that is left and opened again can still be undone. */
  readonly #histories = new WeakMap<Voice, History<Voice>>();

  open(voice: Voice, origin: Origin | null = null, saved: Voice = voice): void {
    // Whatever plays the voice that is being left must not stay muted or compared.
    if (this.sounding.get() !== this.voice.get()) this.#listen(false, ALL_HEARD);
    this.#history.endGesture();
    if (this.#history.canUndo || this.#history.canRedo) this.#histories.set(this.voice.get(), this.#history);
    this.#history = this.#histories.get(voice) ?? new History();
    this.#histories.delete(voice);
    this.comparing.set(false);
    this.audition.set(ALL_HEARD);
    this.origin.set(origin);
    this.saved.set(saved);
    this.#show(voice);
    this.opened.call(voice);
  }

  edit(voice: Voice, gesture?: Gesture): void {
    if (voice === this.voice.get()) return;
    this.#history.record(this.voice.get(), gesture);
    this.#change(voice);
    this.isSwept = gesture?.kind === 'sweep';
  }

  endGesture(): void {
    this.#history.endGesture();
  }

  undo(): void {
    if (this.#history.canUndo) this.#change(this.#history.undo(this.voice.get()));
  }

  redo(): void {
    if (this.#history.canRedo) this.#change(this.#history.redo(this.voice.get()));
  }

  toggleCompare(): void {
    this.#listen(!this.comparing.get() && this.saved.get() !== this.voice.get(), this.audition.get());
  }

  /** `operator` is 0-3. */
  toggleOperator(what: keyof Audition, operator: number): void {
    const audition = this.audition.get();
    this.#listen(this.comparing.get(), { ...audition, [what]: audition[what] ^ (1 << operator) });
  }

  /** Keeps the voice, but sends no more of its edits into the song. */
  leaveSong(): void {
    if (this.origin.get()?.kind === 'song') this.origin.set(null);
  }

  #listen(comparing: boolean, audition: Audition): void {
    this.comparing.set(comparing);
    this.audition.set(audition);
    this.edited.call(this.sounding.get());
  }

  #change(voice: Voice): void {
    this.#show(voice);
    this.#listen(false, this.audition.get());
  }

  #show(voice: Voice): void {
    this.isSwept = false;
    this.voice.set(voice);
    this.steps.set({ canUndo: this.#history.canUndo, canRedo: this.#history.canRedo });
  }
}

export const editor = new Editor();

addTrigger('editor.undo', 'Undo', () => editor.undo());
addTrigger('editor.redo', 'Redo', () => editor.redo());
addTrigger('editor.compare', 'Compare', () => editor.toggleCompare());
addShortcut('Voice', { keys: 'Mod+KeyZ', does: 'Undo an edit', run: () => editor.undo() });
addShortcut('Voice', { keys: 'Mod+Shift+KeyZ', does: 'Redo it', run: () => editor.redo() });
addShortcut('Voice', { keys: 'Alt+KeyC', does: 'Compare with the saved voice', run: () => editor.toggleCompare() });
