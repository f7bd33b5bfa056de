import type { Packet } from './messages.ts';

/** One value of something that a synth holds, such as a controller or a voice. A later one makes it worthless. */
export interface Setting {
  readonly time: number;
  readonly part: number;
  readonly key: number;
  readonly value: number | string;
  readonly packet: Packet;
  /** Rises with each new setting. */
  readonly serial: number;
  /** Whether a note has already put it in the queue ahead of itself. */
  isPromoted: boolean;
}

/** What a synth has been told and is still to be told. Repeated values are dropped, and only the newest one waits. */
export class Settings {
  readonly #planned = new Map<number, Setting>();
  readonly #sent = new Map<number, Setting>();
  /** By part and key: what the part's next note may depend on. */
  readonly #needs = new Map<number, Map<number, Setting>>();
  /** Not yet due, by rising time. */
  readonly #coming: Setting[] = [];
  /** Due. A new value takes over the place of the old one, so a busy controller cannot starve the others. */
  readonly #due = new Map<number, Setting>();
  #serial = 0;

  get isEmpty(): boolean {
    return this.#coming.length === 0 && this.#due.size === 0;
  }

  plan(time: number, part: number, key: number, value: number | string, build: () => Packet): void {
    let setting = this.#planned.get(key);
    if (setting?.value !== value) {
      setting = { time, part, key, value, packet: build(), serial: ++this.#serial, isPromoted: false };
      this.#planned.set(key, setting);
      this.#coming.splice(this.#coming.findLastIndex((other) => other.time <= time) + 1, 0, setting);
    }
    if (this.#isSettled(setting)) return;
    const needs = this.#needs.get(part) ?? new Map<number, Setting>();
    this.#needs.set(part, needs.set(key, setting));
  }

  /** What must arrive before the part's next note. */
  neededBy(part: number): Setting[] {
    const needs = this.#needs.get(part) ?? new Map<number, Setting>();
    for (const [key, setting] of needs) if (this.#isSettled(setting)) needs.delete(key);
    return [...needs.values()];
  }

  /** The setting whose turn it is once the wire is free at `time`, or else the next to fall due. */
  next(time: number): Setting | undefined {
    while (this.#coming.length > 0 && this.#coming[0].time <= time) {
      const [setting] = this.#coming.splice(0, 1);
      if (setting.serial > (this.#due.get(setting.key)?.serial ?? 0)) this.#due.set(setting.key, setting);
    }
    return this.#due.values().next().value ?? this.#coming[0];
  }

  /** Whether the synth lacks this value and has no newer one. */
  isNews(setting: Setting): boolean {
    return !this.#isSettled(setting) && this.#sent.get(setting.key)?.value !== setting.value;
  }

  /** Records that it has been sent, or needs no sending. */
  settle(setting: Setting): void {
    if (!this.#isSettled(setting)) this.#sent.set(setting.key, setting);
    if (this.#due.get(setting.key) === setting) this.#due.delete(setting.key);
    else if (this.#coming[0] === setting) this.#coming.shift();
  }

  /** For a synth that may have been changed on its own panel: the values planned so far are not taken for known. */
  forget(): void {
    this.#planned.clear();
    for (const [key, setting] of this.#sent) this.#sent.set(key, { ...setting, value: '' });
  }

  #isSettled({ key, serial }: Setting): boolean {
    return (this.#sent.get(key)?.serial ?? 0) >= serial;
  }
}
