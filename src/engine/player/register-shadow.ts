import type { ChipBus } from '../../chips/bus.ts';
import { FM_CHANNELS, keyedChannel, Register } from '../../chips/fm/registers.ts';
import {
  FM_ADDRESSES,
  FmRegister,
  fmAddress,
  HIGH_BYTE,
  isPitchAddress,
  powerOn,
} from '../transcriber/fm-registers.ts';
import { PSG_OFF } from '../transcriber/psg-shadow.ts';

/** LFO, timer A (which strikes notes in CSM mode), channel 3 mode and DAC enable. */
const GLOBAL_REGISTERS = [Register.Lfo, Register.TimerHigh, Register.TimerLow, Register.Mode, Register.DacEnable];

/** Pitch slots 0-5 are the FM channels; 6-8 are channel 3's own operator pitches. */
export const PITCH_SLOTS = 9;
export const NOISE_REGISTER = 6;

/** The pitch slot that a write to this register completes, or -1. */
export function pitchSlotOf(port: number, register: number): number {
  const place = register & 3;
  if (place === 3) return -1;
  if (register - place === FmRegister.Pitch) return 3 * port + place;
  return port === 0 && register - place === FmRegister.OperatorPitch ? FM_CHANNELS + place : -1;
}

export function writePitch(bus: ChipBus, slot: number, pitch: number): void {
  const port = slot >= 3 && slot < FM_CHANNELS ? 1 : 0;
  const register = (slot < FM_CHANNELS ? FmRegister.Pitch : FmRegister.OperatorPitch) + (slot % 3);
  bus.writeFm(port, register + HIGH_BYTE, pitch >> 8);
  bus.writeFm(port, register, pitch & 0xff);
}

export function writePeriod(bus: ChipBus, channel: number, period: number): void {
  bus.writePsg(0x80 | (channel << 5) | (period & 15));
  bus.writePsg(period >> 4);
}

/** What a driver has told the chips so far, so that a seek can put real chips in that state at once. */
export class RegisterShadow {
  /** Block and F-number, by pitch slot. */
  readonly pitches = new Uint16Array(PITCH_SLOTS);
  /** The operator bits of register $28, by channel. */
  readonly keys = new Uint8Array(FM_CHANNELS);
  /** The PSG's eight registers: period and attenuation of each channel in turn. */
  readonly psg = new Uint16Array(8);
  /** The PSG register that a data byte goes to. */
  psgLatch = 0;
  readonly #fm = new Uint8Array(FM_ADDRESSES);
  /** The high byte that waits for its low byte: one for all channels, and one for channel 3's operators. */
  readonly #pitchLatches = new Uint8Array(2);

  constructor() {
    this.reset();
  }

  reset(): void {
    powerOn(this.#fm);
    this.#pitchLatches.fill(0);
    this.pitches.fill(0);
    this.keys.fill(0);
    for (let register = 0; register < 8; register++) this.psg[register] = register & 1 ? PSG_OFF : 0;
    this.psgLatch = 0;
  }

  writeFm(port: number, register: number, value: number): void {
    this.#fm[(port << 8) | register] = value;
    if (port === 0 && register === Register.Keys) {
      const channel = keyedChannel(value);
      if (channel >= 0) this.keys[channel] = value & 0xf0;
    } else if (isPitchAddress(register) && register & HIGH_BYTE && (register & 3) !== 3) {
      this.#pitchLatches[(register >> 3) & 1] = value & 0x3f;
    } else {
      const slot = pitchSlotOf(port, register);
      if (slot >= 0) this.pitches[slot] = (this.#pitchLatches[slot < FM_CHANNELS ? 0 : 1] << 8) | value;
    }
  }

  writePsg(byte: number): void {
    if (byte & 0x80) this.psgLatch = (byte >> 4) & 7;
    const old = this.psg[this.psgLatch];
    if (!this.isPeriodLatched) this.psg[this.psgLatch] = byte & 15;
    else this.psg[this.psgLatch] = byte & 0x80 ? (old & 0x3f0) | (byte & 15) : (old & 15) | ((byte & 0x3f) << 4);
  }

  get isPeriodLatched(): boolean {
    return (this.psgLatch & 1) === 0 && this.psgLatch !== NOISE_REGISTER;
  }

  /** Whether timer A strikes channel 3, which then needs no key-on. */
  get isTimerKeying(): boolean {
    return this.#fm[Register.Mode] >> 6 === 2;
  }

  /** Writes the FM chip's own settings, the pans (the DAC has FM6's), and the PSG's levels and noise. */
  restateShared(bus: ChipBus): void {
    for (let index = 0; index < GLOBAL_REGISTERS.length; index++) {
      bus.writeFm(0, GLOBAL_REGISTERS[index], this.#fm[GLOBAL_REGISTERS[index]]);
    }
    for (let channel = 0; channel < FM_CHANNELS; channel++) this.#restate(bus, channel, FmRegister.Pan);
    for (let register = 1; register < 8; register += 2) bus.writePsg(0x80 | (register << 4) | this.psg[register]);
    bus.writePsg(0x80 | (NOISE_REGISTER << 4) | this.psg[NOISE_REGISTER]);
  }

  restateVoice(bus: ChipBus, channel: number): void {
    for (let register = FmRegister.FirstOfChannel; register < FmRegister.Pitch; register += 4) {
      this.#restate(bus, channel, register);
    }
    this.#restate(bus, channel, FmRegister.Algorithm);
  }

  #restate(bus: ChipBus, channel: number, register: number): void {
    const address = fmAddress(channel, register);
    bus.writeFm(address >> 8, address & 0xff, this.#fm[address]);
  }
}
