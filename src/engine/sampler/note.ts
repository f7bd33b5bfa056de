import { CENTRE, MIDDLE_C } from '../../basics/midi.ts';
import { SILENT } from '../../songs/events.ts';
import { DECIBEL_SPAN, LFO_COUNT, LFO_UNITS, LfoTarget, SATURN_RATE, type Zone } from '../../voices/sampled.ts';
import type { SamplerChannel } from './channel.ts';
import { EnvelopeRunner } from './envelope.ts';
import { BLOCK, MAX_STEP, output } from './interpolation.ts';
import { LfoRunner, scramble } from './lfo.ts';
import { WaveReader } from './wave-reader.ts';

/** What a full-scale wave reaches at full level, on one side. Set so that real songs are as loud as chip songs. */
const FULL_LEVEL = 0.36 / 0x8000;
/** Below this gain even a full-scale wave would not move a 16-bit output by one step. */
const INAUDIBLE = 1 / 0x8000 / 0x8000;
/** What a stolen note takes to go: 3.6 ms. */
const FADE_SAMPLES = 3 * BLOCK;
/** The loudest that a Saturn layer gets. A song's `Level` is what such a layer loses. */
const SATURN_FULL_LEVEL = 251 / 256;
const MAX_SPEED_UP = 15;
/** The Saturn turns one side down by 3 dB for every four of a pan's values, and off at the last step. */
const FAR_SIDE = Float64Array.from({ length: 16 }, (_, steps) => (steps === 15 ? 0 : 2 ** (-steps / 2)));

/** One zone of one struck key. */
export class Note {
  /** Null while it is free. */
  zone: Zone | null = null;
  channel: SamplerChannel;
  key = 0;
  /** Rises with each key struck. */
  serial = 0;
  keyDown = false;
  /** Caught by the sostenuto pedal. */
  caught = false;
  /** Nothing holds it any longer; its release begins with its next block. */
  letGo = false;
  /** Its note-off was the first half of a slur. */
  slurring = false;
  /** On its way out, and no longer counted as sounding. */
  stolen = false;
  readonly #reader = new WaveReader();
  readonly #envelope = new EnvelopeRunner();
  readonly #lfos = Array.from({ length: LFO_COUNT }, () => new LfoRunner());
  /** The LFOs' sum for each `LfoTarget`. */
  readonly #swing = new Float64Array(4);
  #decibel = false;
  #detune = 0;
  #samplesLeft = 0;
  #heard = false;
  #ending = false;
  // A `#` field begins as undefined, after which V8 boxes every fraction stored in it. These are plain fields.
  private outputRate = 0;
  // Copied from the zone, because reading a fraction from objects of several shapes boxes it too.
  private rate = 0;
  private gain = 0;
  private struck = 0;
  private left = 0;
  private right = 0;
  private leftTarget = 0;
  private rightTarget = 0;

  constructor(channel: SamplerChannel) {
    this.channel = channel;
  }

  setOutputRate(rate: number): void {
    this.outputRate = rate;
    this.#envelope.interval = BLOCK / rate;
    for (let index = 0; index < LFO_COUNT; index++) this.#lfos[index].interval = BLOCK / rate;
  }

  start(channel: SamplerChannel, zone: Zone, key: number, velocity: number, serial: number): void {
    this.zone = zone;
    this.channel = channel;
    this.key = key;
    this.serial = serial;
    this.keyDown = true;
    this.caught = this.letGo = this.slurring = this.stolen = this.#heard = this.#ending = false;
    this.#decibel = channel.voice?.response === 'decibel';
    this.rate = zone.rate;
    this.gain = zone.gain;
    this.struck = zone.levels[velocity];
    this.#detune = Math.round(channel.detune * (scramble(serial) / 0x8000 - 1)) | 0;
    this.#samplesLeft = 0;
    this.#reader.start(zone.wave);
    const octave = Math.floor(Math.log2(this.rate / SATURN_RATE) + (key - MIDDLE_C) / 12);
    const speedUp = zone.rateScaling === null ? 0 : Math.max(0, Math.min(MAX_SPEED_UP, zone.rateScaling + octave));
    this.#envelope.start(zone, channel.envelope, this.#decibel, speedUp | 0);
    for (let index = 0; index < LFO_COUNT; index++) {
      const lfo = index < zone.lfos.length ? zone.lfos[index] : null;
      this.#lfos[index].start(lfo, channel.lfos, index, scramble(serial + index));
    }
  }

  /** Fades it from where it is, whatever its channel does next. One that has yet to be heard is freed at once. */
  steal(): void {
    if (this.stolen) return;
    this.stolen = this.#ending = true;
    this.keyDown = this.slurring = false;
    this.leftTarget = this.rightTarget = 0;
    this.#samplesLeft = FADE_SAMPLES;
    if (!this.#heard) this.free();
  }

  free(): void {
    this.zone = null;
    this.#reader.stop();
  }

  /** Of two notes, whether this is the one to give up: a released one before a held one, then the fainter or older. */
  yieldsTo(other: Note): boolean {
    if (this.letGo !== other.letGo) return this.letGo;
    return this.letGo ? this.left + this.right < other.left + other.right : this.serial < other.serial;
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    this.slurring = false;
    for (let done = 0; done < count; ) {
      if (this.#samplesLeft === 0) this.#beginBlock();
      if (this.zone === null) return;
      const run = Math.min(count - done, this.#samplesLeft, BLOCK);
      this.#mix(left, right, start + done, run);
      done += run;
    }
  }

  #mix(left: Float32Array, right: Float32Array, start: number, count: number): void {
    let leftGain = this.left;
    let rightGain = this.right;
    const leftSlope = (this.leftTarget - leftGain) / this.#samplesLeft;
    const rightSlope = (this.rightTarget - rightGain) / this.#samplesLeft;
    this.#samplesLeft -= count;
    this.left += leftSlope * count;
    this.right += rightSlope * count;
    if (Math.max(leftGain, rightGain, this.leftTarget, this.rightTarget) < INAUDIBLE) {
      this.#reader.skip(count);
      return;
    }
    this.#reader.read(count);
    const samples = output;
    for (let index = 0; index < count; index++) {
      left[start + index] += samples[index] * leftGain;
      right[start + index] += samples[index] * rightGain;
      leftGain += leftSlope;
      rightGain += rightSlope;
    }
  }

  /** Sets the pitch for a block, and the gains that it glides to. */
  #beginBlock(): void {
    const { zone } = this;
    if (zone === null || this.#ending || this.#reader.ended) {
      this.free();
      return;
    }
    this.#advanceLfos();
    this.#tune(zone);
    if (!this.#heard) {
      this.#aim(zone);
      this.left = this.leftTarget;
      this.right = this.rightTarget;
      this.#heard = true;
    }
    if (this.letGo) this.#envelope.release();
    this.#envelope.advance();
    this.#aim(zone);
    this.#ending = this.#envelope.done;
    this.#samplesLeft = BLOCK;
  }

  #advanceLfos(): void {
    const swing = this.#swing;
    // On the Saturn the wheel is only a switch.
    const modulation = this.#decibel && this.channel.modulation > 0 ? 127 : this.channel.modulation;
    swing[LfoTarget.Pitch] = swing[LfoTarget.Level] = swing[LfoTarget.Pan] = 0;
    for (let index = 0; index < LFO_COUNT; index++) {
      const lfo = this.#lfos[index];
      if (lfo.target < LfoTarget.Pitch || lfo.target > LfoTarget.Pan) continue;
      lfo.advance(modulation);
      swing[lfo.target] += lfo.output;
    }
  }

  #tune(zone: Zone): void {
    const fine = (this.#detune + this.#swing[LfoTarget.Pitch]) / LFO_UNITS.semitone;
    const semitones = zone.pitched ? this.key - MIDDLE_C + this.channel.bend / 100 + fine : 0;
    this.#reader.step = Math.min(MAX_STEP, (this.rate / this.outputRate) * Math.exp((semitones * Math.LN2) / 12));
  }

  #aim(zone: Zone): void {
    const { channel, struck } = this;
    const envelope = this.#envelope;
    const level = Math.max(0, Math.min(1, struck + this.#swing[LfoTarget.Level] / (127 * LFO_UNITS.step)));
    const placed = channel.pan + (channel.fixedPan ? 0 : zone.pan - CENTRE);
    const pan = Math.max(0, Math.min(127, placed + this.#swing[LfoTarget.Pan] / LFO_UNITS.step));
    const open = channel.level < SILENT && !envelope.done ? this.gain : 0;
    if (this.#decibel) {
      // The Saturn's driver multiplies volume and level before they become decibels, so a soft note loses less.
      const fall = envelope.attacking ? 0 : 1 - envelope.level;
      const decibels = DECIBEL_SPAN * (1 - level + fall) + ((struck / SATURN_FULL_LEVEL) * channel.level) / 100;
      const rise = envelope.attacking ? envelope.level : 1;
      const gain = FULL_LEVEL * open * rise * Math.exp((-decibels * Math.LN10) / 20);
      const step = pan >> 2;
      this.leftTarget = gain * FAR_SIDE[Math.max(0, step - 16)];
      this.rightTarget = gain * FAR_SIDE[Math.max(0, 15 - step)];
    } else {
      const volume = level * envelope.level;
      const gain = FULL_LEVEL * open * volume * volume * Math.exp((-channel.level * Math.LN10) / 2000);
      const rightShare = pan === 127 ? 1 : pan / 128;
      this.leftTarget = gain * (1 - rightShare);
      this.rightTarget = gain * rightShare;
    }
  }
}
