import { BEND_CENTRE, CENTRE, Controller } from '../../basics/midi.ts';
import type { Destination } from './destination.ts';
import { mainChannel, type Obeys, type Part } from './part.ts';
import { RegisteredParameters } from './registered-parameters.ts';

/** Numbers beyond MIDI's controllers, so that these two can be kept with the rest. */
export const BEND = 128;
export const PRESSURE = 129;

/** A controller that a player leaves somewhere, and which must go back to rest if that player goes away. */
export interface HeldControl {
  readonly rest: number;
  readonly group: keyof Obeys;
}

export const HELD_CONTROLS: ReadonlyMap<number, HeldControl> = new Map([
  [Controller.Sustain, { rest: 0, group: 'pedals' }],
  [Controller.Sostenuto, { rest: 0, group: 'pedals' }],
  [Controller.Wheel, { rest: 0, group: 'wheels' }],
  [Controller.Timbre, { rest: CENTRE, group: 'wheels' }],
  [BEND, { rest: BEND_CENTRE, group: 'wheels' }],
  [PRESSURE, { rest: 0, group: 'wheels' }],
  [Controller.Expression, { rest: 127, group: 'mix' }],
]);

/** Where a key went when it was pressed. Its note-off goes there, whatever has changed since. */
export interface Route {
  readonly part: Part;
  readonly destination: Destination;
  readonly key: number;
  /** It is an MPE note, with its channel's controllers to itself. */
  readonly isMember: boolean;
}

export interface Position {
  readonly value: number;
  /** Counts up, so that the controller moved last can be found. */
  readonly order: number;
  /** For a pedal: all that it has reached since it went down. */
  readonly reached: Set<Destination>;
}

/** One channel of one input, or the page's own keys. */
export class Source {
  readonly portId: string;
  /** Null stands for no port or channel in particular, which only a part that hears any will hear. */
  portName: string | null;
  channel: number | null;
  readonly notes = new Map<number, { readonly id: number; readonly routes: readonly Route[] }>();
  readonly positions = new Map<number, Position>();
  readonly parameters = new RegisteredParameters();
  readonly bank = { high: 0, low: 0 };

  constructor(portId: string, portName: string | null, channel: number | null) {
    this.portId = portId;
    this.portName = portName;
    this.channel = channel;
  }

  valueOf(control: number): number {
    return this.positions.get(control)?.value ?? HELD_CONTROLS.get(control)?.rest ?? 0;
  }

  /** Whether the part hears it as a whole keyboard. */
  leads(part: Part): boolean {
    const channel = mainChannel(part);
    return this.#isOnPortOf(part) && (channel === null || channel === this.channel);
  }

  /** Whether the part hears it as one finger of an MPE zone. */
  isMemberOf(part: Part): boolean {
    if (!part.mpe || this.channel === null || !this.#isOnPortOf(part)) return false;
    const distance = part.mpe.upper ? 15 - this.channel : this.channel;
    return distance >= 1 && distance <= part.mpe.members;
  }

  reaches(part: Part): boolean {
    return this.leads(part) || this.isMemberOf(part);
  }

  #isOnPortOf(part: Part): boolean {
    return part.on && (part.input === null || part.input === this.portName);
  }
}
