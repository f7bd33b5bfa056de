import { Controller } from '../../basics/midi.ts';
import type { InstrumentMessage } from '../../engine/instrument/messages.ts';
import { PART_COUNT } from '../../engine/instrument/settings.ts';
import { type Destination, LocalDestination, OutputDestination, type SendToPort } from './destination.ts';
import { isPedal } from './message.ts';
import type { Part, PartOutput } from './part.ts';
import { HELD_CONTROLS, type Position, type Source } from './source.ts';

/**
 * How a new list of parts meets the notes that are held. An `edit` reaches them. A new `voice` does not, and after a
 * `load` they keep their level, pan and tuning as well.
 */
export type Change = 'edit' | 'voice' | 'load';

/** The parts, the destinations that they feed, and what each destination has been told. */
export class Wiring {
  parts: readonly Part[] = [];
  readonly locals: readonly LocalDestination[];
  /** Every output used so far: one that no part feeds any longer may still have notes to end. */
  readonly outputs = new Map<string, OutputDestination>();
  readonly #play: (message: InstrumentMessage) => void;
  readonly #sendToPort: SendToPort;

  constructor(play: (message: InstrumentMessage) => void, sendToPort: SendToPort) {
    this.#play = play;
    this.#sendToPort = sendToPort;
    this.locals = Array.from({ length: PART_COUNT }, (_, slot) => new LocalDestination(slot, play));
  }

  setParts(parts: readonly Part[], change: Change): void {
    const before = change === 'load' ? [] : this.parts;
    this.parts = parts;
    for (const part of parts) {
      const { slot, voice, settings } = part;
      const old = before.find((other) => other.slot === slot);
      if (settings !== old?.settings) this.#play({ type: 'settings', part: slot, settings, edit: old !== undefined });
      if (voice !== old?.voice) this.#play({ type: 'voice', part: slot, voice, edit: !!old && change === 'edit' });
      this.locals[slot].setBendRange(part.bendRange);
      // Only a level that someone has just moved is sent out: a synth must not jump to full volume on a reload.
      if (old && settings.level !== old.settings.level) this.outputOf(part)?.hold(Controller.Volume, settings.level);
      if (old && settings.pan !== old.settings.pan) this.outputOf(part)?.hold(Controller.Pan, settings.pan);
    }
  }

  outputOf({ output }: Part): OutputDestination | null {
    return output && this.#outputAt(output);
  }

  destinationsOf(part: Part): Destination[] {
    const output = this.outputOf(part);
    return [...(part.local ? [this.locals[part.slot]] : []), ...(output ? [output] : [])];
  }

  /**
   * Works out from the sources where one controller should stand at every destination, and sends what differs.
   * Nothing is remembered of how it got there, so no order of changes can leave a pedal down or a wheel bent.
   */
  reconcile(control: number, sources: Iterable<Source>): void {
    const held = HELD_CONTROLS.get(control);
    if (!held) return;
    const { rest, group } = held;
    const wanted = new Map<Destination, Position>();
    for (const source of sources) {
      const position = source.positions.get(control);
      if (!position) continue;
      // A pedal goes on holding what it has reached until it comes up, also in a part that has since been changed.
      const reached = isPedal(control) ? position.reached : new Set<Destination>();
      for (const part of this.parts) {
        if (!part.obeys[group] || !(isPedal(control) ? source.reaches(part) : source.leads(part))) continue;
        for (const destination of this.destinationsOf(part)) reached.add(destination);
      }
      const rank = isPedal(control) ? 'value' : 'order';
      for (const destination of reached) {
        if (position[rank] > (wanted.get(destination)?.[rank] ?? -1)) wanted.set(destination, position);
      }
    }
    for (const destination of [...this.locals, ...this.outputs.values()]) {
      destination.hold(control, wanted.get(destination)?.value ?? rest);
    }
  }

  #outputAt(output: PartOutput): OutputDestination {
    const key = `${output.channel} ${output.port}`;
    const destination = this.outputs.get(key) ?? new OutputDestination(output, this.#sendToPort);
    this.outputs.set(key, destination);
    return destination;
  }
}
