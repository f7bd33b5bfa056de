import { controlChange, type Packet, pitchWheel, programChange } from './messages.ts';
import type { Scheduler } from './scheduler.ts';

/** What the user has told us of a port's synth. */
export interface SynthOptions {
  readonly sysex: boolean;
  /** Semitones, for a synth whose range is set on its own panel. */
  readonly bendRange?: number;
}

/** IDs for `Line.set` that follow the 128 controllers. A profile numbers its own from `Own`. */
export const SettingId = { Wheel: 128, Program: 129, BendRange: 130, Voice: 131, Own: 256 } as const;

/** What the lines of one port share. */
export interface Desk {
  readonly scheduler: Scheduler;
  readonly options: SynthOptions;
  /** Whether a note is held on this MIDI channel. */
  isTaken(channel: number): boolean;
}

const IDS_PER_CHANNEL = 8192;
const WHOLE_SYNTH = 16;

/** A profile's way to one MIDI channel at one moment. It says what should be so; the scheduler sends what is not yet. */
export class Line {
  readonly channel: number;
  readonly #desk: Desk;
  readonly #part: number;
  readonly #time: number;

  constructor(desk: Desk, part: number, channel: number, time: number) {
    this.#desk = desk;
    this.#part = part;
    this.channel = channel;
    this.#time = time;
  }

  get options(): SynthOptions {
    return this.#desk.options;
  }

  isTaken(channel: number): boolean {
    return this.#desk.isTaken(channel);
  }

  set(id: number, value: number | string, build: () => Packet): void {
    this.#desk.scheduler.settings.plan(this.#time, this.#part, this.channel * IDS_PER_CHANNEL + id, value, build);
  }

  /** For what all channels share, such as the LFO. */
  setShared(id: number, value: number, build: () => Packet): void {
    this.#desk.scheduler.settings.plan(this.#time, this.#part, WHOLE_SYNTH * IDS_PER_CHANNEL + id, value, build);
  }

  control(controller: number, value: number): void {
    this.set(controller, value, () => [controlChange(this.channel, controller, value)]);
  }

  sharedControl(controller: number, value: number): void {
    this.setShared(controller, value, () => [controlChange(this.channel, controller, value)]);
  }

  wheel(position: number): void {
    this.set(SettingId.Wheel, position, () => [pitchWheel(this.channel, position)]);
  }

  program(program: number): void {
    this.set(SettingId.Program, program, () => [programChange(this.channel, program)]);
  }
}
