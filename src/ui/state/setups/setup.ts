import { computed, signal } from '@lit-labs/signals';
import { Listeners } from '../../../basics/listeners.ts';
import { firstSetup } from '../../../library/setups/ready.ts';
import { freeSlot, type Setup, selectedPart } from '../../../library/setups/setup.ts';
import { changedPart, newPart, type Part, type PartChanges } from '../../../midi/input/part.ts';
import type { Change } from '../../../midi/input/wiring.ts';
import type { Voice } from '../../../voices/voice.ts';
import { editor } from '../voices/editor.ts';

/** The set-up being played. Its selected part's voice is the editor's. */
class SetupState {
  readonly current = signal<Setup>(firstSetup(editor.voice.get()));
  readonly selected = computed((): Part => selectedPart(this.current.get()));
  /** Called at once, unlike a signal's watchers, so that the very next note has the change. */
  readonly changed = new Listeners<[Change]>();
  /** While a part's voice is being opened, what the editor says is about the part before. */
  #opening = false;

  constructor() {
    editor.opened.add(() => this.#followEditor('voice'));
    editor.edited.add(() => this.#followEditor('edit'));
  }

  /** The parts as they are heard, with the editor's mute, solo and compare. */
  get soundingParts(): readonly Part[] {
    const [selected, voice] = [this.selected.get(), editor.sounding.get()];
    return this.current.get().parts.map((part) => (part === selected ? { ...part, voice } : part));
  }

  part(slot: number): Part | undefined {
    return this.current.get().parts.find((part) => part.slot === slot);
  }

  /** Notes that are held ring on as they began. */
  load(next: Setup): void {
    this.#set(next, 'load');
  }

  update(changes: Partial<Setup>): void {
    this.#set({ ...this.current.get(), ...changes }, 'edit');
  }

  select(slot: number): void {
    if (this.part(slot)) this.update({ selected: slot });
  }

  changePart(slot: number, changes: PartChanges): void {
    this.#set(this.#withPart(slot, changes), 'edit');
  }

  /** For the part's next notes. */
  setVoice(slot: number, voice: Voice): void {
    this.#set(this.#withPart(slot, { voice }), 'voice');
  }

  /** Puts a part in its slot if that is free, or else in the first that is, and selects it. */
  addPart(part: Part = newPart(0, editor.voice.get())): void {
    const slot = this.part(part.slot) ? freeSlot(this.current.get()) : part.slot;
    if (slot === undefined) return;
    const parts = [...this.current.get().parts, { ...part, slot }].sort((a, b) => a.slot - b.slot);
    this.update({ parts, selected: slot });
  }

  removePart(slot: number): void {
    const { parts: all, selected } = this.current.get();
    const parts = all.filter((part) => part.slot !== slot);
    if (parts.length === 0) return;
    const neighbour = parts.findLast((part) => part.slot < slot) ?? parts[0];
    this.update({ parts, selected: selected === slot ? neighbour.slot : selected });
  }

  #withPart(slot: number, changes: PartChanges): Setup {
    const current = this.current.get();
    return { ...current, parts: current.parts.map((part) => (part.slot === slot ? changedPart(part, changes) : part)) };
  }

  #set(next: Setup, change: Change): void {
    const { voice } = selectedPart(next);
    this.current.set(next);
    if (voice !== editor.voice.get() || change === 'load') {
      this.#opening = true;
      editor.open(voice);
      this.#opening = false;
    }
    this.changed.call(change);
  }

  #followEditor(change: Change): void {
    if (!this.#opening) this.#set(this.#withPart(this.selected.get().slot, { voice: editor.voice.get() }), change);
  }
}

export const setup = new SetupState();
