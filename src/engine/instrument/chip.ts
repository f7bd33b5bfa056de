import { CENTRE } from '../../basics/midi.ts';
import { SoundBoard } from '../../chips/board.ts';
import type { ConsoleModel, Region, SoundSource } from '../../chips/console.ts';
import { LFO_ENABLE, Register } from '../../chips/fm/registers.ts';
import { FM_ADDRESSES, FmRegister, fmAddress, HIGH_BYTE, keyCode } from '../transcriber/fm-registers.ts';
import type { Channel } from './channel.ts';

/** The most samples rendered between two looks at the notes: 1.2 ms. */
export const CONTROL_SAMPLES = 64;

const ALL_OPERATORS = 0xf0;
const UNKNOWN = -1;
/** About a six-note chord with its voices. Past this, changes wait, so the chip's queue cannot grow. */
const MOST_QUEUED = 256;
/** The share of the way to a new pan that each sample goes. */
const PAN_SMOOTHING = 1 / 128;

/** The left gain by pan; the right mirrors it. A centred note is as loud on each side as on the console. */
const PAN_GAIN = Float32Array.from({ length: 129 }, (_, pan) =>
  Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, (127 - pan) / 63))),
);

const soloLeft = new Float32Array(CONTROL_SAMPLES);
const soloRight = new Float32Array(CONTROL_SAMPLES);

/** What all of an instrument's chips share. */
export interface Tuning {
  region: Region;
  cents: number;
}

/** One sound board of the stack. It skips writes that change nothing, and has a place in the stereo field. */
export class Chip implements SoundSource {
  readonly board: SoundBoard;
  readonly tuning: Tuning;
  /** 0 is the Console mode's chip, which pans only as the hardware can. */
  readonly index: number;
  /** The channel that it is lent to, and how many of its own channels are in use. */
  owner: Channel | null = null;
  users = 0;
  pan = CENTRE;
  lfo: number | null = null;
  /** Whether every FM write had been applied when it last rendered. */
  settled = true;
  readonly #registers = new Int16Array(FM_ADDRESSES).fill(UNKNOWN);
  readonly #gains = Float64Array.of(1, 1);
  #queued = 0;

  constructor(index: number, model: ConsoleModel, tuning: Tuning) {
    this.index = index;
    this.board = new SoundBoard(model, 4 * MOST_QUEUED);
    this.tuning = tuning;
  }

  get isConsole(): boolean {
    return this.index === 0;
  }

  get isAwake(): boolean {
    return this.users > 0 || !this.board.isIdle;
  }

  get isReady(): boolean {
    return this.#queued < MOST_QUEUED;
  }

  /** Takes on one more note. The first decides whose chip it is. */
  lend(owner: Channel, pan: number): void {
    if (this.users++ > 0) return;
    this.owner = owner;
    this.lfo = null;
    this.place(pan);
    this.#gains[0] = PAN_GAIN[this.pan];
    this.#gains[1] = PAN_GAIN[128 - this.pan];
  }

  place(pan: number): void {
    if (!this.isConsole) this.pan = pan;
  }

  /** `register` is the first channel's. */
  setChannelRegister(channel: number, register: number, value: number): void {
    const address = fmAddress(channel, register);
    if (this.#registers[address] !== value) this.#write(address, value);
  }

  setRegister(register: number, value: number): void {
    this.setChannelRegister(0, register, value);
  }

  /** The two bytes always go together, since all six channels share the latch for the first. */
  setPitch(channel: number, pitch: number): void {
    const address = fmAddress(channel, FmRegister.Pitch);
    if (this.#registers[address] === (pitch & 0xff) && this.#registers[address + HIGH_BYTE] === pitch >> 8) return;
    this.#write(address + HIGH_BYTE, pitch >> 8);
    this.#write(address, pitch & 0xff);
  }

  setKey(channel: number, down: boolean): void {
    this.#write(Register.Keys, (down ? ALL_OPERATORS : 0) | keyCode(channel));
  }

  setLfo(rate: number): void {
    this.lfo = rate;
    this.setRegister(Register.Lfo, LFO_ENABLE | rate);
  }

  /** The board fades out what was sounding, which ends any envelope, sample or filter tail. */
  reset(): void {
    if (!this.isAwake) return;
    this.board.reset();
    this.#registers.fill(UNKNOWN);
    this.users = this.#queued = 0;
  }

  /** `count` is at most `CONTROL_SAMPLES`. */
  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    const restsInCentre = this.pan === CENTRE && this.#gains[0] + this.#gains[1] > 1.9999;
    if (restsInCentre) {
      this.board.render(left, right, start, count);
    } else {
      soloLeft.fill(0);
      soloRight.fill(0);
      this.board.render(soloLeft, soloRight, 0, count);
      this.#mixSide(0, soloLeft, left, start, count);
      this.#mixSide(1, soloRight, right, start, count);
    }
    this.#queued = Math.max(0, this.#queued - count);
    this.settled = this.#queued === 0;
  }

  #mixSide(side: number, from: Float32Array, to: Float32Array, start: number, count: number): void {
    const target = PAN_GAIN[side === 0 ? this.pan : 128 - this.pan];
    let gain = this.#gains[side];
    for (let at = 0; at < count; at++) {
      gain += (target - gain) * PAN_SMOOTHING;
      to[start + at] += from[at] * gain;
    }
    this.#gains[side] = Math.abs(target - gain) < 1e-5 ? target : gain;
  }

  #write(address: number, value: number): void {
    this.#registers[address] = value;
    this.board.writeFm(address >> 8, address & 0xff, value);
    this.#queued++;
  }
}
