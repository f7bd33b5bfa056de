import { LFO_ENABLE, Register } from '../../../chips/fm/registers.ts';
import { algorithmByte, isCarrier, operatorByte, REGISTER_ORDER, sensitivityByte } from '../../../voices/registers.ts';
import type { FmVoice } from '../../../voices/voice.ts';
import { CHANNEL_IDS, FM3, FM6, QUIETEST } from '../program.ts';
import { CENTRE, PITCH_BITS, PITCH_STEPS, Track } from './track.ts';

/** C to the next C. Pitches between two are in a straight line. */
const FREQUENCY_NUMBERS: readonly number[] = [644, 683, 723, 766, 813, 860, 911, 965, 1023, 1084, 1148, 1216, 1288];
const LOWEST_KEY = 12;
const HIGHEST_KEY = 107;
/** A timbre's register groups as it stores them, but for the levels, which come last. */
const GROUPS: readonly number[] = [0x30, 0x50, 0x60, 0x70, 0x80];
/** The low byte's register for OP1-OP4 of FM3 in its special mode. The high byte's is 4 above. */
const OPERATOR_PITCH_REGISTERS: readonly number[] = [0xa9, 0xaa, 0xa8, 0xa2];
const Speakers = { Left: 0x80, Right: 0x40, Both: 0xc0 } as const;

function hasSsg({ operators }: FmVoice): boolean {
  return (operators[0].ssg | operators[1].ssg | operators[2].ssg | operators[3].ssg) !== 0;
}

export class FmTrack extends Track {
  /** On FM6: what the track wants in register $2B. */
  dacSwitch = 0;
  #timbre = 0;
  #pan = CENTRE;
  #sensitivity = 0;
  #ssg = 0;
  #drumMode = false;
  #drumVolume = 0;
  /** On FM3: the mode bits of register $27, and a pitch for each operator. */
  #mode = 0;
  readonly #operatorPitches = new Uint16Array(4);
  #writtenVoice = this.bank.timbres[0];
  #writtenAttenuation = 0;
  #writtenPitch = 0;

  override release(): void {
    super.release();
    this.out.writeFm(0, Register.Keys, CHANNEL_IDS[this.lane]);
  }

  override setUp(): void {
    super.setUp();
    this.#load();
    this.#writeSsg();
    this.#writePan();
    if (this.lane === FM3) this.#writeMode();
  }

  override silence(): void {
    super.silence();
    for (let slot = 0; slot < 4; slot++) this.#write(0x40 + 4 * slot, QUIETEST);
  }

  override setTimbre(number: number): void {
    this.#timbre = number;
    this.#load();
  }

  override setPan(pan: number): void {
    this.#pan = pan;
    this.#writePan();
  }

  override setSsg(shape: number): void {
    this.#ssg = shape;
    this.#writeSsg();
  }

  override setSensitivity(depths: number): void {
    this.#sensitivity = depths;
    this.#writePan();
  }

  override setDrumMode(on: boolean): void {
    this.#drumMode = on;
  }

  override setMode(): void {
    const { sequence } = this;
    if (this.lane === FM6) this.dacSwitch = sequence.byte() & 0x80;
    if (this.lane !== FM3) return;
    this.#mode = sequence.byte() & 0xc0;
    for (let operator = 0; operator < 4; operator++) this.#operatorPitches[operator] = sequence.word(1 + 2 * operator);
    this.#writeMode();
  }

  protected override reset(): void {
    this.dacSwitch = this.#timbre = this.#sensitivity = this.#ssg = this.#drumVolume = this.#mode = 0;
    this.#pan = CENTRE;
    this.#drumMode = false;
  }

  protected override canPlay(number: number): boolean {
    const exists = !this.#drumMode || (number >= 0 && number < this.bank.kit.length);
    if (!exists) this.warn('a note has no drum in the kit, and is a rest');
    return exists;
  }

  protected override choose(number: number): void {
    if (!this.#drumMode) {
      super.choose(number);
      this.#drumVolume = 0;
      return;
    }
    const drum = this.bank.kit[number];
    this.key = drum.key;
    this.#drumVolume = drum.volume;
    this.setTimbre(drum.timbre);
    this.setPan(drum.pan);
    this.chooseVibrato(drum.vibrato);
    this.vibratoOn = drum.vibrato !== 0;
  }

  protected override write(attack: boolean): void {
    const isEdited = this.#writtenVoice !== this.bank.timbres[this.#timbre];
    if (isEdited) this.#load();
    if (this.attenuation(this.#drumVolume) !== this.#writtenAttenuation) this.#writeLevels(true);
    if (this.sounding && this.#mode === 0) this.#writePitch(attack);
    if (attack) this.out.writeFm(0, Register.Keys, 0xf0 | CHANNEL_IDS[this.lane]);
  }

  #load(): void {
    const before = this.#writtenVoice;
    const voice = this.bank.timbres[this.#timbre];
    this.#writtenVoice = voice;
    this.out.voice(this.lane, this.bank.voices.timbres[this.#timbre] ?? -1);
    this.#write(0xb0, algorithmByte(voice));
    for (let index = 0; index < 4 * GROUPS.length; index++) {
      const group = GROUPS[index >> 2];
      this.#write(group + 4 * (index & 3), operatorByte(voice.operators[REGISTER_ORDER[index & 3]], group));
    }
    this.#writeLevels(false);
    // No timbre holds these three, but a voice from the editor or the library may.
    if (hasSsg(voice) || hasSsg(before)) this.#writeSsg();
    if (sensitivityByte(voice) !== sensitivityByte(before)) this.#writePan();
    if (voice.lfo !== null) this.out.writeFm(0, Register.Lfo, LFO_ENABLE | voice.lfo);
  }

  #writeLevels(carriersOnly: boolean): void {
    const { algorithm, operators } = this.#writtenVoice;
    this.#writtenAttenuation = this.attenuation(this.#drumVolume);
    for (let slot = 0; slot < 4; slot++) {
      const { tl } = operators[REGISTER_ORDER[slot]];
      if (isCarrier(algorithm, REGISTER_ORDER[slot])) {
        this.#write(0x40 + 4 * slot, Math.min(QUIETEST, tl + this.#writtenAttenuation));
      } else if (!carriersOnly) this.#write(0x40 + 4 * slot, tl);
    }
  }

  #writeSsg(): void {
    const { operators } = this.#writtenVoice;
    for (let slot = 0; slot < 4; slot++) this.#write(0x90 + 4 * slot, operators[REGISTER_ORDER[slot]].ssg || this.#ssg);
  }

  #writePan(): void {
    const speakers = this.#pan < 0x20 ? Speakers.Left : this.#pan >= 0x60 ? Speakers.Right : Speakers.Both;
    this.#write(0xb4, speakers | (sensitivityByte(this.#writtenVoice) || this.#sensitivity));
  }

  #writeMode(): void {
    this.out.writeFm(0, Register.Mode, this.#mode);
    for (let operator = 0; operator < 4 && this.#mode !== 0; operator++) {
      this.out.writeFm(0, OPERATOR_PITCH_REGISTERS[operator] + 4, this.#operatorPitches[operator] >> 8);
      this.out.writeFm(0, OPERATOR_PITCH_REGISTERS[operator], this.#operatorPitches[operator] & 0xff);
    }
  }

  #writePitch(attack: boolean): void {
    const pitch = this.pitch(LOWEST_KEY, HIGHEST_KEY);
    const key = pitch >> PITCH_BITS;
    const below = FREQUENCY_NUMBERS[key % 12];
    const frequency = below + (((FREQUENCY_NUMBERS[(key % 12) + 1] - below) * (pitch % PITCH_STEPS)) >> PITCH_BITS);
    const word = ((Math.floor(key / 12) - 1) << 11) | frequency;
    if (!attack && word === this.#writtenPitch) return;
    this.#writtenPitch = word;
    this.#write(0xa4, word >> 8);
    this.#write(0xa0, word & 0xff);
  }

  #write(register: number, value: number): void {
    const id = CHANNEL_IDS[this.lane];
    this.out.writeFm(id >> 2, register + (id & 3), value);
  }
}
