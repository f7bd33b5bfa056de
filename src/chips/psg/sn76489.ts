import { MAX_BLOCK } from '../block.ts';
import { MAX_PSG_PERIOD } from '../pitch.ts';
import { TimedQueue } from '../timed-queue.ts';
import { FULL_LEVEL, NoiseGenerator, SILENT, ToneGenerator } from './generator.ts';
import { FINE_BITS, STEP_GAIN, StepBuffer, UNITS_PER_SAMPLE } from './step-buffer.ts';

/** The last block of whichever PSG rendered last. A channel at its loudest steps between 0 and `PSG_FULL_SCALE`. */
export const PSG_SAMPLES = new Int32Array(MAX_BLOCK);
export const PSG_FULL_SCALE = FULL_LEVEL * STEP_GAIN;

const CHANNELS = 4;
const NOISE = 3;
/** Noise control, `-wrr`: white or not, and a period of 16, 32 or 64, or else the third tone's. */
const NOISE_WHITE = 4;
const NOISE_FOLLOWS_TONE = 3;
/** A queued word is a byte for the chip, or else this flag, a channel in its low bits and a fine period above. */
const TUNING = 0x100;
const TUNING_SHIFT = 9;

/** Sega's SN76489: three square waves and noise, band-limited at the FM chip's rate. */
export class Sn76489 {
  readonly #steps = new StepBuffer();
  readonly #noise = new NoiseGenerator(this.#steps);
  readonly #channels = [...Array.from({ length: NOISE }, () => new ToneGenerator(this.#steps)), this.#noise];
  readonly #peaks = new Int16Array(CHANNELS);
  readonly #queue: TimedQueue;
  /** The register that data bytes go to: its channel × 2, plus 1 for the attenuation. */
  #selected = 0;
  #noiseRate = 0;

  constructor(capacity: number) {
    this.#queue = new TimedQueue(capacity);
  }

  get isIdle(): boolean {
    for (let index = 0; index < CHANNELS; index++) if (this.#channels[index].attenuation !== SILENT) return false;
    return this.#queue.isEmpty && this.#steps.isSettled;
  }

  write(samplesAhead: number, byte: number): void {
    this.#add(samplesAhead, byte & 0xff);
  }

  /** Sets a tone's period in 256ths of a tick, which the real chip cannot. */
  tune(samplesAhead: number, channel: number, finePeriod: number): void {
    const period = Math.max(0, Math.min(MAX_PSG_PERIOD << FINE_BITS, finePeriod));
    if (channel >= 0 && channel < NOISE) this.#add(samplesAhead, TUNING | channel | (period << TUNING_SHIFT));
  }

  /** A bit for each channel. */
  setMuted(mask: number): void {
    for (let index = 0; index < CHANNELS; index++) this.#channels[index].muted = ((mask >> index) & 1) === 1;
  }

  takePeak(channel: number): number {
    const peak = this.#peaks[channel];
    this.#peaks[channel] = 0;
    return ((255 * peak) / FULL_LEVEL) | 0;
  }

  flush(): void {
    while (!this.#queue.isEmpty) this.#apply(this.#queue.take());
  }

  dropQueue(): void {
    this.#queue.clear();
  }

  reset(): void {
    this.#queue.clear();
    this.#steps.clear();
    this.#selected = this.#noiseRate = 0;
    this.#noise.restart(false);
    for (let index = 0; index < CHANNELS; index++) this.#channels[index].reset();
  }

  /** Leaves `length` samples, at most `MAX_BLOCK`, in `PSG_SAMPLES`. */
  render(length: number): void {
    const queue = this.#queue;
    for (let position = 0; position < length; ) {
      while (queue.due <= position) this.#apply(queue.take());
      const end = Math.min(length, queue.due);
      this.#run(position * UNITS_PER_SAMPLE, end * UNITS_PER_SAMPLE);
      position = end;
    }
    for (let index = 0; index < CHANNELS; index++) this.#channels[index].endBlock(length * UNITS_PER_SAMPLE);
    this.#steps.drain(PSG_SAMPLES, length);
    queue.endBlock(length);
  }

  #run(start: number, end: number): void {
    this.#noise.period =
      this.#noiseRate === NOISE_FOLLOWS_TONE ? this.#channels[2].period : 16 << (this.#noiseRate + FINE_BITS);
    for (let index = 0; index < CHANNELS; index++) {
      const channel = this.#channels[index];
      channel.run(start, end);
      this.#peaks[index] = Math.max(this.#peaks[index], channel.amplitude);
    }
  }

  #add(samplesAhead: number, word: number): void {
    if (this.#queue.isFull) this.#apply(this.#queue.take());
    this.#queue.add(samplesAhead, word);
  }

  #apply(word: number): void {
    if (word & TUNING) this.#channels[word & 3].period = word >> TUNING_SHIFT;
    else this.#writeByte(word);
  }

  /** `1cct dddd` selects a register and sets its low bits; `0-dd dddd` sets a period's high bits, or any other's low. */
  #writeByte(byte: number): void {
    const selects = (byte & 0x80) !== 0;
    if (selects) this.#selected = (byte >> 4) & 7;
    const channel = this.#channels[this.#selected >> 1];
    if (this.#selected & 1) {
      channel.attenuation = byte & 15;
    } else if (channel === this.#noise) {
      this.#noiseRate = byte & 3;
      this.#noise.restart((byte & NOISE_WHITE) !== 0);
    } else {
      const old = channel.period >> FINE_BITS;
      channel.period = (selects ? (old & 0x3f0) | (byte & 15) : ((byte & 0x3f) << 4) | (old & 15)) << FINE_BITS;
    }
  }
}
