import { MAX_BLOCK } from './block.ts';
import { FULL_GAIN, PCM_CENTRE, type PcmSample } from './bus.ts';
import { TimedQueue } from './timed-queue.ts';

/**
 * The last block of whichever sample channel rendered last, left then right. A level is in 256ths of a step of an
 * 8-bit sample, so one lane at full gain spans 16 bits. Where nothing plays, the left side is `HOLD`.
 */
export const SAMPLE_LEVELS = new Int32Array(2 * MAX_BLOCK);
export const HOLD = 1 << 28;

const FRACTION_BITS = 16;
/** Sample starts that can wait at once; a power of two. */
const MAX_STARTS = 512;

/** A queued word is a kind in its low two bits, and what the kind needs above them. */
const PLAY = 0; // lane (2 bits), left gain (9), right gain (9)
const STOP = 1; // lane
const STREAM = 2; // left and right, 14 bits each, signed

/** Plays one sample by holding each byte until the next, as a driver feeding a DAC does. */
class SampleLane {
  bytes: Uint8Array | null = null;
  peak = 0;
  #index = 0;
  #fraction = 0;
  #step = 0;
  #leftGain = 0;
  #rightGain = 0;

  start(sample: PcmSample, outputRate: number, leftGain: number, rightGain: number): void {
    this.bytes = sample.bytes;
    this.#index = this.#fraction = 0;
    this.#step = Math.max(1, Math.round(Math.min(sample.rate / outputRate, 256) * (1 << FRACTION_BITS)) | 0);
    this.#leftGain = leftGain;
    this.#rightGain = rightGain;
  }

  addTo(from: number, to: number, muted: boolean): void {
    const bytes = this.bytes;
    if (bytes === null) return;
    const leftGain = muted ? 0 : this.#leftGain;
    const rightGain = muted ? 0 : this.#rightGain;
    let index = this.#index;
    let fraction = this.#fraction;
    let largest = 0;
    for (let at = 2 * from; at < 2 * to && index < bytes.length; at += 2) {
      const value = bytes[index] - PCM_CENTRE;
      if (SAMPLE_LEVELS[at] === HOLD) SAMPLE_LEVELS[at] = SAMPLE_LEVELS[at + 1] = 0;
      SAMPLE_LEVELS[at] += Math.imul(value, leftGain);
      SAMPLE_LEVELS[at + 1] += Math.imul(value, rightGain);
      largest = Math.max(largest, Math.abs(value));
      fraction += this.#step;
      index += fraction >> FRACTION_BITS;
      fraction &= (1 << FRACTION_BITS) - 1;
    }
    this.#index = index;
    this.#fraction = fraction;
    this.peak = Math.max(this.peak, (largest * Math.max(this.#leftGain, this.#rightGain)) >> 7);
    if (index >= bytes.length) this.bytes = null;
  }
}

/** The sample lanes that share one output, the DAC or the PWM, and the stream that a driver may time itself. */
export class SampleChannel {
  /** A bit for each lane. A stream is on the first. */
  muted = 0;
  /** Samples a second of the output. */
  rate = 1;

  readonly #lanes: readonly SampleLane[];
  readonly #queue: TimedQueue;
  /** The samples of the queued starts, as a ring. */
  readonly #starts: (PcmSample | null)[] = new Array(MAX_STARTS).fill(null);
  #firstStart = 0;
  #startCount = 0;

  constructor(laneCount: number, capacity: number) {
    this.#lanes = Array.from({ length: laneCount }, () => new SampleLane());
    this.#queue = new TimedQueue(capacity);
  }

  get isIdle(): boolean {
    return this.#queue.isEmpty && !this.#isPlaying();
  }

  play(samplesAhead: number, lane: number, sample: PcmSample, leftGain: number, rightGain: number): void {
    if (lane < 0 || lane >= this.#lanes.length) return;
    while (this.#startCount === MAX_STARTS) this.#apply(this.#queue.take());
    const gains = Math.max(0, Math.min(FULL_GAIN, leftGain)) | (Math.max(0, Math.min(FULL_GAIN, rightGain)) << 9);
    this.#add(samplesAhead, PLAY | (lane << 2) | (gains << 4));
    this.#starts[(this.#firstStart + this.#startCount++) % MAX_STARTS] = sample;
  }

  stop(samplesAhead: number, lane: number): void {
    if (lane >= 0 && lane < this.#lanes.length) this.#add(samplesAhead, STOP | (lane << 2));
  }

  /** One moment of a stream, 16 bits a side. */
  stream(samplesAhead: number, left: number, right: number): void {
    this.#add(samplesAhead, STREAM | (left & 0xfffc) | ((right >> 2) << 16));
  }

  /** Tells the first lane's meter of a level, 16 bits, that reached the output another way. */
  meter(level: number): void {
    this.#lanes[0].peak = Math.max(this.#lanes[0].peak, Math.abs(level) >> 7);
  }

  takePeak(lane: number): number {
    const peak = Math.min(255, this.#lanes[lane].peak);
    this.#lanes[lane].peak = 0;
    return peak;
  }

  /** Starts and stops now whatever is waiting. */
  flush(): void {
    while (!this.#queue.isEmpty) this.#apply(this.#queue.take());
  }

  dropQueue(): void {
    this.#queue.clear();
    this.#starts.fill(null);
    this.#startCount = 0;
  }

  reset(): void {
    this.dropQueue();
    for (let lane = 0; lane < this.#lanes.length; lane++) this.#lanes[lane].bytes = null;
  }

  /** Fills `SAMPLE_LEVELS`, with stream levels times `streamScale`. False, with nothing filled, if all is `HOLD`. */
  render(length: number, streamScale: number): boolean {
    const queue = this.#queue;
    const isActive = queue.due < length || this.#isPlaying();
    if (isActive) {
      SAMPLE_LEVELS.fill(HOLD, 0, 2 * length);
      let position = 0;
      while (queue.due < length) {
        const due = Math.max(position, queue.due);
        this.#playLanes(position, due);
        position = due;
        const word = queue.take();
        if ((word & 3) === STREAM) this.#setLevel(position, word, streamScale);
        else this.#apply(word);
      }
      this.#playLanes(position, length);
    }
    queue.endBlock(length);
    return isActive;
  }

  #isPlaying(): boolean {
    for (let lane = 0; lane < this.#lanes.length; lane++) if (this.#lanes[lane].bytes !== null) return true;
    return false;
  }

  #playLanes(from: number, to: number): void {
    for (let lane = 0; lane < this.#lanes.length; lane++) {
      this.#lanes[lane].addTo(from, to, ((this.muted >> lane) & 1) === 1);
    }
  }

  #setLevel(at: number, word: number, scale: number): void {
    const left = ((word & 0xfffc) << 16) >> 16;
    const right = (word >> 16) << 2;
    this.meter(Math.max(Math.abs(left), Math.abs(right)));
    SAMPLE_LEVELS[2 * at] = this.muted & 1 ? 0 : left * scale;
    SAMPLE_LEVELS[2 * at + 1] = this.muted & 1 ? 0 : right * scale;
  }

  #add(samplesAhead: number, word: number): void {
    if (this.#queue.isFull) this.#apply(this.#queue.take());
    this.#queue.add(samplesAhead, word);
  }

  /** A stream's level that is taken outside a block is never heard. */
  #apply(word: number): void {
    if ((word & 3) === STREAM) return;
    const lane = this.#lanes[(word >> 2) & 3];
    lane.bytes = null;
    if ((word & 3) === STOP) return;
    const sample = this.#starts[this.#firstStart];
    this.#starts[this.#firstStart] = null;
    this.#firstStart = (this.#firstStart + 1) % MAX_STARTS;
    this.#startCount--;
    if (sample !== null) lane.start(sample, this.rate, (word >> 4) & 0x1ff, (word >> 13) & 0x1ff);
  }
}
