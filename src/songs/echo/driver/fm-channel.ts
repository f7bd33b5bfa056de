import { LFO_ENABLE, Register } from '../../../chips/fm/registers.ts';
import {
  algorithmByte,
  isCarrier,
  OPERATOR_REGISTERS,
  operatorByte,
  REGISTER_ORDER,
  sensitivityByte,
} from '../../../voices/registers.ts';
import type { FmVoice } from '../../../voices/voice.ts';
import type { DriverOutput } from '../../driver.ts';
import { fmLane, fmSemitones, NO_LANE, Op, SEMITONE_FORM, type StreamEvent } from '../events.ts';
import { EMPTY_FM, type Held, type Instruments } from './instruments.ts';

/** C to B; the octave is the block. */
const FREQUENCY_NUMBERS: readonly number[] = [644, 681, 722, 765, 810, 858, 910, 964, 1021, 1081, 1146, 1214];
/** What Echo writes to groups $40-$90 to silence a channel at once. */
const KILL_VALUES: readonly number[] = [0x7f, 0x00, 0x1f, 0x1f, 0xff, 0x00];
const QUIETEST = 0x7f;
const BOTH_SPEAKERS = 0xc0;
const ALL_KEYS = 0xf0;

/** One of the eight channel numbers that Echo addresses. The chip ignores what is written for 3 and 7. */
export class FmChannel {
  locked = false;
  readonly #out: DriverOutput;
  readonly #number: number;
  #instrument = EMPTY_FM;
  /** The instrument's voice as last written, which an edit leaves behind. */
  #written = EMPTY_FM.sound;
  #volume = 0;
  #master = 0;
  #pan = BOTH_SPEAKERS;
  #killed = true;
  #paused = false;
  /** What the music has asked for, lock or no lock. The end of an effect brings it back. */
  #musicSlot = 0;
  #musicVolume = QUIETEST;
  #musicPan = BOTH_SPEAKERS;

  constructor(out: DriverOutput, number: number) {
    this.#out = out;
    this.#number = number;
  }

  reset(): void {
    this.locked = this.#paused = false;
    this.#killed = true;
    this.#instrument = EMPTY_FM;
    this.#written = EMPTY_FM.sound;
    this.#volume = this.#master = this.#musicSlot = 0;
    this.#pan = this.#musicPan = BOTH_SPEAKERS;
    this.#musicVolume = QUIETEST;
  }

  runMusic(event: StreamEvent, instruments: Instruments): void {
    if (event.op === Op.FmVolume) this.#musicVolume = event.first;
    else if (event.op === Op.FmPan) this.#musicPan = event.first;
    else if (event.op === Op.FmInstrument) {
      this.#musicSlot = event.first;
      this.#musicVolume = 0;
    }
    if (!this.locked) this.run(event, instruments);
  }

  run(event: StreamEvent, instruments: Instruments): void {
    switch (event.op) {
      case Op.FmNote:
        this.#key(0);
        this.#play(fmSemitones(event));
        break;
      case Op.FmOff:
        this.#key(0);
        break;
      case Op.FmVolume:
        this.#setVolume(event.first);
        break;
      case Op.FmPitch:
        if (event.first >= SEMITONE_FORM) this.#play(fmSemitones(event));
        else this.#setPitch(event.first, event.second);
        break;
      case Op.FmInstrument:
        this.#load(instruments.fm[event.first]);
        break;
      case Op.FmPan:
        this.#setPan(event.first);
        break;
      case Op.FmLock:
        this.#lock();
    }
  }

  clearMusic(): void {
    this.#musicVolume = QUIETEST;
    this.#musicPan = BOTH_SPEAKERS;
    if (this.locked) return;
    this.#kill();
    this.#setPan(BOTH_SPEAKERS);
  }

  /** The music gets its sound back, but not its note. */
  clearEffect(music: Instruments): void {
    if (!this.locked) return;
    this.locked = false;
    this.#kill();
    this.#load(music.fm[this.#musicSlot]);
    this.#setVolume(this.#musicVolume);
    this.#setPan(this.#musicPan);
  }

  setPaused(paused: boolean): void {
    this.#paused = paused && !this.locked;
    if (!this.#killed) this.#writeCarriers();
  }

  setMaster(attenuation: number): void {
    this.#master = attenuation;
    if (!this.#killed) this.#writeCarriers();
  }

  /** Writes an edited instrument over the sounding note. */
  followEdit(): void {
    if (this.#killed || this.#written === this.#instrument.sound) return;
    this.#writeVoice(this.#instrument.sound, false);
    this.#writeCarriers();
  }

  /** Echo multiplies the channel by 4 here by mistake, so only FM1 and FM4 get their pan reset. */
  #lock(): void {
    this.locked = true;
    if ((this.#number & 3) === 0) this.#pan = BOTH_SPEAKERS;
    this.#out.writeFm(this.#number >> 2, 0xb4 + 4 * (this.#number & 3), BOTH_SPEAKERS);
  }

  #kill(): void {
    this.#killed = true;
    for (let index = 0; index < 4 * KILL_VALUES.length; index++) this.#write(0x40 + 4 * index, KILL_VALUES[index >> 2]);
    this.#setPitch(0, 0);
    this.#key(0);
    this.#key(ALL_KEYS);
    this.#key(0);
  }

  #load(instrument: Held<FmVoice>): void {
    this.#kill();
    this.#killed = false;
    this.#instrument = instrument;
    if (fmLane(this.#number) !== NO_LANE) this.#out.voice(fmLane(this.#number), instrument.voice);
    this.#writeVoice(instrument.sound, true);
    this.#setVolume(0);
  }

  /** Under a sounding note the carriers' own levels are left out: they would be heard for an instant. */
  #writeVoice(voice: FmVoice, withCarrierLevels: boolean): void {
    const before = this.#written;
    this.#written = voice;
    this.#write(0xb0, algorithmByte(voice));
    for (let index = 0; index < 4 * OPERATOR_REGISTERS.length; index++) {
      const group = OPERATOR_REGISTERS[index >> 2];
      const operator = REGISTER_ORDER[index & 3];
      if (group === 0x40 && !withCarrierLevels && isCarrier(voice.algorithm, operator)) continue;
      this.#write(group + 4 * (index & 3), operatorByte(voice.operators[operator], group));
    }
    // No EIF has an LFO setting, but a voice from the editor or the library may.
    if (voice.lfo !== null) this.#out.writeFm(0, Register.Lfo, LFO_ENABLE | voice.lfo);
    if (sensitivityByte(voice) !== sensitivityByte(before)) this.#setPan(this.#pan);
  }

  #setVolume(volume: number): void {
    this.#volume = volume;
    this.#paused = false;
    this.#writeCarriers();
  }

  #writeCarriers(): void {
    const voice = this.#written;
    const attenuation = this.#paused ? QUIETEST : this.#volume + this.#master;
    for (let index = 0; index < 4; index++) {
      const operator = REGISTER_ORDER[index];
      if (!isCarrier(voice.algorithm, operator)) continue;
      this.#write(0x40 + 4 * index, Math.min(QUIETEST, voice.operators[operator].tl + attenuation));
    }
  }

  #setPan(pan: number): void {
    const sensitivity = sensitivityByte(this.#written);
    this.#pan = pan;
    this.#write(0xb4, sensitivity === 0 ? pan : (pan & BOTH_SPEAKERS) | sensitivity);
  }

  #play(semitones: number): void {
    const frequency = FREQUENCY_NUMBERS[semitones % 12];
    this.#setPitch((Math.floor(semitones / 12) << 3) | (frequency >> 8), frequency & 0xff);
    this.#key(ALL_KEYS);
  }

  #setPitch(high: number, low: number): void {
    this.#write(0xa4, high);
    this.#write(0xa0, low);
  }

  #key(keys: number): void {
    this.#out.writeFm(0, Register.Keys, keys | this.#number);
  }

  #write(register: number, value: number): void {
    this.#out.writeFm(this.#number >> 2, register + (this.#number & 3), value);
  }
}
