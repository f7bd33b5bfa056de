import type { Input, Output, WebMidi } from 'webmidi';
import { Listeners } from '../basics/listeners.ts';

export interface MidiPort {
  readonly id: string;
  /** What to remember a port by: browsers may change its `id` when it is plugged in again. */
  readonly name: string;
}

export interface PortList {
  readonly inputs: readonly MidiPort[];
  readonly outputs: readonly MidiPort[];
  readonly sysex: boolean;
  /** Why there is no MIDI, as a sentence; null when there is, or while the browser is still asking. */
  readonly problem: string | null;
}

export const NO_PORTS: PortList = { inputs: [], outputs: [], sysex: false, problem: null };

/** Times are milliseconds on the `performance.now()` clock. */
export type PortMessage = [portId: string, bytes: Uint8Array, time: number];

function explain(error: unknown): string {
  if (!isSecureContext) return 'MIDI needs a page served over HTTPS or from localhost.';
  if (!navigator.requestMIDIAccess) return 'This browser has no Web MIDI; Chrome, Edge and desktop Firefox do.';
  const refused = error instanceof Error && ['NotAllowedError', 'SecurityError'].includes(error.name);
  return refused
    ? 'MIDI access was refused; allow it in this site’s settings and try again.'
    : 'The browser could not reach this system’s MIDI service.';
}

/** The library lists a port twice if it changes state while the list is being made. */
function describe(ports: readonly (Input | Output)[]): MidiPort[] {
  const connected = ports.filter(({ state }) => state === 'connected');
  return [...new Map(connected.map(({ id, name }) => [id, { id, name: name || id }])).values()];
}

/** The computer's MIDI ports. This is the one module that touches `webmidi`. */
export class MidiPorts {
  readonly changed = new Listeners<[PortList]>();
  /** Every message of every input, also of one plugged in later. */
  readonly received = new Listeners<PortMessage>();
  readonly sent = new Listeners<PortMessage>();
  #midi: typeof WebMidi | undefined;
  #problem: string | null = null;
  readonly #heard = new WeakSet<Input>();

  get list(): PortList {
    const midi = this.#midi;
    if (!midi?.enabled) return { ...NO_PORTS, problem: this.#problem };
    return { inputs: describe(midi.inputs), outputs: describe(midi.outputs), sysex: midi.sysexEnabled, problem: null };
  }

  /** Asks for MIDI without SysEx. Never rejects: a refusal shows as the list's `problem`. */
  async enable(): Promise<void> {
    if (!this.#midi?.enabled) await this.#connect(() => navigator.requestMIDIAccess({ sysex: false }));
  }

  /** Asks for SysEx as well. If that is refused, the ports stay as they were. */
  async allowSysex(): Promise<boolean> {
    if (this.list.sysex) return true;
    let access: MIDIAccess;
    try {
      access = await navigator.requestMIDIAccess({ sysex: true });
    } catch {
      return false;
    }
    if (this.#midi?.enabled) await this.#midi.disable();
    await this.#connect(async () => access);
    return this.list.sysex;
  }

  /** Sends one whole message, at `time` or now. False if the port is gone or will not take it. */
  send(portId: string, bytes: Uint8Array, time = 0): boolean {
    const output = this.#midi?.outputs.find(({ id }) => id === portId);
    if (!output) return false;
    try {
      output.send(bytes, { time });
    } catch {
      return false;
    }
    this.sent.call(portId, bytes, Math.max(time, performance.now()));
    return true;
  }

  async #connect(requestMIDIAccessFunction: () => Promise<MIDIAccess>): Promise<void> {
    try {
      this.#midi ??= (await import('webmidi')).WebMidi;
      await this.#midi.enable({ validation: false, requestMIDIAccessFunction });
    } catch (error) {
      // `enable` also rejects when another program holds just one port, and the rest then still work.
      this.#problem = explain(error);
    }
    // The library's own events skip some states that real ports pass through, so listen at the source too.
    this.#midi?.interface?.addEventListener?.('statechange', () => setTimeout(() => this.#refresh()));
    this.#midi?.addListener('portschanged', () => this.#refresh());
    this.#refresh();
  }

  #refresh(): void {
    for (const input of this.#midi?.inputs ?? []) {
      if (this.#heard.has(input)) continue;
      this.#heard.add(input);
      input.addListener('midimessage', ({ message, timestamp }) =>
        this.received.call(input.id, message.rawData, timestamp),
      );
    }
    this.changed.call(this.list);
  }
}
