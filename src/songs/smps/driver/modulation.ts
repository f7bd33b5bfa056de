import { signedByte } from '../../../basics/integers.ts';
import { EnvelopeCommand, envelopeByte, MAX_ENVELOPE_COMMANDS } from './envelope.ts';

/** The control byte that selects the stepped sweep. On the Z80 driver, others but 0 name an envelope. */
export const SWEEP = 0x80;

/** A track's pitch modulation: a triangle wave made of steps or, on the Z80 driver, an envelope. */
export class Modulation {
  control = 0;
  /** To be added to the frequency. */
  offset = 0;
  /** A modulation envelope has ended, and the pitch is no longer written. */
  frozen = false;
  /** Wait, speed, delta and steps, as the flag gave them. */
  readonly #settings = new Uint8Array(4);
  #wait = 0;
  /** Also a modulation envelope's position. */
  #speed = 0;
  #delta = 0;
  #steps = 0;

  get sweeps(): boolean {
    return (this.control & SWEEP) !== 0;
  }

  reset(control: number, lowMemory: readonly number[]): void {
    this.control = control;
    this.frozen = false;
    this.offset = this.#wait = this.#speed = this.#delta = this.#steps = 0;
    this.configure(lowMemory, 0);
  }

  configure(bytes: ArrayLike<number>, at: number): void {
    for (let index = 0; index < 4; index++) this.#settings[index] = at + index < bytes.length ? bytes[at + index] : 0;
  }

  /** Starts from the middle of the wave, hence half the steps. */
  restart(): void {
    this.#wait = this.#settings[0];
    this.#speed = this.#settings[1];
    this.#delta = this.#settings[2];
    this.#steps = this.#settings[3] >> 1;
    this.offset = 0;
  }

  /** A frame of the 68k sweep. True if the offset has moved; only then is the pitch written. */
  step68k(): boolean {
    if (this.#wait !== 0) {
      this.#wait--;
      return false;
    }
    if (!this.#isStepDue()) return false;
    if (this.#steps === 0) {
      this.#turn();
      return false;
    }
    this.#steps--;
    this.#move();
    return true;
  }

  /** A frame of the Z80 sweep, whose steps count frames. Returns what to add to the frequency. */
  stepZ80(): number {
    this.#wait = (this.#wait - 1) & 0xff;
    if (this.#wait !== 0) return 0;
    this.#wait = 1;
    if (this.#isStepDue()) this.#move();
    this.#steps = (this.#steps - 1) & 0xff;
    if (this.#steps === 0) this.#turn();
    return this.offset;
  }

  /** An envelope keeps its position and its multiplier in bytes of the sweep, which so loses them at each note. */
  rewindEnvelope(): void {
    this.#speed = 0;
    this.offset &= 0xff00;
  }

  /** A frame of an envelope. Returns what to add to the frequency, or null at its end. */
  stepEnvelope(envelope: Uint8Array): number | null {
    for (let commands = 0; commands < MAX_ENVELOPE_COMMANDS; commands++) {
      const byte = envelopeByte(envelope, this.#speed);
      const operand = envelopeByte(envelope, this.#speed + 1);
      if (byte === EnvelopeCommand.Hold || byte === EnvelopeCommand.Stop) break;
      if (byte === EnvelopeCommand.Restart) this.#speed = 0;
      else if (byte === EnvelopeCommand.Jump) this.#speed = operand;
      else if (byte === EnvelopeCommand.Multiply) {
        this.offset = (this.offset & 0xff00) | ((this.offset + operand) & 0xff);
        this.#speed = (this.#speed + 2) & 0xff;
      } else {
        this.#speed = (this.#speed + 1) & 0xff;
        return signedByte(byte) * ((this.offset & 0xff) + 1);
      }
    }
    this.frozen = true;
    return null;
  }

  #isStepDue(): boolean {
    this.#speed = (this.#speed - 1) & 0xff;
    if (this.#speed !== 0) return false;
    this.#speed = this.#settings[1];
    return true;
  }

  #move(): void {
    this.offset = (this.offset + signedByte(this.#delta)) & 0xffff;
  }

  #turn(): void {
    this.#steps = this.#settings[3];
    this.#delta = -this.#delta & 0xff;
  }
}
