import { signedByte } from '../../basics/integers.ts';
import type { ByteReader } from '../../files/byte-reader.ts';
import { Op } from '../score/score.ts';
import { type LoopMark, type ScoreWriter, TrackWriter } from '../score/writer.ts';
import { Shaper } from './shaping.ts';

const FULL_GATE = 127;
const MAX_REPEAT_DEPTH = 4;
/** Noting the whole state takes as long as reading this many events. */
const LOOP_POINT_COST = 20;

interface Repeat {
  readonly start: number;
  readonly octave: number;
  passesLeft: number;
  /** Where it goes on, once its end has been met. */
  exit: number | null;
}

export function patchId(bank: number, program: number): number {
  return bank * 256 + program;
}

/** A track as the DS driver keeps it, while it is read into the score. */
export class TrackState {
  readonly data: ByteReader;
  readonly out = new TrackWriter();
  readonly shaper = new Shaper((setting, value) => this.add(Op.Shape, setting, value));
  /** The offset of the next event. */
  at: number;
  loopPoint: { readonly at: number; readonly mark: LoopMark; readonly state: string } | null = null;
  octave = 4;
  lastPause = 0;
  tied = false;
  bank: number;
  program = 0;
  randomKeys = { low: 0, high: 0 };
  readonly #channel: number;
  readonly #score: ScoreWriter;
  #gate = FULL_GATE;
  #lastLength = 0;
  #lastNoteEnd = 0;
  #patchPending = false;
  #random = 1;
  readonly #repeats: Repeat[] = [];

  constructor(data: ByteReader, at: number, channel: number, bank: number, score: ScoreWriter) {
    this.data = data;
    this.at = at;
    this.bank = bank;
    this.#channel = channel;
    this.#score = score;
  }

  /** All that decides what later events mean. Two passes that begin with the same are the same. */
  get state(): string {
    const { octave, lastPause, tied, bank, program, randomKeys } = this;
    const plain = [octave, this.#gate, lastPause, tied, bank, program, randomKeys, this.#lastLength, this.#repeats];
    return JSON.stringify(plain) + this.shaper.state;
  }

  add(op: Op, a = 0, b = 0, c = 0): void {
    this.#score.spend();
    this.#selectPatch();
    this.out.add(op, this.#channel, a, b, c);
  }

  pause(ticks: number): void {
    this.lastPause = ticks;
    this.#selectPatch();
    this.out.wait(ticks);
  }

  /** The driver also waits for releases, which depend on the bank. This waits for the track's own notes. */
  awaitSilence(interval: number): void {
    const ticks = Math.max(1, interval);
    this.#selectPatch();
    this.out.wait(Math.ceil((this.#lastNoteEnd - this.out.tick) / ticks) * ticks);
  }

  /** A bank takes two events and a program a third, so the choice is written only when something else follows. */
  select(bank: number, program: number): void {
    this.shaper.clear(true);
    this.bank = bank;
    this.program = program;
    this.#patchPending = true;
  }

  /** `LLOO KKKK`: the number of big-endian length bytes, the octave step plus 2, and the key in the octave. */
  note(velocity: number): void {
    const code = this.data.u8(this.at++);
    this.shiftOctave(((code >> 4) & 3) - 2);
    if (code >> 6 > 0) this.#lastLength = 0;
    for (let left = code >> 6; left > 0; left--) this.#lastLength = this.#lastLength * 256 + this.data.u8(this.at++);
    const ticks = Math.max(1, Math.floor((this.#lastLength * this.#gate) / FULL_GATE));
    const key = this.randomKeys.high > 0 ? this.#randomKey() : 12 * this.octave + (code & 15);
    if (key < 0 || key > 127) return;
    this.add(Op.Note, key, velocity, ticks);
    this.tied = false;
    this.#lastNoteEnd = Math.max(this.#lastNoteEnd, this.out.tick + ticks);
  }

  /** The part of its written length, out of 127, for which a note sounds. */
  setGate(gate: number): void {
    this.#gate = gate;
  }

  shiftOctave(steps: number): void {
    this.octave = signedByte(this.octave + steps);
  }

  markLoop(): void {
    this.#score.spend(LOOP_POINT_COST);
    this.#selectPatch();
    this.loopPoint = { at: this.at, mark: this.out.mark(), state: this.state };
  }

  beginRepeat(passes: number): void {
    if (this.#repeats.length === MAX_REPEAT_DEPTH) return;
    this.#repeats.push({ start: this.at, octave: this.octave, passesLeft: passes || 256, exit: null });
  }

  endRepeat(): void {
    const repeat = this.#repeats.pop();
    if (!repeat || --repeat.passesLeft === 0) return;
    this.#repeats.push(repeat);
    repeat.exit = this.at;
    this.at = repeat.start;
    this.octave = repeat.octave;
  }

  leaveLastRepeat(): void {
    const repeat = this.#repeats.at(-1);
    if (repeat?.passesLeft !== 1 || repeat.exit === null) return;
    this.at = repeat.exit;
    this.#repeats.pop();
  }

  #selectPatch(): void {
    if (!this.#patchPending) return;
    this.#patchPending = false;
    this.add(Op.Patch, this.#score.patch(patchId(this.bank, this.program)));
  }

  /** Seeded, so that what is heard, drawn and exported agrees. */
  #randomKey(): number {
    const { low, high } = this.randomKeys;
    this.#random = (this.#random * 48_271) % 0x7fff_ffff;
    return low + (this.#random % (high - low + 1));
  }
}
