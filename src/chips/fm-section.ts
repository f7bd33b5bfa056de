import { FAR_FUTURE } from './block.ts';
import { PCM_CENTRE } from './bus.ts';
import { Register } from './fm/registers.ts';
import { Ym2612 } from './fm/ym2612.ts';
import { HOLD, SAMPLE_LEVELS, SampleChannel } from './sample-channel.ts';
import { TimedQueue } from './timed-queue.ts';

const DAC_LANES = 2;

/**
 * The FM chip as a driver meets it. Writes wait in a queue that lets one through each sample, as the real chip's
 * busy time does; without it a key-off and key-on in one frame would not retrigger. Samples and streams go round it.
 */
export class FmSection {
  readonly chip = new Ym2612();
  readonly dac: SampleChannel;
  readonly #queue: TimedQueue;
  readonly #patience: number;

  /**
   * `capacity` writes can wait, a power of two; beyond that the oldest act at once.
   * DAC writes that have waited over `patience` samples stop taking turns, so that a sped-up log cannot fall behind.
   */
  constructor(capacity: number, patience = FAR_FUTURE) {
    this.dac = new SampleChannel(DAC_LANES, capacity);
    this.#queue = new TimedQueue(capacity);
    this.#patience = patience;
  }

  get isIdle(): boolean {
    return this.#queue.isEmpty && this.dac.isIdle && this.chip.isSilent;
  }

  write(samplesAhead: number, port: number, register: number, value: number): void {
    if (this.#queue.isFull) this.#writeOldestAtOnce();
    this.#queue.add(samplesAhead, ((port & 1) << 16) | ((register & 0xff) << 8) | (value & 0xff));
  }

  streamDac(samplesAhead: number, byte: number): void {
    this.dac.stream(samplesAhead, ((byte & 0xff) - PCM_CENTRE) << 8, 0);
  }

  flush(): void {
    while (!this.#queue.isEmpty) this.#writeOldestAtOnce();
    this.dac.flush();
  }

  dropQueue(): void {
    this.#queue.clear();
    this.dac.dropQueue();
  }

  reset(): void {
    this.#queue.clear();
    this.dac.reset();
    this.chip.reset();
  }

  /** Leaves `length` samples, at most `MAX_BLOCK`, in `FM_FRAMES`. */
  render(length: number): void {
    const queue = this.#queue;
    this.chip.beginBlock();
    if (this.dac.render(length, 1)) this.#feedDac(length);
    for (let turn = 0; turn < length && queue.due < length; ) {
      const due = queue.due;
      turn = Math.max(turn, due);
      const word = queue.take();
      const isDac = word >> 8 === Register.Dac;
      this.chip.write(turn, word >> 16, (word >> 8) & 0xff, isDac ? this.#passDac(word & 0xff) : word & 0xff);
      if (!isDac || turn - due <= this.#patience) turn++;
    }
    this.chip.endBlock(length);
    queue.endBlock(length);
  }

  #passDac(byte: number): number {
    this.dac.meter((byte - PCM_CENTRE) << 8);
    return this.dac.muted & 1 ? PCM_CENTRE : byte;
  }

  #feedDac(length: number): void {
    for (let at = 0; at < length; at++) {
      const level = SAMPLE_LEVELS[2 * at];
      if (level === HOLD) continue;
      this.chip.output.scheduleDac(at + 1, Math.max(0, Math.min(0xff, PCM_CENTRE + ((level + 0x80) >> 8))));
    }
  }

  #writeOldestAtOnce(): void {
    const word = this.#queue.take();
    this.chip.writeAtOnce(word >> 16, (word >> 8) & 0xff, word & 0xff);
  }
}
