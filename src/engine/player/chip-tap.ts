import type { ChipBus, PcmSample } from '../../chips/bus.ts';
import { FM_CHANNELS, keyedChannel, Register } from '../../chips/fm/registers.ts';
import type { DriverOutput } from '../../songs/driver.ts';
import { FmRegister, isPitchAddress, keyCode, SPECIAL_LANE } from '../transcriber/fm-registers.ts';
import { followsTone, PSG_OFF } from '../transcriber/psg-shadow.ts';
import {
  NOISE_REGISTER,
  PITCH_SLOTS,
  pitchSlotOf,
  RegisterShadow,
  writePeriod,
  writePitch,
} from './register-shadow.ts';
import { transposeFm, transposePsg } from './transpose.ts';

const ALL_FM = (1 << FM_CHANNELS) - 1;
const LAST_TONE = 2;

/**
 * Stands between a driver and what it writes to. It transposes, always feeds the transcriber, feeds the board
 * only while connected, and remembers enough to connect in the middle of a song.
 */
export class ChipTap implements DriverOutput {
  readonly #transcriber: DriverOutput;
  readonly #shadow = new RegisterShadow();
  #board: ChipBus | null = null;
  #semitones = 0;
  /** A bit for each FM channel whose key was down on connecting, and has not been written since. */
  #owedKeys = 0;
  /**
   * A bit for each FM channel that has been keyed since connecting. Only then does the board get its voice and pitch:
   * any sooner, they would bring back the note that is dying away there.
   */
  #awake = 0;

  constructor(transcriber: DriverOutput) {
    this.#transcriber = transcriber;
  }

  reset(): void {
    this.#shadow.reset();
  }

  /** Brings the board to the song's state, all but its FM notes. */
  connect(board: ChipBus): void {
    this.#board = board;
    this.#owedKeys = ALL_FM;
    this.#writePitches(board, 0);
    this.#shadow.restateShared(board);
    if (this.#shadow.isTimerKeying) this.#wake(SPECIAL_LANE);
  }

  /** Strikes the FM notes that were held on connecting and still are. */
  strikeHeldKeys(): void {
    for (let channel = 0; channel < FM_CHANNELS; channel++) {
      const keys = this.#shadow.keys[channel];
      if (keys === 0 || ((this.#owedKeys >> channel) & 1) === 0) continue;
      this.#wake(channel);
      this.#board?.writeFm(0, Register.Keys, keys | keyCode(channel));
    }
    this.#owedKeys = 0;
  }

  disconnect(): void {
    this.#board = null;
    this.#awake = 0;
  }

  transpose(semitones: number): void {
    if (semitones === this.#semitones) return;
    this.#semitones = semitones;
    this.#writePitches(this.#transcriber, ALL_FM);
    if (this.#board) this.#writePitches(this.#board, this.#awake);
  }

  writeFm(port: number, register: number, value: number): void {
    this.#shadow.writeFm(port, register, value);
    const slot = pitchSlotOf(port, register);
    if (slot >= 0) {
      this.#writePitch(this.#transcriber, slot, ALL_FM);
      if (this.#board) this.#writePitch(this.#board, slot, this.#awake);
    } else if (!isPitchAddress(register)) {
      this.#transcriber.writeFm(port, register, value);
      if (this.#board) this.#passFm(this.#board, port, register, value);
    }
  }

  writePsg(byte: number): void {
    const shadow = this.#shadow;
    shadow.writePsg(byte);
    if (shadow.isPeriodLatched) {
      const channel = shadow.psgLatch >> 1;
      writePeriod(this.#transcriber, channel, this.#period(channel));
      if (this.#board) writePeriod(this.#board, channel, this.#period(channel));
    } else {
      const whole = 0x80 | (shadow.psgLatch << 4) | (byte & 15);
      this.#transcriber.writePsg(whole);
      this.#board?.writePsg(whole);
    }
  }

  at(samples: number): void {
    this.#transcriber.at(samples);
    this.#board?.at(samples);
  }

  playSample(lane: number, sample: PcmSample, leftGain: number, rightGain: number): void {
    this.#transcriber.playSample(lane, sample, leftGain, rightGain);
    this.#board?.playSample(lane, sample, leftGain, rightGain);
  }

  stopSample(lane: number): void {
    this.#transcriber.stopSample(lane);
    this.#board?.stopSample(lane);
  }

  writeDac(byte: number): void {
    this.#board?.writeDac(byte);
  }

  writePwm(left: number, right: number): void {
    this.#board?.writePwm(left, right);
  }

  voice(lane: number, index: number): void {
    this.#transcriber.voice(lane, index);
  }

  strike(lane: number): void {
    this.#transcriber.strike(lane);
  }

  drum(lane: number, key: number): void {
    this.#transcriber.drum(lane, key);
  }

  reading(lane: number, offset: number): void {
    this.#transcriber.reading(lane, offset);
  }

  /** The analysis has shown these when the song was opened. */
  warn(): void {}

  /** While PSG3 sets the colour of the noise, it is a drum and stays where it is. */
  #period(channel: number): number {
    const { psg } = this.#shadow;
    const coloursNoise = channel === LAST_TONE && followsTone(psg[NOISE_REGISTER]) && psg[2 * channel + 1] === PSG_OFF;
    return transposePsg(psg[channel * 2], coloursNoise ? 0 : this.#semitones);
  }

  #passFm(board: ChipBus, port: number, register: number, value: number): void {
    if (port === 0 && register === Register.Keys && keyedChannel(value) >= 0) {
      this.#owedKeys &= ~(1 << keyedChannel(value));
      if (value >> 4) this.#wake(keyedChannel(value));
    }
    if (register === Register.Mode && this.#shadow.isTimerKeying) this.#wake(SPECIAL_LANE);
    const isVoice = register >= FmRegister.FirstOfChannel && register < FmRegister.Pan;
    if (!isVoice || (this.#awake >> (3 * port + (register & 3))) & 1) board.writeFm(port, register, value);
  }

  #wake(channel: number): void {
    if (!this.#board || (this.#awake >> channel) & 1) return;
    this.#awake |= 1 << channel;
    this.#shadow.restateVoice(this.#board, channel);
    for (let slot = 0; slot < PITCH_SLOTS; slot++) this.#writePitch(this.#board, slot, 1 << channel);
  }

  /** `channels` has a bit for each FM channel that may be written. */
  #writePitch(bus: ChipBus, slot: number, channels: number): void {
    if ((channels >> (slot < FM_CHANNELS ? slot : SPECIAL_LANE)) & 1)
      writePitch(bus, slot, transposeFm(this.#shadow.pitches[slot], this.#semitones));
  }

  #writePitches(bus: ChipBus, channels: number): void {
    for (let slot = 0; slot < PITCH_SLOTS; slot++) this.#writePitch(bus, slot, channels);
    for (let channel = 0; channel <= LAST_TONE; channel++) writePeriod(bus, channel, this.#period(channel));
  }
}
