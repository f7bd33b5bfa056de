import { CLOCKS_PER_SIXTEENTH, type Packet, Sync, songPosition } from '../output/messages.ts';

/** Turns the player's clocks into MIDI sync. A song position counts in sixteenths, so a follower joins on the next one. */
export class ClockSender {
  #isRunning = false;
  #hasAnnounced = false;

  /** What to send for the clock with this number. */
  clock(number: number): Packet {
    if (this.#isRunning) return [[Sync.Clock]];
    if (number % CLOCKS_PER_SIXTEENTH !== 0) return [];
    this.#isRunning = true;
    return [...(this.#hasAnnounced ? [] : this.#announce(number)), [Sync.Clock]];
  }

  /** What to send when sound begins, with this clock as the next. */
  start(number: number): Packet {
    this.#isRunning = false;
    return this.#announce(number);
  }

  stop(): Packet {
    const packet = this.#hasAnnounced ? [[Sync.Stop]] : [];
    this.#isRunning = false;
    this.#hasAnnounced = false;
    return packet;
  }

  #announce(number: number): Packet {
    this.#hasAnnounced = true;
    return number <= 0 ? [[Sync.Start]] : [songPosition(Math.ceil(number / CLOCKS_PER_SIXTEENTH)), [Sync.Continue]];
  }
}
