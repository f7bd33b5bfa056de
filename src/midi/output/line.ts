import { bendRange, controlChange, type Packet, pitchWheel, programChange } from './messages.ts';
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

/** Makes a setting's messages. It is called only for a new value, which few are. */
type Build<Value> = (channel: number, id: number, value: Value) => Packet;

const controlPacket: Build<number> = (channel, controller, value) => [controlChange(channel, controller, value)];
const wheelPacket: Build<number> = (channel, _, position) => [pitchWheel(channel, position)];
const programPacket: Build<number> = (channel, _, program) => [programChange(channel, program)];
const rangePacket: Build<number> = (channel, _, semitones) => bendRange(channel, semitones);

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

  set<Value extends number | string>(id: number, value: Value, build: Build<Value>): void {
    this.#plan(this.channel, id, value, build);
  }

  /** For what all channels share, such as the LFO. */
  setShared(id: number, value: number, build: Build<number>): void {
    this.#plan(WHOLE_SYNTH, id, value, build);
  }

  control(controller: number, value: number): void {
    this.set(controller, value, controlPacket);
  }

  sharedControl(controller: number, value: number): void {
    this.setShared(controller, value, controlPacket);
  }

  wheel(position: number): void {
    this.set(SettingId.Wheel, position, wheelPacket);
  }

  program(program: number): void {
    this.set(SettingId.Program, program, programPacket);
  }

  bendRange(semitones: number): void {
    this.set(SettingId.BendRange, semitones, rangePacket);
  }

  #plan<Value extends number | string>(owner: number, id: number, value: Value, build: Build<Value>): void {
    const { settings } = this.#desk.scheduler;
    const key = owner * IDS_PER_CHANNEL + id;
    if (!settings.reaffirm(this.#part, key, value))
      settings.plan(this.#time, this.#part, key, value, build(this.channel, id, value));
  }
}
