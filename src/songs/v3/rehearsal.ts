import { range } from '../../basics/integers.ts';
import { LANE_NAMES, Lane } from '../../chips/bus.ts';
import { Register } from '../../chips/fm/registers.ts';
import { hex } from '../../files/hex.ts';
import { SilentOutput } from '../silent-output.ts';
import { Fault } from './driver/sequence.ts';
import { CHANNEL_IDS, type VoiceIndices } from './program.ts';

const ALL_NUMBERS = range(256);
/** Makes a driver report the bank's own numbers as its voices. */
export const NUMBERS_AS_VOICES: VoiceIndices = { timbres: ALL_NUMBERS, envelopes: ALL_NUMBERS, pcm: -1, pwm: -1 };
const FAULTS: readonly string[] = Object.values(Fault);

/** Listens to a silent run for what sounds, and for what goes wrong. */
export class Rehearsal extends SilentOutput {
  readonly lanes = new Set<number>();
  readonly timbres = new Set<number>();
  /** By index in the bank: whether it was only ever played as noise. */
  readonly envelopes = new Map<number, boolean>();
  writes = 0;
  notes = 0;
  readonly #voices: number[] = [];
  readonly #warnings = new Map<string, string>();

  /** Each cause once for each channel. */
  get warnings(): string[] {
    return [...this.#warnings.values()];
  }

  override voice(lane: number, index: number): void {
    this.#voices[lane] = index;
  }

  override writeFm(port: number, register: number, value: number): void {
    this.writes++;
    const lane = port === 0 && register === Register.Keys && value >= 0x10 ? CHANNEL_IDS.indexOf(value & 7) : -1;
    if (lane < 0) return;
    this.#addNote(lane);
    if (this.#voices[lane] !== undefined) this.timbres.add(this.#voices[lane]);
  }

  override strike(lane: number): void {
    const index = this.#voices[lane];
    this.#addNote(lane);
    if (index >= 0) this.envelopes.set(index, lane === Lane.Noise && this.envelopes.get(index) !== false);
  }

  override playSample(lane: number): void {
    this.#addNote(lane);
  }

  override warn(lane: number, offset: number, cause: string): void {
    if (this.#warnings.has(lane + cause)) return;
    const [name, place] = [LANE_NAMES[lane], `offset ${hex(offset, 4)}`];
    const sentence = FAULTS.includes(cause) ? `${name} stops at ${place}, where` : `On ${name} at ${place},`;
    this.#warnings.set(lane + cause, `${sentence} ${cause}.`);
  }

  #addNote(lane: number): void {
    this.notes++;
    this.lanes.add(lane);
  }
}
