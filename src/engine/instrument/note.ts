import { clamp } from '../../basics/clamp.ts';
import { CENTRE } from '../../basics/midi.ts';
import type { PcmSample } from '../../chips/bus.ts';
import { chipRate } from '../../chips/console.ts';
import type { ChipVoice, Drum } from '../../voices/voice.ts';
import { FM_LEVEL_STEP } from '../transcriber/fm-registers.ts';
import { Channel } from './channel.ts';
import { UNISON_ATTENUATION, velocityAttenuation, volumeAttenuation } from './levels.ts';
import { DEFAULT_SETTINGS, glideMilliseconds, type ModulationTarget, type PartSettings } from './settings.ts';

export type Sound = ChipVoice | PcmSample;

/** For glides, fades and time-outs. The two console clocks differ by under 1%. */
export const SAMPLES_PER_MILLISECOND = Math.round(chipRate('ntsc') / 1000);

const VIBRATO_CENTS = 50;
const VIBRATO_STEPS = 256;
/** 5.5 Hz. */
const SAMPLES_PER_VIBRATO_STEP = 38;
const VIBRATO_PERIOD = VIBRATO_STEPS * SAMPLES_PER_VIBRATO_STEP;
const VIBRATO = Float32Array.from(
  { length: VIBRATO_STEPS },
  (_, step) => (VIBRATO_CENTS / 127) * Math.sin((2 * Math.PI * step) / VIBRATO_STEPS),
);

/** A wheel or a finger can raise the modulators by 12 dB; timbre moves them as far either way. */
const BRIGHTNESS_RANGE = 1200;
/** How far to each side the outer copies of a unison are panned. */
const UNISON_WIDTH = 24;

const NO_CHANNEL = new Channel(0);
const NO_SOUND: Sound = { kind: 'pcm', name: '', bytes: new Uint8Array(0), rate: 1, drumKey: null };

/** A key as it was struck. The instrument fills one in, and each chip channel that plays it takes a copy. */
export class Strike {
  channel = NO_CHANNEL;
  sound: Sound = NO_SOUND;
  drum: Drum | null = null;
  id = 0;
  key = 0;
  velocity = 0;
  /** Counts up, so the lowest is the oldest. The copies of a unison share theirs. */
  serial = 0;
  /** The cents that it glides from. */
  from = 0;
  copies = 1;
}

/** What one chip channel is playing, in musical terms: cents, hundredths of a decibel and pan. */
export class Note {
  channel = NO_CHANNEL;
  sound: Sound = NO_SOUND;
  settings: PartSettings = DEFAULT_SETTINGS;
  drum: Drum | null = null;
  id = 0;
  key = 0;
  serial = 0;
  /** Held by the sostenuto pedal. */
  latched = false;
  touchBend = 0;
  touchPressure = 0;
  touchTimbre = CENTRE;
  /** Further attenuation, which ends a release that would not end by itself. */
  fade = 0;
  #velocity = 0;
  #copies = 1;
  /** Its place in a unison, -100 to 100. */
  #side = 0;
  #glideCents = 0;
  #glideLength = 1;
  #glideLeft = 0;
  #vibratoPhase = 0;

  begin(strike: Strike, copy: number): void {
    this.channel = strike.channel;
    this.sound = strike.sound;
    this.settings = strike.channel.settings;
    this.drum = strike.drum;
    this.serial = strike.serial;
    this.fade = this.#vibratoPhase = 0;
    this.#velocity = strike.velocity;
    this.#copies = strike.copies;
    this.#side = strike.copies > 1 ? (((200 * copy) / (strike.copies - 1)) | 0) - 100 : 0;
    this.moveTo(strike.id, strike.key, strike.from);
  }

  /** Becomes another key's note with no new attack, gliding there from `from` cents. */
  moveTo(id: number, key: number, from: number): void {
    this.id = id;
    this.key = key;
    this.latched = false;
    this.touchBend = this.touchPressure = 0;
    this.touchTimbre = CENTRE;
    this.#glideCents = from - 100 * key;
    this.#glideLeft = glideMilliseconds(this.channel.glideTime) * SAMPLES_PER_MILLISECOND;
    this.#glideLength = Math.max(1, this.#glideLeft);
  }

  advance(samples: number): void {
    this.#glideLeft = Math.max(0, this.#glideLeft - samples);
    this.#vibratoPhase = (this.#vibratoPhase + samples) % VIBRATO_PERIOD;
  }

  /** The key, or the point that a glide towards it has reached. */
  get keyPitch(): number {
    return 100 * this.key + ((this.#glideCents * (this.#glideLeft / this.#glideLength)) | 0);
  }

  /** The pitch before bend and vibrato. */
  get steadyPitch(): number {
    return (this.drum ? 100 * this.drum.pitch : this.keyPitch) + this.settings.tune;
  }

  /** Bend, vibrato and unison detune. */
  get deviation(): number {
    const vibrato = VIBRATO[(this.#vibratoPhase / SAMPLES_PER_VIBRATO_STEP) | 0] * this.#modulation('vibrato');
    return this.channel.bend + this.touchBend + (Math.round(vibrato + (this.#side * this.settings.detune) / 200) | 0);
  }

  get attenuation(): number {
    const { channel, settings } = this;
    const own = this.drum ? this.drum.attenuation * FM_LEVEL_STEP : UNISON_ATTENUATION[this.#copies];
    const struck = velocityAttenuation(this.#velocity, settings.curve);
    return own + struck + volumeAttenuation(settings.level) + channel.level + channel.expression + this.fade;
  }

  /** The attenuation of an FM voice's modulators; below zero they are raised. */
  get dullness(): number {
    const { settings } = this;
    const struck = (velocityAttenuation(this.#velocity, settings.curve) * settings.brightness) / 100;
    const timbre = (this.channel.timbre + this.touchTimbre - 2 * CENTRE) / CENTRE;
    return (struck - BRIGHTNESS_RANGE * (timbre + this.#modulation('brightness') / 127)) | 0;
  }

  get pan(): number {
    const own = this.drum ? this.drum.pan - CENTRE : ((this.#side * UNISON_WIDTH) / 100) | 0;
    return clamp(this.settings.pan + this.channel.pan - CENTRE + own, 0, 127);
  }

  /** The rate that it needs of its chip's LFO, if the LFO can be heard in it. */
  get lfo(): number | null {
    const { sound } = this;
    return sound.kind === 'fm' && sound.ams + sound.fms > 0 ? sound.lfo : null;
  }

  #modulation(target: ModulationTarget): number {
    const { channel, settings } = this;
    const wheel = settings.wheel === target ? channel.wheel : 0;
    const pressure = settings.pressure === target ? Math.max(channel.pressure, this.touchPressure) : 0;
    return Math.min(127, wheel + pressure);
  }
}
