import { LFO_ENABLE, Register } from '../../../chips/fm/registers.ts';
import { editSmpsVoice, placeOf, SMPS_VOICE_SIZE, TAKES_VOLUME } from '../../../voices/formats/smps.ts';
import { isCarrier, OPERATOR_OFFSETS, sensitivityByte } from '../../../voices/registers.ts';
import type { FmVoice } from '../../../voices/voice.ts';
import type { DriverOutput } from '../../driver.ts';
import type { SmpsProgram } from '../program.ts';
import type { Rules } from '../variants/rules.ts';
import { NO_PAN } from './pan-animation.ts';
import { CENTRE, NO_VOICE, type Track } from './track.ts';

/** Of the chip's groups of operator registers, those that the drivers also write outside a voice. */
export const Group = { Level: 0x40, Attack: 0x50, Decay: 0x60, Release: 0x80, Ssg: 0x90 } as const;
const SPECIAL_MODE = 0x4f;
export const SILENT_LEVEL = 0x7f;
/** After $B0 a voice has four bytes for each of these registers, and then its levels. */
const GROUPS_BEFORE_LEVELS: readonly number[] = [0x30, 0x50, 0x60, 0x70, 0x80];
const LEVELS_AT = 21;
/** The high frequency byte of each operator in FM3's special mode; the low byte is four below. */
const SPECIAL_FREQUENCIES: readonly number[] = [0xad, 0xae, 0xac, 0xa6];

/** Turns what FM tracks do into register writes, and holds the song's voices as they have been edited. */
export class FmWriter {
  readonly #out: DriverOutput;
  readonly #rules: Rules;
  readonly #program: SmpsProgram;
  readonly #voices: Uint8Array;
  readonly #edits: (FmVoice | null)[];
  /** A bit for each channel code whose SSG-EG was last set by an edited voice. */
  #editedChannels = 0;

  constructor(program: SmpsProgram, out: DriverOutput) {
    this.#out = out;
    this.#rules = program.rules;
    this.#program = program;
    this.#voices = program.voices.slice();
    this.#edits = Array<FmVoice | null>(program.listedVoices).fill(null);
  }

  edit(slot: number, voice: FmVoice): void {
    const at = slot * SMPS_VOICE_SIZE;
    const original = this.#program.voices.slice(at, at + SMPS_VOICE_SIZE);
    this.#voices.set(editSmpsVoice(original, voice, this.#rules.operatorOrder), at);
    this.#edits[slot] = voice;
  }

  writeGlobal(register: number, value: number): void {
    this.#out.writeFm(0, register, value);
  }

  /** A DAC track writes to FM6, whose pan is the DAC's. */
  write(track: Track, register: number, value: number): void {
    if (track.muted || track.kind === 'psg' || track.kind === 'pwm') return;
    this.#out.writeFm(track.code >> 2, (register + (track.code & 3)) & 0xff, value & 0xff);
  }

  writeOperators(track: Track, group: number, value: number): void {
    for (let offset = 0; offset < 16; offset += 4) this.write(track, group + offset, value);
  }

  keyOn(track: Track): void {
    if (!track.muted) this.writeGlobal(Register.Keys, 0xf0 | track.code);
  }

  keyOff(track: Track): void {
    if (track.muted || track.kind !== 'fm') return;
    this.writeGlobal(Register.Keys, track.code);
    const { family } = this.#rules;
    if (family.name === 'z80' && family.keyOffThaws) track.modulation.frozen = false;
  }

  enterSpecialMode(): void {
    this.writeGlobal(Register.Mode, SPECIAL_MODE);
  }

  /** Special mode spreads the plain note over the operators, and so loses detune and modulation. */
  writeFrequency(track: Track, frequency: number): void {
    if (track.muted) return;
    if (track.specialModeAt < 0) {
      this.write(track, 0xa4, frequency >> 8);
      this.write(track, 0xa0, frequency);
      return;
    }
    const offsets = this.#rules.specialModeOffsets;
    for (let operator = 0; operator < 4; operator++) {
      const choice = track.byteAt(track.specialModeAt + operator);
      const value = track.frequency + (choice < offsets.length ? offsets[choice] : 0);
      this.writeGlobal(SPECIAL_FREQUENCIES[operator], (value >> 8) & 0xff);
      this.writeGlobal(SPECIAL_FREQUENCIES[operator] - 4, value & 0xff);
    }
  }

  writePan(track: Track): void {
    const edit = this.#editOf(track);
    const sensitivity = edit === null ? 0 : sensitivityByte(edit);
    this.write(track, 0xb4, sensitivity === 0 ? track.pan : (track.pan & CENTRE) | sensitivity);
  }

  animatePan(track: Track): void {
    const pan = track.panAnimation.step(this.#rules.panAnimations);
    if (pan === NO_PAN) return;
    track.pan = (track.pan & ~CENTRE) | pan;
    this.writePan(track);
  }

  /** Writes the track's voice, its levels and its pan. There is no key-off. */
  loadVoice(track: Track): void {
    if (track.muted) return;
    if (track.voice !== NO_VOICE && track.kind === 'fm') {
      this.#out.voice(track.lane, track.own && track.voice < this.#program.listedVoices ? track.voice : -1);
      this.write(track, 0xb0, this.voiceByte(track, 0));
      for (let index = 0; index < LEVELS_AT - 1; index++) {
        this.writeColumn(track, GROUPS_BEFORE_LEVELS[index >> 2], index & 3, this.voiceByte(track, 1 + index));
      }
      for (let column = 0; column < 4; column++) this.#writeLevel(track, column, this.storedLevel(track, column));
      this.#writeExtras(track);
    }
    this.writePan(track);
  }

  writeSsg(track: Track): void {
    for (let column = 0; column < 4 && track.ssgAt >= 0; column++) {
      this.writeColumn(track, Group.Ssg, column, track.byteAt(track.ssgAt + column));
    }
  }

  /** Writes to the operator that has this place in each group of a voice. */
  writeColumn(track: Track, group: number, column: number, value: number): void {
    this.write(track, group + OPERATOR_OFFSETS[this.#operatorIn(column)], value);
  }

  /** After a change of volume. */
  writeLevels(track: Track): void {
    const { onChange, effectsMissVoice } = this.#rules.levels;
    if (track.kind !== 'fm' || (onChange !== 'all' && track.volume >= 0x80)) return;
    const missesVoice = effectsMissVoice && track.isEffect;
    for (let column = 0; column < 4; column++) {
      const stored = missesVoice
        ? this.#lowMemory(track.tone * SMPS_VOICE_SIZE + LEVELS_AT + column)
        : this.storedLevel(track, column);
      const skipped = onChange === 'unlessCarry' && !(this.#isCarrier(track, column) && stored + track.volume <= 0xff);
      if (!skipped) this.#writeLevel(track, column, stored);
    }
  }

  voiceByte(track: Track, index: number): number {
    return track.voice === NO_VOICE
      ? 0
      : (track.own ? this.#voices : track.program.voices)[track.voice * SMPS_VOICE_SIZE + index];
  }

  storedLevel(track: Track, column: number): number {
    return track.voice === NO_VOICE ? this.#lowMemory(column) : this.voiceByte(track, LEVELS_AT + column);
  }

  /** The two orders differ by a swap, so an operator's place is also the operator in a place. */
  #operatorIn(column: number): number {
    return placeOf(column, this.#rules.operatorOrder);
  }

  #lowMemory(address: number): number {
    const { lowMemory } = this.#rules;
    return address < lowMemory.length ? lowMemory[address] : 0;
  }

  #isCarrier(track: Track, column: number): boolean {
    return track.voice !== NO_VOICE && isCarrier(this.voiceByte(track, 0), this.#operatorIn(column));
  }

  #writeLevel(track: Track, column: number, stored: number): void {
    const { operators, saturates } = this.#rules.levels;
    let level = stored;
    if (operators === 'marked' ? (stored & TAKES_VOLUME) !== 0 : this.#isCarrier(track, column)) {
      level += track.volume;
      if (saturates && (level & 0x80) === 0) level = SILENT_LEVEL;
    }
    this.writeColumn(track, Group.Level, column, level & 0x7f);
  }

  #editOf(track: Track): FmVoice | null {
    return track.own && track.voice !== NO_VOICE && track.voice < this.#edits.length ? this.#edits[track.voice] : null;
  }

  /** The 25 bytes have no room for SSG-EG or the LFO. An edit that uses them is heard all the same. */
  #writeExtras(track: Track): void {
    const edit = this.#editOf(track);
    const channel = 1 << track.code;
    if (edit === null && (this.#editedChannels & channel) === 0) return;
    this.#editedChannels = edit === null ? this.#editedChannels & ~channel : this.#editedChannels | channel;
    for (let column = 0; column < 4; column++) {
      const ssg = edit === null ? 0 : edit.operators[this.#operatorIn(column)].ssg;
      this.writeColumn(track, Group.Ssg, column, ssg);
    }
    this.writeSsg(track);
    if (edit !== null && edit.lfo !== null) this.writeGlobal(Register.Lfo, LFO_ENABLE | edit.lfo);
  }
}
