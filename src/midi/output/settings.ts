import type { Packet } from './messages.ts';
import { TimeQueue } from './time-queue.ts';

/** Something that a synth holds, such as a controller or a voice. */
interface Slot {
  readonly key: number;
  /** The newest value. */
  planned: Setting | null;
  /** The value that waits for the wire. */
  due: Setting | null;
  /** The last that was sent, or that needed no sending. Its value is null once the synth may have lost it. */
  sentSerial: number;
  sentValue: Setting['value'] | null;
}

/** One value for a slot. A later one makes it worthless. */
export interface Setting {
  readonly time: number;
  readonly part: number;
  readonly slot: Slot;
  readonly value: number | string;
  readonly packet: Packet;
  /** Rises with each new setting. */
  readonly serial: number;
  /** Whether a note has already put it in the queue ahead of itself. */
  isPromoted: boolean;
}

function isSettled({ slot, serial }: Setting): boolean {
  return slot.sentSerial >= serial;
}

/** Whether the synth lacks this value and has no newer one. */
export function isNews(setting: Setting): boolean {
  return !isSettled(setting) && setting.slot.sentValue !== setting.value;
}

/** What a synth has been told and is still to be told. Repeated values are dropped, and only the newest one waits. */
export class Settings {
  readonly #slots = new Map<number, Slot>();
  /** By part: what its next note may depend on, at most one for each slot. */
  readonly #needs: Setting[][] = [];
  /** Not yet due. */
  readonly #coming = new TimeQueue<Setting>();
  /** Those with a value due. A new value takes over the old one's turn, so a busy controller cannot starve the others. */
  readonly #turns: Slot[] = [];
  #serial = 0;

  get isEmpty(): boolean {
    return this.#coming.length === 0 && this.#turns.length === 0;
  }

  /** Whether this is already the newest value. If it is still to be sent, the part's next note now waits for it too. */
  reaffirm(part: number, key: number, value: Setting['value']): boolean {
    const planned = this.#slots.get(key)?.planned;
    if (planned?.value !== value) return false;
    if (!isSettled(planned)) this.#need(part, planned);
    return true;
  }

  plan(time: number, part: number, key: number, value: Setting['value'], packet: Packet): void {
    const slot = this.#slots.get(key) ?? this.#addSlot(key);
    slot.planned = { time, part, slot, value, packet, serial: ++this.#serial, isPromoted: false };
    this.#coming.add(slot.planned);
    this.#need(part, slot.planned);
  }

  /** What must arrive before the part's next note. */
  neededBy(part: number): readonly Setting[] {
    this.#needs[part] = (this.#needs[part] ?? []).filter((setting) => !isSettled(setting));
    return this.#needs[part];
  }

  /** The setting whose turn it is once the wire is free at `time`, or else the next to fall due. */
  next(time: number): Setting | undefined {
    for (let setting = this.#coming.takeDue(time); setting; setting = this.#coming.takeDue(time)) {
      const { slot } = setting;
      if (!slot.due) this.#turns.push(slot);
      if (setting.serial > (slot.due?.serial ?? 0)) slot.due = setting;
    }
    return this.#turns.at(0)?.due ?? this.#coming.first;
  }

  /** Records that it has been sent, or needs no sending. */
  settle(setting: Setting): void {
    const { slot } = setting;
    if (!isSettled(setting)) {
      slot.sentSerial = setting.serial;
      slot.sentValue = setting.value;
    }
    if (slot.due === setting) {
      slot.due = null;
      if (this.#turns[0] === slot) this.#turns.shift();
      else this.#turns.splice(this.#turns.indexOf(slot), 1);
    } else if (this.#coming.first === setting) this.#coming.dropFirst();
  }

  /** For a synth that may have been changed on its own panel: the values planned so far are not taken for known. */
  forget(): void {
    for (const slot of this.#slots.values()) {
      slot.planned = null;
      slot.sentValue = null;
    }
  }

  #addSlot(key: number): Slot {
    const slot = { key, planned: null, due: null, sentSerial: 0, sentValue: null };
    this.#slots.set(key, slot);
    return slot;
  }

  #need(part: number, setting: Setting): void {
    this.#needs[part] ??= [];
    const needs = this.#needs[part];
    let place = 0;
    while (place < needs.length && needs[place].slot !== setting.slot) place++;
    needs[place] = setting;
  }
}
