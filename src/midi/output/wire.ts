import { byteCount, type Packet } from './messages.ts';

/** What a five-pin cable carries. */
export const DIN_BYTES_PER_SECOND = 3125;
export const SMALLEST_BUDGET = 1000;

/** So many bytes may share a timestamp: an interface buffers them, and a chord stays one event in a sequencer. */
const BURST_BYTES = 64;
/** Kept back from the budget, so that not even a second with a burst and a whole DX7 voice at its edges is over it. */
const RESERVED_BYTES = BURST_BYTES + 176;

export interface Transmission {
  /** Seconds. */
  readonly time: number;
  readonly packet: Packet;
  /** The song channel that it is for, if any. */
  readonly part?: number;
  /** For a setting, what it sets. */
  readonly key?: number;
}

/** A model of the cable, which knows when it will be free. Times are seconds, and never fall. */
export class Wire {
  /** When all that has been sent will have arrived. */
  freeAt = -Infinity;
  /** The latest timestamp given out. */
  lastTime = -Infinity;
  #secondsPerByte = 0;
  readonly #transmit: (transmission: Transmission) => void;

  constructor(budget: number, transmit: (transmission: Transmission) => void) {
    this.#transmit = transmit;
    this.setBudget(budget);
  }

  /** Bytes a second; may be infinite. */
  setBudget(budget: number): void {
    this.#secondsPerByte = 1 / (Math.max(SMALLEST_BUDGET, budget) - RESERVED_BYTES);
  }

  duration(packet: Packet): number {
    return byteCount(packet) * this.#secondsPerByte;
  }

  /** The timestamp that something wanted at `time` would get. */
  earliest(time: number): number {
    return Math.max(time, this.lastTime, this.freeAt - BURST_BYTES * this.#secondsPerByte);
  }

  /** `pause` is the time that the synth needs afterwards, as for a reset. */
  send({ time: wanted, packet, part, key }: Transmission, pause = 0): void {
    const time = this.earliest(wanted);
    this.lastTime = time + pause;
    this.freeAt = Math.max(this.freeAt, time) + this.duration(packet) + pause;
    this.#transmit({ time, packet, part, key });
  }

  /** For clock bytes, which may cut into other messages and so keep their time. */
  interject(transmission: Transmission): void {
    this.freeAt += this.duration(transmission.packet);
    this.#transmit(transmission);
  }
}
