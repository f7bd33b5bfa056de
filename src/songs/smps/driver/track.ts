import { Lane } from '../../../chips/bus.ts';
import { Code, type SmpsProgram, type TrackHeader, type TrackKind } from '../program.ts';
import { Modulation } from './modulation.ts';
import { PanAnimation } from './pan-animation.ts';

/** The real drivers have room for two or three calls and a few counters, and crash beyond that. */
export const MAX_CALL_DEPTH = 8;
const LOOP_COUNTERS = 256;
export const NO_VOICE = -1;
export const CENTRE = 0xc0;

/** One track's state. Bytes wrap as on the console, so whoever changes one masks it. */
export class Track {
  program: SmpsProgram;
  kind: TrackKind = 'fm';
  code = 0;
  lane = 0;
  /** It belongs to the song that was opened, and not to an effect or jingle played over that. */
  own = false;
  isEffect = false;

  playing = false;
  /** Stopped by a flag that another can undo. */
  halted = false;
  /** An effect has its channel: the track does all its work and writes nothing. */
  muted = false;
  resting = false;
  tied = false;

  position = 0;
  depth = 0;
  readonly returns = new Int32Array(MAX_CALL_DEPTH);
  readonly counters = new Uint8Array(LOOP_COUNTERS);
  /** Counters from this one on have never been used. */
  countersUsed = 0;
  /** Jumps taken so far. Only after one can the track be where it has been before. */
  jumps = 0;

  timer = 0;
  duration = 0;
  divider = 0;
  fill = 0;
  fillTimer = 0;
  reverseFill = false;

  /** The last note or sample byte. */
  note = 0;
  transposition = 0;
  frequency = 0;
  detune = 0;
  slides = false;
  raw = false;
  /** Offset of the four operands that put FM3 in special mode, or -1. */
  specialModeAt = -1;
  readonly modulation = new Modulation();

  volume = 0;
  pan = 0;
  readonly panAnimation = new PanAnimation();
  /** The drivers keep an FM track's voice and a PSG track's envelope in one byte. */
  tone = 0;
  /** The slot of the voice last chosen. */
  voice = NO_VOICE;
  /** Offset of the four operands that set SSG-EG, or -1. */
  ssgAt = -1;
  envelopePosition = 0;
  envelopeLevel = 0;
  /** The period last written, and the semitones by which an edited PSG voice shifts it. */
  period = 0;
  shift = 0;
  fmEnvelope = 0;
  fmEnvelopeMask = 0;
  isNoise = false;
  noiseByte = 0;

  constructor(program: SmpsProgram) {
    this.program = program;
  }

  /** The lane on which it is heard now. */
  get soundingLane(): number {
    return this.isNoise ? Lane.Noise : this.lane;
  }

  /** A number for a PSG track's envelope and kind of noise. */
  get psgSound(): number {
    return this.tone | (this.isNoise ? (8 | (this.noiseByte & 7)) << 8 : 0);
  }

  begin(program: SmpsProgram, header: TrackHeader, own: boolean): void {
    const { family, lowMemory } = program.rules;
    this.program = program;
    this.kind = header.kind;
    this.isNoise = header.code === Code.Noise;
    this.code = this.isNoise ? Code.Psg3 : header.code;
    this.lane = header.lane;
    this.own = own;
    this.isEffect = program.header.kind === 'effect';
    this.playing = true;
    this.resting = family.name === '68k' && family.startsResting;
    this.halted = this.muted = this.tied = this.reverseFill = this.slides = this.raw = false;
    this.position = header.start;
    this.depth = this.countersUsed = this.jumps = 0;
    this.counters.fill(0);
    this.timer = 1;
    this.divider = program.header.divider;
    this.duration = this.fill = this.fillTimer = this.note = this.frequency = this.detune = this.noiseByte = 0;
    this.transposition = header.transposition;
    this.volume = header.volume;
    this.period = this.shift = 0;
    this.pan = CENTRE;
    this.tone = header.envelope;
    this.voice = NO_VOICE;
    this.specialModeAt = this.ssgAt = -1;
    this.envelopePosition = this.envelopeLevel = this.fmEnvelope = this.fmEnvelopeMask = 0;
    this.modulation.reset(header.modulationControl, lowMemory);
    this.panAnimation.mode = 0;
  }

  /** Counts one tick. True when the next event is due; a duration of 0 lasts 256. */
  tick(): boolean {
    this.timer = (this.timer - 1) & 0xff;
    return this.timer === 0;
  }

  /** Counts one frame of note fill. True at the moment that it runs out. */
  fillRunsOut(): boolean {
    return this.fillTimer !== 0 && --this.fillTimer === 0;
  }

  /** The byte `ahead` of its position. Past the end of the data it is 0. */
  peek(ahead = 0): number {
    return this.byteAt(this.position + ahead);
  }

  next(): number {
    return this.byteAt(this.position++);
  }

  byteAt(offset: number): number {
    const { data } = this.program;
    return offset < data.length ? data[offset] : 0;
  }
}
