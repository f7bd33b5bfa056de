// MIDI learn: picking a control, the mappings that result, and the fixed GenMDM map.
import { computed, signal } from '@lit-labs/signals';
import { sameData } from '../../../library/same-data.ts';
import { MOST_MAPPINGS } from '../../../library/setups/setup.ts';
import { GenMdmMap } from '../../../midi/input/genmdm.ts';
import { Learner } from '../../../midi/input/learner.ts';
import { isSameKnob, type Mapping } from '../../../midi/input/mapping.ts';
import { type Message, Status } from '../../../midi/input/message.ts';
import type { MidiPort } from '../../../midi/ports.ts';
import { editor } from '../voices/editor.ts';
import '../voices/editor-fields.ts';
import { learnables } from '../learnable.ts';
import { setup } from '../setups/setup.ts';
import { intake, router } from './playing.ts';
import '../setups/part-fields.ts';
import { changeStage, stage } from '../setups/session.ts';
import { addShortcut } from '../shortcuts.ts';

const OFFERED = '0 0 0 1.5px var(--cool)';
const ARMED = '0 0 0 2px var(--accent), 0 0 10px var(--accent)';

/** A footswitch for the set list or for Panic must work in every set-up, so its mapping belongs to none. */
function isForStage({ target }: Mapping): boolean {
  return target.startsWith('setList.') || target === 'panic';
}

class Learn {
  readonly active = signal(false);
  /** The ID of the control that was last picked, and whether it still waits for a knob. */
  readonly picked = signal<{ readonly id: string; readonly waiting: boolean } | null>(null);
  readonly mappings = computed((): readonly Mapping[] => [...stage.get().mappings, ...setup.current.get().mappings]);
  #marked: HTMLElement | null = null;

  toggle(): void {
    const active = !this.active.get();
    this.active.set(active);
    this.picked.set(null);
    this.#mark(null);
    document.documentElement.style.setProperty('--learnable', active ? OFFERED : null);
  }

  /** Waits for a knob for this control. */
  arm(id: string, element: HTMLElement | null = null): void {
    if (!this.active.get()) this.toggle();
    this.picked.set({ id, waiting: true });
    this.#mark(element);
  }

  /** It takes the place of any other for its control or its knob. */
  add(mapping: Mapping): void {
    const others = this.mappings.get().filter((old) => old.target !== mapping.target && !isSameKnob(old, mapping));
    this.#store([...others, mapping].slice(-MOST_MAPPINGS));
    if (this.picked.get()?.id !== mapping.target) return;
    this.picked.set({ id: mapping.target, waiting: false });
    this.#mark(null);
  }

  replace(mapping: Mapping, changed: Mapping | null): void {
    this.#store(this.mappings.get().flatMap((old) => (old === mapping ? (changed ?? []) : old)));
  }

  #store(mappings: readonly Mapping[]): void {
    changeStage({ mappings: mappings.filter(isForStage) });
    setup.update({ mappings: mappings.filter((mapping) => !isForStage(mapping)) });
  }

  #mark(element: HTMLElement | null): void {
    this.#marked?.style.removeProperty('--learnable');
    this.#marked = element;
    element?.style.setProperty('--learnable', ARMED);
  }
}

export const learn = new Learn();

/** While learning, a control is picked instead of being worked. Panic is both, as it must never fail. */
function pickControl(event: Event): void {
  if (!learn.active.get()) return;
  const element = event
    .composedPath()
    .find((node): node is HTMLElement => node instanceof HTMLElement && learnables.has(node.dataset.learn ?? ''));
  if (!element || (event instanceof KeyboardEvent && event.key !== 'Enter' && event.key !== ' ')) return;
  const id = element.dataset.learn ?? '';
  if (event.type === 'pointerdown' || event.type === 'keydown') learn.arm(id, element);
  if (id === 'panic') return;
  event.preventDefault();
  event.stopPropagation();
}

for (const type of ['pointerdown', 'mousedown', 'click', 'dblclick', 'keydown'])
  addEventListener(type, pickControl, true);

const learner = new Learner({
  targets: learnables,
  mappings: () => learn.mappings.get(),
  armed: () => (learn.picked.get()?.waiting ? (learn.picked.get()?.id ?? null) : null),
  learned: (mapping) => learn.add(mapping),
});

const genMdm = new GenMdmMap();

function takeGenMdm(port: MidiPort, { status, channel, a, b }: Message): string | null {
  const { genMdm: isOn, parts } = setup.current.get();
  if (!isOn || status !== Status.Control) return null;
  const source = router.sourceAt(port, channel);
  const changes = genMdm.changes(
    parts,
    parts.filter((part) => source.leads(part)),
    a,
    b,
  );
  for (const [part, change] of changes) {
    if (sameData(change.voice, part.voice)) continue;
    // Through the editor, where it can be undone.
    if (change.voice && part.slot === setup.selected.get().slot) {
      editor.edit(change.voice, { kind: 'sweep', knob: `genmdm.${a}`, milliseconds: performance.now() });
    } else {
      setup.changePart(part.slot, change);
    }
  }
  return changes.length > 0 ? `GenMDM map: part ${changes.map(([{ slot }]) => slot + 1).join(', ')}` : null;
}

intake.interceptors.push((port, message) => learner.take(port.name, message), takeGenMdm);
addShortcut('Playing', { keys: 'Alt+KeyL', does: 'MIDI learn on or off', run: () => learn.toggle() });
