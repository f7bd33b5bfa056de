import { FULL_GAIN, Lane } from '../../../chips/bus.ts';
import { chipRate, type Region } from '../../../chips/console.ts';
import { Register } from '../../../chips/fm/registers.ts';
import type { DriverOutput } from '../../driver.ts';
import { DEFAULT_TIMER_A } from '../program.ts';
import type { HeldSample } from './instruments.ts';

/** The one sample channel. It takes FM6's place from a sample's start to its last byte. */
export class PcmChannel {
  timer = DEFAULT_TIMER_A;
  playing = false;
  readonly #out: DriverOutput;
  readonly #chipRate: number;
  #enabled = true;
  /** Chip samples from the start of this tick to the end of the sample. */
  #left = 0;

  constructor(out: DriverOutput, region: Region) {
    this.#out = out;
    this.#chipRate = chipRate(region);
  }

  reset(): void {
    this.timer = DEFAULT_TIMER_A;
    this.playing = false;
    this.#enabled = true;
  }

  setEnabled(enabled: boolean): void {
    this.#enabled = enabled;
    if (!enabled && this.playing) this.stop();
  }

  play(held: HeldSample | null): void {
    if (!held || !this.#enabled) return;
    const sample = held.atTimer?.get(this.timer) ?? held.sound;
    this.playing = true;
    this.#left = Math.round((sample.bytes.length * this.#chipRate) / sample.rate);
    this.#out.voice(Lane.Dac, held.voice);
    this.#out.writeFm(0, Register.DacEnable, 0x80);
    this.#out.playSample(Lane.Dac, sample, FULL_GAIN, FULL_GAIN);
  }

  stop(): void {
    if (this.playing) this.#out.stopSample(Lane.Dac);
    this.playing = false;
    this.#out.writeFm(0, Register.DacEnable, 0);
  }

  /** Comes last in a tick, because it may move the output's time forward to where the sample runs out. */
  endTick(tickLength: number): void {
    if (!this.playing) return;
    if (this.#left >= tickLength) {
      this.#left -= tickLength;
      return;
    }
    this.#out.at(this.#left);
    this.stop();
  }
}
