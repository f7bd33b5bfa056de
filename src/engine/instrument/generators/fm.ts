import { clamp } from '../../../basics/clamp.ts';
import { CENTRE } from '../../../basics/midi.ts';
import { OPERATORS } from '../../../chips/fm/registers.ts';
import { fmPitch } from '../../../chips/pitch.ts';
import {
  algorithmByte,
  isCarrier,
  OPERATOR_OFFSETS,
  OPERATOR_REGISTERS,
  operatorByte,
  sensitivityByte,
} from '../../../voices/registers.ts';
import type { FmVoice } from '../../../voices/voice.ts';
import { FM_LEVEL_STEP, FmRegister, QUIETEST_FM } from '../../transcriber/fm-registers.ts';
import type { Chip } from '../chip.ts';
import type { Note } from '../note.ts';
import { foldPitch, type Generator, sideBits } from './generator.ts';

const RELEASE_REGISTER = 0x80;
const FASTEST_RELEASE = 0xff;
/** An operator gives exactly nothing from this attenuation. */
const INAUDIBLE = 832;
/** The fastest release falls 40 dB in this many samples, 3 ms. */
const DAMP_SAMPLES = 160;
/** Cents: about the highest F-number of the top block. */
const HIGHEST_PITCH = 11_550;

/**
 * A stopped LFO holds the tremolo at its deepest: by AMS, this many steps of total level. A voice that wants no LFO
 * gets them as a level instead, and so sounds the same beside a voice that has the chip's LFO running.
 */
const STOPPED_TREMOLO: readonly number[] = [0, 2, 8, 16];

/** An FM channel. Its envelopes are the chip's, so a note lasts until the chip says that it has died away. */
export class FmGenerator implements Generator {
  readonly #chip: Chip;
  readonly #channel: number;
  #voice: FmVoice | null = null;
  #released = false;
  #heard = false;
  #carrierSteps = 0;
  #modulatorSteps = 0;

  constructor(chip: Chip, channel: number) {
    this.#chip = chip;
    this.#channel = channel;
  }

  start(note: Note): void {
    this.#voice = null;
    this.#released = false;
    this.update(note);
    this.#chip.setKey(this.#channel, true);
  }

  update(note: Note): boolean {
    const chip = this.#chip;
    const voice = note.sound as FmVoice;
    if (this.#released && chip.settled && chip.board.fmAttenuation(this.#channel) >= INAUDIBLE) {
      this.#heard = false;
      return false;
    }
    this.#heard = true;
    const changed = voice !== this.#voice;
    if (changed) this.#load(voice, note.lfo);
    const sensitivity = voice.lfo === null ? 0 : sensitivityByte(voice);
    chip.setChannelRegister(this.#channel, FmRegister.Pan, sideBits(chip.isConsole ? note.pan : CENTRE) | sensitivity);
    const steady = foldPitch(note.steadyPitch + 100 * voice.transpose + chip.tuning.cents, 0, HIGHEST_PITCH);
    chip.setPitch(this.#channel, fmPitch(steady + note.deviation, chip.tuning.region));
    this.#setLevels(voice, note, changed);
    return true;
  }

  release(): void {
    this.#released = true;
    this.#chip.setKey(this.#channel, false);
  }

  /** Also after a release has ended, since the modulators' may be far longer than the carriers'. */
  damp(): number {
    if (!this.#released) this.release();
    for (let index = 0; index < OPERATORS; index++) {
      this.#chip.setChannelRegister(this.#channel, RELEASE_REGISTER + OPERATOR_OFFSETS[index], FASTEST_RELEASE);
    }
    return this.#heard ? DAMP_SAMPLES : 0;
  }

  /** A group at a time, so that a damped note's release rates are among the last things to change. */
  #load(voice: FmVoice, lfo: number | null): void {
    this.#voice = voice;
    if (lfo !== null) this.#chip.setLfo(lfo);
    for (let group = 0; group < OPERATOR_REGISTERS.length; group++) {
      const register = OPERATOR_REGISTERS[group];
      if (register === FmRegister.Level) continue;
      for (let index = 0; index < OPERATORS; index++) {
        const byte = operatorByte(voice.operators[index], register);
        this.#chip.setChannelRegister(this.#channel, register + OPERATOR_OFFSETS[index], byte);
      }
    }
    this.#chip.setChannelRegister(this.#channel, FmRegister.Algorithm, algorithmByte(voice));
  }

  #setLevels(voice: FmVoice, note: Note, changed: boolean): void {
    const carrierSteps = Math.round(note.attenuation / FM_LEVEL_STEP) | 0;
    const modulatorSteps = Math.round(note.dullness / FM_LEVEL_STEP) | 0;
    if (!changed && carrierSteps === this.#carrierSteps && modulatorSteps === this.#modulatorSteps) return;
    this.#carrierSteps = carrierSteps;
    this.#modulatorSteps = modulatorSteps;
    for (let index = 0; index < OPERATORS; index++) {
      const { tl, am } = voice.operators[index];
      const tremolo = voice.lfo === null ? am * STOPPED_TREMOLO[voice.ams] : 0;
      const steps = isCarrier(voice.algorithm, index) ? carrierSteps : modulatorSteps;
      const level = tl === QUIETEST_FM ? QUIETEST_FM : clamp(tl + tremolo + steps, 0, QUIETEST_FM);
      this.#chip.setChannelRegister(this.#channel, FmRegister.Level + OPERATOR_OFFSETS[index], level);
    }
  }
}
