import { FULL_GAIN, Lane, type PcmSample } from '../../../chips/bus.ts';
import { FRAME_RATE } from '../../../chips/console.ts';
import { Register } from '../../../chips/fm/registers.ts';
import type { DriverOutput } from '../../driver.ts';
import type { SmpsProgram } from '../program.ts';
import type { Track } from './track.ts';

const LANE_AFTER_PWM = Lane.Pwm + 4;
const PWM_GAIN_STEP = FULL_GAIN / 16;

/** Starts drums on the DAC and the 32X's PWM channels, and switches the DAC as the driver's sample player would. */
export class SamplePlayer {
  readonly #out: DriverOutput;
  /** Sonic 1's plain timpani, at the rate of the tuned one last played. */
  #retuned: PcmSample | null = null;
  /** Until FM6 gets its channel back; 0 when it has it, or never will. */
  #framesLeft = 0;

  constructor(out: DriverOutput) {
    this.#out = out;
  }

  reset(): void {
    this.#retuned = null;
    this.#framesLeft = 0;
  }

  playDac(program: SmpsProgram, lane: number, id: number): void {
    const { dacSwitch, dacGain, retunedDrum } = program.rules;
    let sample = program.samples.get(id);
    if (sample === undefined) return;
    if (retunedDrum !== null && id >= retunedDrum.from) this.#retuned = sample;
    else if (id === retunedDrum?.drum) sample = this.#retuned ?? sample;
    if (dacSwitch !== 'startUp') this.#out.writeFm(0, Register.DacEnable, 0x80);
    if (dacSwitch === 'whilePlaying') {
      this.#framesLeft = Math.ceil((sample.bytes.length / sample.rate) * FRAME_RATE[program.region]) + 1;
    }
    this.#out.playSample(lane, sample, dacGain, dacGain);
  }

  /** A PWM track's volume is a nibble for each side, and higher is louder. */
  playPwm(track: Track): void {
    const sample = track.program.samples.get(track.note);
    if (sample === undefined) return;
    const left = ((track.volume >> 4) + 1) * PWM_GAIN_STEP;
    this.#out.playSample(track.lane, sample, left, ((track.volume & 0x0f) + 1) * PWM_GAIN_STEP);
  }

  endFrame(): void {
    if (this.#framesLeft > 0 && --this.#framesLeft === 0) this.#out.writeFm(0, Register.DacEnable, 0);
  }

  stopAll(): void {
    for (let lane: number = Lane.Dac; lane < LANE_AFTER_PWM; lane++) this.#out.stopSample(lane);
  }
}
