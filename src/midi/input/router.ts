import { CENTRE, Controller, isOn } from '../../basics/midi.ts';
import type { InstrumentMessage, Touch } from '../../engine/instrument/messages.ts';
import type { MidiPort } from '../ports.ts';
import { bendCents, LocalDestination, OutputDestination, type SendToPort } from './destination.ts';
import { isPedal, type Message, Status } from './message.ts';
import { isInZone, mainChannel, type Part, type PartChanges } from './part.ts';
import { BEND, HELD_CONTROLS, PRESSURE, type Route, Source } from './source.ts';
import { type Change, Wiring } from './wiring.ts';

export interface Bank {
  readonly high: number;
  readonly low: number;
}

export interface RouterHost {
  play(message: InstrumentMessage): void;
  readonly send: SendToPort;
  /** MIDI has changed a part. The host calls `setParts` before it returns, so the next note has the change. */
  changePart(slot: number, changes: PartChanges): void;
  selectProgram(part: Part, bank: Bank, program: number): void;
}

/** The controllers that move one of a part's own controls. */
const PART_CONTROLS = new Map<number, (value: number) => PartChanges>([
  [Controller.Volume, (level) => ({ settings: { level } })],
  [Controller.Pan, (pan) => ({ settings: { pan } })],
  [Controller.GlideTime, (glideTime) => ({ settings: { glideTime } })],
  [Controller.Glide, (value) => ({ settings: { glide: isOn(value) } })],
  [Controller.Mono, () => ({ settings: { keyMode: 'mono' } })],
  [Controller.Poly, () => ({ settings: { keyMode: 'poly' } })],
]);

const LOCAL_CONTROL = 122;

function touchOf(source: Source, { part, isMember }: Route, keyPressure = 0): Touch {
  if (!isMember || !part.mpe) return { bend: 0, pressure: keyPressure, timbre: CENTRE };
  return {
    bend: bendCents(source.valueOf(BEND), part.mpe.bendRange),
    pressure: Math.max(keyPressure, source.valueOf(PRESSURE)),
    timbre: source.valueOf(Controller.Timbre),
  };
}

/** Takes channel messages to the parts that hear them, and sees that whatever they start is ended. */
export class Router {
  /** The on-screen and computer keyboards. They count as being on the selected part's port and channel. */
  readonly pageKeys = new Source('', null, null);
  readonly #host: RouterHost;
  readonly #wiring: Wiring;
  readonly #sources = new Map<string, Source>([['page', this.pageKeys]]);
  #count = 0;

  constructor(host: RouterHost) {
    this.#host = host;
    this.#wiring = new Wiring((message) => host.play(message), host.send);
  }

  /** The keys that are down and play something, before any transposition. */
  get heldKeys(): Set<number> {
    const keys = new Set<number>();
    for (const { notes } of this.#sources.values()) for (const key of notes.keys()) keys.add(key);
    return keys;
  }

  setParts(parts: readonly Part[], selectedSlot: number, change: Change): void {
    const selected = parts.find(({ slot }) => slot === selectedSlot);
    this.pageKeys.portName = selected?.input ?? null;
    this.pageKeys.channel = selected ? mainChannel(selected) : null;
    this.#wiring.setParts(parts, change);
    this.#reconcileAll();
  }

  sourceAt(port: MidiPort, channel: number): Source {
    const key = `${channel} ${port.id}`;
    const source = this.#sources.get(key) ?? new Source(port.id, port.name, channel);
    this.#sources.set(key, source);
    return source;
  }

  partsHearing(source: Source): Part[] {
    return this.#wiring.parts.filter((part) => source.reaches(part));
  }

  /** Returns the parts that it went to. */
  route(source: Source, { status, a, b }: Message): readonly Part[] {
    switch (status) {
      case Status.NoteOn:
        return this.#noteOn(source, a, b);
      case Status.NoteOff:
        return this.#noteOff(source, a);
      case Status.KeyPressure:
        return this.#keyPressure(source, a, b);
      case Status.Program:
        return this.#program(source, a);
      case Status.Control:
        return HELD_CONTROLS.has(a) ? this.#move(source, a, b) : this.#control(source, a, b);
      default:
        return this.#move(source, status === Status.Bend ? BEND : PRESSURE, a);
    }
  }

  /** Lets go of every key, pedal and wheel of an input. */
  releasePort(portId: string): void {
    for (const [key, source] of this.#sources) {
      if (source.portId !== portId || source === this.pageKeys) continue;
      this.#releaseKeys(source);
      this.#sources.delete(key);
    }
    this.#reconcileAll();
  }

  /** Call when outputs come back. */
  settleOutputs(): void {
    for (const output of this.#wiring.outputs.values()) output.settleDebts();
  }

  /** Tells a new instrument where the pedals and wheels stand. */
  restate(): void {
    for (const local of this.#wiring.locals) local.forget();
    this.#reconcileAll();
  }

  panic(): void {
    this.#host.play({ type: 'silence' });
    for (const source of this.#sources.values()) {
      this.#releaseKeys(source);
      source.positions.clear();
    }
    this.restate();
    for (const output of this.#wiring.outputs.values()) output.silence();
  }

  #noteOn(source: Source, pressed: number, velocity: number): Part[] {
    this.#noteOff(source, pressed);
    const parts = this.partsHearing(source).filter((part) => {
      const key = pressed + part.transpose;
      return isInZone(part, pressed, velocity) && key >= 0 && key <= 127;
    });
    const routes = parts.flatMap((part) => {
      const [key, isMember] = [pressed + part.transpose, source.isMemberOf(part)];
      return this.#wiring.destinationsOf(part).map((destination): Route => ({ part, destination, key, isMember }));
    });
    const id = this.#next();
    if (routes.length > 0) source.notes.set(pressed, { id, routes });
    for (const route of routes) {
      route.destination.noteOn(id, route.key, velocity, route.isMember ? touchOf(source, route) : undefined);
    }
    return parts;
  }

  #noteOff(source: Source, pressed: number): Part[] {
    const note = source.notes.get(pressed);
    if (!note) return [];
    source.notes.delete(pressed);
    for (const { destination, key } of note.routes) destination.noteOff(note.id, key);
    return [...new Set(note.routes.map(({ part }) => part))];
  }

  #releaseKeys(source: Source): void {
    // Oldest first, or a mono part would go back to each earlier key in turn.
    for (const key of source.notes.keys()) this.#noteOff(source, key);
  }

  #keyPressure(source: Source, pressed: number, pressure: number): Part[] {
    const note = source.notes.get(pressed);
    if (!note) return [];
    const routes = note.routes.filter(({ part }) => part.obeys.wheels);
    for (const route of routes) {
      const { destination, key } = route;
      if (destination instanceof LocalDestination) destination.touch(note.id, touchOf(source, route, pressure));
      else if (destination instanceof OutputDestination) destination.send(Status.KeyPressure, key, pressure);
    }
    return [...new Set(routes.map(({ part }) => part))];
  }

  #move(source: Source, control: number, value: number): Part[] {
    const stillDown = isPedal(control) && isOn(value) ? source.positions.get(control)?.reached : undefined;
    source.positions.set(control, { value, order: this.#next(), reached: stillDown ?? new Set() });
    this.#wiring.reconcile(control, this.#sources.values());
    const group = HELD_CONTROLS.get(control)?.group ?? 'wheels';
    for (const { id, routes } of group === 'wheels' ? source.notes.values() : []) {
      for (const route of routes) {
        const { isMember, destination } = route;
        if (isMember && destination instanceof LocalDestination) destination.touch(id, touchOf(source, route));
      }
    }
    return this.partsHearing(source).filter(({ obeys }) => obeys[group]);
  }

  #control(source: Source, controller: number, value: number): Part[] {
    const isMix = controller === Controller.Volume || controller === Controller.Pan;
    const parts = this.partsHearing(source).filter(({ obeys }) => obeys.mix || !isMix);
    if (controller === Controller.BankHigh) source.bank.high = value;
    if (controller === Controller.BankLow) source.bank.low = value;
    if (controller >= Controller.AllSoundOff) this.#channelMode(source, controller, parts);
    const entered = source.parameters.take(controller, value);
    for (const part of parts) {
      const isMember = source.isMemberOf(part);
      if (!isMember && isMix) this.#wiring.outputOf(part)?.hold(controller, value);
      else if (!isMember && controller < Controller.AllSoundOff)
        this.#wiring.outputOf(part)?.control(controller, value);
      const own = isMember ? null : PART_CONTROLS.get(controller)?.(value);
      const changes = entered ? source.parameters.changesFor(part, source.channel, isMember) : own;
      if (changes) this.#host.changePart(part.slot, changes);
    }
    return parts;
  }

  #channelMode(source: Source, controller: number, parts: readonly Part[]): void {
    if (controller === Controller.Reset) {
      source.parameters.reset();
      source.positions.clear();
      this.#reconcileAll();
    } else if (controller !== LOCAL_CONTROL) {
      // An MPE zone's manager speaks for its members.
      for (const other of this.#sources.values()) {
        const managed =
          other.portId === source.portId && parts.some((part) => source.leads(part) && other.isMemberOf(part));
        if (other === source || managed) this.#releaseKeys(other);
      }
    }
    if (controller !== Controller.AllSoundOff) return;
    for (const destination of parts.flatMap((part) => this.#wiring.destinationsOf(part))) {
      destination.control(controller, 0);
    }
  }

  #program(source: Source, program: number): Part[] {
    const parts = this.#wiring.parts.filter((part) => source.leads(part) && part.obeys.programs);
    for (const part of parts) {
      this.#wiring.outputOf(part)?.send(Status.Program, program);
      if (part.local) this.#host.selectProgram(part, source.bank, program);
    }
    return parts;
  }

  #reconcileAll(): void {
    for (const control of HELD_CONTROLS.keys()) this.#wiring.reconcile(control, this.#sources.values());
  }

  /** Stays a small integer, which the audio thread can hold without allocating. */
  #next(): number {
    this.#count = (this.#count + 1) & 0x3fffffff;
    return this.#count;
  }
}
