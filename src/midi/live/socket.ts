import { type Message, type Packet, SYSEX_START } from '../output/messages.ts';
import { DIN_BYTES_PER_SECOND, type Transmission, Wire } from '../output/wire.ts';

/** Hands one whole message to a port, for a time in seconds. */
export type Send = (portId: string, message: Message, time: number) => void;

/** Browsers do not promise to keep the order of messages with the same timestamp. */
const TIE_BREAK_SECONDS = 0.00002;
const LOAD_SECONDS = 1;

/** What lasts of a port while synths are chosen for it and it is unplugged and plugged in. */
export class Socket {
  /** Null while it is unplugged. */
  portId: string | null = null;
  sysex = false;
  /** The note-offs that may not have arrived before it was unplugged. */
  owed: Packet = [];
  readonly wire = new Wire(DIN_BYTES_PER_SECOND, (transmission) => this.#transmit(transmission));
  readonly #send: Send;
  readonly #recent: { time: number; bytes: number }[] = [];
  /** The last timestamps of ordinary messages and of sync, which has an order of its own. */
  readonly #lastTimes = [-Infinity, -Infinity];

  constructor(send: Send) {
    this.#send = send;
  }

  plugIn(portId: string, sysex: boolean, now: number): void {
    [this.portId, this.sysex] = [portId, sysex];
    if (this.owed.length > 0) this.wire.send({ time: now, packet: this.owed });
    this.owed = [];
  }

  /** Bytes in the last second. */
  load(now: number): number {
    this.#forget(now);
    return this.#recent.reduce((sum, { time, bytes }) => sum + (time <= now ? bytes : 0), 0);
  }

  /** Passes all that is queued in the port. */
  sendAtOnce(packet: Packet): void {
    for (const message of packet) this.#deliver(message, 0);
  }

  #transmit({ time, packet }: Transmission): void {
    for (const message of packet) {
      const stream = message[0] > SYSEX_START ? 1 : 0;
      this.#lastTimes[stream] = Math.max(time, this.#lastTimes[stream] + TIE_BREAK_SECONDS);
      this.#deliver(message, this.#lastTimes[stream]);
      this.#recent.push({ time, bytes: message.length });
    }
    this.#forget(time - LOAD_SECONDS);
  }

  #deliver(message: Message, time: number): void {
    if (this.portId !== null && (this.sysex || message[0] !== SYSEX_START)) this.#send(this.portId, message, time);
  }

  #forget(now: number): void {
    while (this.#recent.length > 0 && this.#recent[0].time < now - LOAD_SECONDS) this.#recent.shift();
  }
}
