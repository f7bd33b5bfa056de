import type { ChipBus, PcmSample } from '../../chips/bus.ts';
import { keyedChannel, Register } from '../../chips/fm/registers.ts';
import type { DriverOutput } from '../../songs/driver.ts';
import { keyCode } from '../transcriber/fm-registers.ts';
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

  constructor(transcriber: DriverOutput) {
    this.#transcriber = transcriber;
  }

  reset(): void {
    this.#shadow.reset();
  }

  /** Brings the board to the song's state, all but its keys. */
  connect(board: ChipBus): void {
    this.#board = board;
    this.#shadow.restateSettings(board);
    this.#writePitches(board);
    this.#owedKeys = 0b111111;
  }

  /** Strikes the FM notes that were held on connecting and still are. */
  strikeHeldKeys(): void {
    for (let channel = 0; channel < 6; channel++) {
      const keys = this.#shadow.keys[channel];
      if (keys !== 0 && (this.#owedKeys >> channel) & 1)
        this.#board?.writeFm(0, Register.Keys, keys | keyCode(channel));
    }
    this.#owedKeys = 0;
  }

  disconnect(): void {
    this.#board = null;
  }

  transpose(semitones: number): void {
    if (semitones === this.#semitones) return;
    this.#semitones = semitones;
    this.#writePitches(this.#transcriber);
    if (this.#board) this.#writePitches(this.#board);
  }

  writeFm(port: number, register: number, value: number): void {
    this.#shadow.writeFm(port, register, value);
    if (register === Register.Keys && port === 0) this.#owedKeys &= ~(1 << keyedChannel(value));
    const slot = pitchSlotOf(port, register);
    if (slot >= 0) {
      const pitch = transposeFm(this.#shadow.pitches[slot], this.#semitones);
      writePitch(this.#transcriber, slot, pitch);
      if (this.#board) writePitch(this.#board, slot, pitch);
    } else if ((register & 0xf0) !== 0xa0) {
      this.#transcriber.writeFm(port, register, value);
      this.#board?.writeFm(port, register, value);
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
    const coloursNoise = channel === 2 && followsTone(psg[NOISE_REGISTER]) && psg[5] === PSG_OFF;
    return transposePsg(psg[channel * 2], coloursNoise ? 0 : this.#semitones);
  }

  #writePitches(bus: ChipBus): void {
    for (let slot = 0; slot < PITCH_SLOTS; slot++) {
      writePitch(bus, slot, transposeFm(this.#shadow.pitches[slot], this.#semitones));
    }
    for (let channel = 0; channel < 3; channel++) writePeriod(bus, channel, this.#period(channel));
  }
}
