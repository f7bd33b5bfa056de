import { Envelope } from './envelope.ts';
import type { EnvelopeClock } from './envelope-clock.ts';
import { detuneOf, keyCodeOf, multiplyIncrement } from './phase.ts';
import { SILENT_ROW, waveRow } from './wave.ts';

const FIRST_REGISTER = 0x30;
const LAST_REGISTER = 0x90;
/** Sustain level 15 stands for 31, the bottom of the range. */
const LOWEST_SUSTAIN = 31;

/** One of a channel's four sine generators: its registers, and the three numbers that the sample loop needs. */
export class Operator {
  phase = 0;
  increment = 0;
  /** The whole attenuation, as a `waveRow`. */
  row = SILENT_ROW;

  readonly envelope: Envelope;
  #detuneCode = 0;
  #detune = 0;
  #multiple = 0;
  #baseIncrement = 0;
  #takesTremolo = false;
  #channelTremolo = 0;
  #tremolo = 0;

  constructor(clock: EnvelopeClock) {
    this.envelope = new Envelope(clock);
  }

  reset(): void {
    this.phase = this.#baseIncrement = this.#channelTremolo = this.envelope.keyCode = 0;
    this.envelope.reset();
    for (let register = FIRST_REGISTER; register <= LAST_REGISTER; register += 0x10) this.write(0, register, 0);
  }

  /** `group` is the register's high nibble, $30 to $90. */
  write(sample: number, group: number, value: number): void {
    const envelope = this.envelope;
    switch (group) {
      case 0x30: // -ddd mmmm
        this.#detuneCode = (value >> 4) & 7;
        this.#detune = detuneOf(this.#detuneCode, envelope.keyCode);
        this.#multiple = value & 15;
        break;
      case 0x40: // -ttt tttt
        envelope.totalLevel = (value & 127) << 3;
        break;
      case 0x50: // kk-a aaaa
        envelope.keyScale = value >> 6;
        envelope.attackRate = value & 31;
        break;
      case 0x60: // m--d dddd
        this.#takesTremolo = value >= 0x80;
        this.#tremolo = this.#takesTremolo ? this.#channelTremolo : 0;
        envelope.decayRate = value & 31;
        break;
      case 0x70: // ---s ssss
        envelope.sustainRate = value & 31;
        break;
      case 0x80: // llll rrrr
        envelope.sustainLevel = (value >> 4 === 15 ? LOWEST_SUSTAIN : value >> 4) << 5;
        envelope.releaseRate = 2 * (value & 15) + 1;
        break;
      default:
        envelope.ssg = value & 15;
    }
    this.#replan(sample);
  }

  setKey(sample: number, key: boolean): void {
    if (key === this.envelope.key) return;
    this.envelope.key = key;
    this.#replan(sample);
  }

  setCsmMode(sample: number, inCsmMode: boolean): void {
    this.envelope.inCsmMode = inCsmMode;
    this.#replan(sample);
  }

  /** Takes the note that scales its detune and rates. The pitch itself comes through `setBaseIncrement`. */
  setNote(sample: number, pitch: number): void {
    const keyCode = keyCodeOf(pitch);
    if (keyCode === this.envelope.keyCode) return;
    this.envelope.keyCode = keyCode;
    this.#detune = detuneOf(this.#detuneCode, keyCode);
    this.#replan(sample);
  }

  setBaseIncrement(increment: number): void {
    this.#baseIncrement = increment;
    this.#updateIncrement();
  }

  setTremolo(tremolo: number): void {
    this.#channelTremolo = tremolo;
    if (!this.#takesTremolo) return;
    this.#tremolo = tremolo;
    this.#updateRow();
  }

  /** Call when the sample `envelope.due` has been rendered. */
  advanceEnvelope(): void {
    if (!this.envelope.takePlainStep()) {
      if (this.envelope.advance()) this.phase = 0;
      this.#updateIncrement();
    }
    this.#updateRow();
  }

  #replan(sample: number): void {
    this.envelope.plan(sample);
    this.#updateIncrement();
    this.#updateRow();
  }

  #updateIncrement(): void {
    const held = this.envelope.holdsPhase;
    this.increment = held ? 0 : multiplyIncrement(this.#baseIncrement, this.#detune, this.#multiple);
  }

  #updateRow(): void {
    this.row = waveRow(this.envelope.attenuation + this.#tremolo);
  }
}
