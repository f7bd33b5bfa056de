import { clamp } from '../../../basics/clamp.ts';
import type { DriverOutput } from '../../driver.ts';
import { SilentOutput } from '../../silent-output.ts';
import { type Bank, QUIETEST, type Sound, TICKS_PER_QUARTER, type TrackHeader } from '../program.ts';
import { TableReader } from '../tables.ts';
import type { Host, Side } from './host.ts';
import { Sequence } from './sequence.ts';
import { Vibrato } from './vibrato.ts';

export const REST = 0x80;
export const FIRST_NOTE = 0x81;
export const LAST_NOTE = 0x8c;
export const CENTRE = 0x40;
/** Pitch is counted in 1/32 semitones. */
export const PITCH_BITS = 5;
export const PITCH_STEPS = 1 << PITCH_BITS;

const NOWHERE = new SilentOutput();

/**
 * One track of a song or effect, and what notes mean on every kind of channel.
 * Each kind overrides the commands that it has; the others are read and do nothing.
 */
export abstract class Track {
  readonly host: Host;
  readonly side: Side;
  readonly lane: number;
  readonly sequence = new Sequence();
  readonly vibrato = new Vibrato();
  readonly vibratoTable = new TableReader();
  /** For a music track, the effect track of its lane. */
  rival: Track | null = null;
  bank: Bank;
  sound: Sound | null = null;
  running = false;
  endedAt = 0;
  /** Ticks until it reads again. */
  counter = 1;
  length = TICKS_PER_QUARTER;
  lastNote = REST;
  octave = 0;
  transposition = 0;
  detune = 0;
  volume = 0;
  velocity = 0;
  gate = 0;
  tie = false;
  vibratoOn = false;
  protected key = 0;
  protected sounding = false;
  #headerVolume = 0;
  #attackPending = false;
  #gateLeft = 0;
  #lastWarning = '';

  constructor(host: Host, side: Side, lane: number, bank: Bank) {
    this.host = host;
    this.side = side;
    this.lane = lane;
    this.bank = bank;
  }

  get isMusic(): boolean {
    return this.side.fade !== null;
  }

  start(bank: Bank, sound: Sound, header: TrackHeader, tick: number): void {
    this.bank = bank;
    this.sound = sound;
    this.sequence.open(sound.section, sound.start, header.address, tick);
    this.running = true;
    this.#lastWarning = '';
    this.counter = 1;
    this.length = TICKS_PER_QUARTER;
    this.lastNote = REST;
    this.octave = 4;
    this.transposition = header.transposition;
    this.#headerVolume = header.volume;
    this.detune = this.volume = this.velocity = this.gate = 0;
    this.tie = this.vibratoOn = false;
    this.vibrato.set(0, 0, 0, 0);
    this.vibratoTable.restart(0);
    this.reset();
    this.setUp();
  }

  /** Plays `lastNote`, a rest or a step of the scale. */
  playNote(): void {
    const number = 12 * (this.octave + 1) + this.lastNote - FIRST_NOTE + this.transposition;
    const isNote = this.lastNote !== REST && this.canPlay(number);
    const isTied = this.tie && (this.sounding || !isNote);
    this.tie = false;
    if (!isTied) this.release();
    if (isNote) this.choose(number);
    if (isTied || !isNote) return;
    this.sounding = this.#attackPending = true;
    this.#gateLeft = this.gate;
    this.restartShapes();
  }

  /** Once a frame, after the frame's ticks. */
  output(): void {
    if (this.sounding && !this.#attackPending && this.#gateLeft > 0 && --this.#gateLeft === 0) this.release();
    if (this.sounding) this.stepShapes();
    this.write(this.#attackPending);
    this.#attackPending = false;
  }

  release(): void {
    this.sounding = this.#attackPending = false;
  }

  /** A release that also stops a PCM sample. */
  halt(): void {
    this.release();
  }

  /** Makes the channel the track's own: at its start, and when an effect gives it back. */
  setUp(): void {
    this.halt();
  }

  /** Cuts the channel's sound, release and all. */
  silence(): void {
    this.halt();
  }

  chooseVibrato(number: number): void {
    if (number > this.bank.vibratos.length) this.warn('a vibrato table is missing');
    this.vibratoTable.restart(number);
  }

  /** A missing sample would warn at every note, so a repeat is left out. */
  warn(cause: string): void {
    if (cause === this.#lastWarning) return;
    this.#lastWarning = cause;
    this.host.out.warn(this.lane, (this.sound?.origin ?? 0) + this.sequence.at, cause);
  }

  setTimbre(_number: number): void {}
  setPan(_pan: number): void {}
  setSsg(_shape: number): void {}
  setSensitivity(_depths: number): void {}
  setDrumMode(_on: boolean): void {}
  setNoise(_control: number): void {}
  /** Command $EE, whose operands are in `sequence`. */
  setMode(): void {}

  /** A music track runs on under an effect, unheard. */
  protected get out(): DriverOutput {
    return this.rival?.running ? NOWHERE : this.host.out;
  }

  /** `own` is what only one kind of channel has: a drum's volume or an envelope's value. */
  protected attenuation(own: number): number {
    const masters = this.side.volume + (this.side.fade?.level ?? 0);
    return clamp(this.#headerVolume + this.volume + this.velocity + own + masters, 0, QUIETEST);
  }

  protected pitch(lowestKey: number, highestKey: number): number {
    const wobble = this.vibratoOn ? this.vibrato.offset + this.vibratoTable.pitch : 0;
    return clamp(
      PITCH_STEPS * this.key + this.detune + wobble,
      PITCH_STEPS * lowestKey,
      PITCH_STEPS * (highestKey + 1) - 1,
    );
  }

  /** A note that has no drum or sample is a rest. */
  protected canPlay(_number: number): boolean {
    return true;
  }

  protected choose(number: number): void {
    this.key = number + this.side.transposition;
  }

  protected restartShapes(): void {
    this.vibrato.restart();
    this.vibratoTable.restart();
  }

  protected stepShapes(): void {
    if (!this.vibratoOn) return;
    this.vibrato.step();
    this.vibratoTable.step(this.bank.vibratos);
  }

  /** Returns the state of this kind of channel to that of a new track. */
  protected abstract reset(): void;
  protected abstract write(attack: boolean): void;
}
