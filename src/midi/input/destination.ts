import { BEND_CENTRE, Controller } from '../../basics/midi.ts';
import type { InstrumentMessage, Touch } from '../../engine/instrument/messages.ts';
import { isRelease, readMessage, Status } from './message.ts';
import type { PartOutput } from './part.ts';
import { BEND, HELD_CONTROLS, PRESSURE } from './source.ts';

/** The cents of a bend. Both ends of the wheel reach the whole range, although the top is one step shorter. */
export function bendCents(value: number, semitones: number): number {
  const offset = value - BEND_CENTRE;
  return Math.round((100 * semitones * offset) / (offset > 0 ? BEND_CENTRE - 1 : BEND_CENTRE)) | 0;
}

/** Where a part's notes go: a channel of the instrument or of a MIDI output. */
export abstract class Destination {
  protected readonly held = new Map<number, number>();

  abstract noteOn(id: number, key: number, velocity: number, touch?: Touch): void;
  abstract noteOff(id: number, key: number): void;
  /** A controller, `BEND` or `PRESSURE`. */
  abstract control(control: number, value: number): void;

  /** Like `control`, but only if the value is new to it. */
  hold(control: number, value: number): void {
    if (value === (this.held.get(control) ?? HELD_CONTROLS.get(control)?.rest)) return;
    this.held.set(control, value);
    this.control(control, value);
  }
}

export class LocalDestination extends Destination {
  readonly #part: number;
  readonly #play: (message: InstrumentMessage) => void;
  #bendRange = 0;

  constructor(slot: number, play: (message: InstrumentMessage) => void) {
    super();
    this.#part = slot;
    this.#play = play;
  }

  setBendRange(semitones: number): void {
    const bend = this.held.get(BEND) ?? BEND_CENTRE;
    const moves = semitones !== this.#bendRange && bend !== BEND_CENTRE;
    this.#bendRange = semitones;
    if (moves) this.control(BEND, bend);
  }

  /** For an instrument that has been silenced or replaced, and so has its controllers at rest. */
  forget(): void {
    this.held.clear();
  }

  noteOn(id: number, key: number, velocity: number, touch?: Touch): void {
    this.#play({ type: 'noteOn', part: this.#part, id, key, velocity, touch });
  }

  noteOff(id: number, key: number): void {
    this.#play({ type: 'noteOff', part: this.#part, id, key });
  }

  touch(id: number, touch: Touch): void {
    this.#play({ type: 'touch', part: this.#part, id, touch });
  }

  control(control: number, value: number): void {
    const part = this.#part;
    if (control === BEND) this.#play({ type: 'bend', part, cents: bendCents(value, this.#bendRange) });
    else if (control === PRESSURE) this.#play({ type: 'pressure', part, value });
    else this.#play({ type: 'control', part, controller: control, value });
  }
}

/** Sends to the output of that name. False if it is not there. */
export type SendToPort = (portName: string, bytes: Uint8Array) => boolean;

export class OutputDestination extends Destination {
  readonly #output: PartOutput;
  readonly #sendToPort: SendToPort;
  /** How many held keys want each note. */
  readonly #holders = new Uint16Array(128);
  /** Releases that found the port unplugged, by status and key or controller. */
  readonly #owed = new Map<number, Uint8Array>();

  constructor(output: PartOutput, sendToPort: SendToPort) {
    super();
    this.#output = output;
    this.#sendToPort = sendToPort;
  }

  /** A note that is already on is ended first, so the synth gets one note-off for each note-on. */
  noteOn(_id: number, key: number, velocity: number): void {
    if (this.#holders[key]++ > 0) this.send(Status.NoteOff, key, 0);
    this.send(Status.NoteOn, key, velocity);
  }

  noteOff(_id: number, key: number): void {
    if (--this.#holders[key] === 0) this.send(Status.NoteOff, key, 0);
  }

  control(control: number, value: number): void {
    if (control === BEND) this.send(Status.Bend, value & 127, value >> 7);
    else if (control === PRESSURE) this.send(Status.Pressure, value);
    else this.send(Status.Control, control, value);
  }

  silence(): void {
    this.control(Controller.AllNotesOff, 0);
    this.control(Controller.AllSoundOff, 0);
  }

  /** A synth that was unplugged with a key or pedal down has not heard it come up. */
  settleDebts(): void {
    for (const [kind, bytes] of this.#owed) if (this.#sendToPort(this.#output.port, bytes)) this.#owed.delete(kind);
  }

  send(status: number, ...data: number[]): void {
    const bytes = Uint8Array.of(status | this.#output.channel, ...data);
    this.settleDebts();
    if (this.#sendToPort(this.#output.port, bytes)) return;
    const message = readMessage(bytes);
    if (message && isRelease(message)) this.#owed.set((status << 8) | data[0], bytes);
  }
}
