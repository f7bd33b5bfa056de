import { byteCount, isSamePacket } from '../output/messages.ts';
import type { Transmission } from '../output/wire.ts';

/** Where a file's loop begins, in the file's ticks and the song's seconds. */
export interface LoopPoint {
  readonly tick: number;
  readonly time: number;
}

/** Follows what a synth is sent, to find what a player that jumps back must tell it again. */
export class LoopStart {
  readonly #point: LoopPoint;
  /** By key: each setting as the loop first finds it, unless the loop begins by setting it; and as the loop leaves it. */
  readonly #atStart = new Map<number, Transmission>();
  readonly #atEnd = new Map<number, Transmission>();
  /** All within a second of the point. */
  readonly #near: Transmission[] = [];

  constructor(point: LoopPoint) {
    this.#point = point;
  }

  watch(sent: Transmission, tick: number): void {
    if (Math.abs(sent.time - this.#point.time) <= 1) this.#near.push(sent);
    if (sent.key === undefined) return;
    this.#atEnd.set(sent.key, sent);
    if (tick < this.#point.tick) this.#atStart.set(sent.key, sent);
    else if (tick === this.#point.tick) this.#atStart.delete(sent.key);
  }

  /** The settings that the loop leaves changed; with `withShort`, also all that are one message long. */
  restatements(withShort: boolean): Transmission[] {
    return [...this.#atStart]
      .filter(
        ([key, { packet }]) =>
          !isSamePacket(packet, this.#atEnd.get(key)?.packet) || (withShort && packet.length === 1),
      )
      .map(([, sent]) => ({ ...sent, time: this.#point.time }));
  }

  /** The most bytes in any second that holds the point, once these are added. */
  busiestSecond(added: readonly Transmission[]): number {
    const near = [...added, ...this.#near];
    const bytesFrom = (start: number): number =>
      near.reduce((sum, { time, packet }) => sum + (time >= start && time <= start + 1 ? byteCount(packet) : 0), 0);
    return Math.max(0, ...near.map(({ time }) => bytesFrom(Math.min(this.#point.time, time))));
  }
}
