import { FULL_GAIN, Lane, type PcmSample } from '../../../chips/bus.ts';
import { chipRate } from '../../../chips/console.ts';
import { Register } from '../../../chips/fm/registers.ts';
import { DAC_LANE, FmRegister } from '../../transcriber/fm-registers.ts';
import type { Chip } from '../chip.ts';
import type { Note } from '../note.ts';
import { type Generator, sideBits } from './generator.ts';

const DAC_ON = 0x80;
/** A PWM lane spans ±915 where the DAC spans ±768. At this gain a drum is as loud on either. */
const PWM_GAIN = (FULL_GAIN * 768) / 915;

/** Plays a drum sample to its end: on the DAC, in place of FM6, or on a PWM lane. */
export class SampleGenerator implements Generator {
  readonly #chip: Chip;
  readonly #lane: number;
  #samplesLeft = 0;

  constructor(chip: Chip, lane: number) {
    this.#chip = chip;
    this.#lane = lane;
  }

  start(note: Note): void {
    const chip = this.#chip;
    const sample = note.sound as PcmSample;
    const isDac = this.#lane === Lane.Dac;
    if (isDac) {
      chip.setRegister(Register.DacEnable, DAC_ON);
      chip.setChannelRegister(DAC_LANE, FmRegister.Pan, sideBits(note.pan));
    }
    const gain = Math.round((isDac ? FULL_GAIN : PWM_GAIN) * 10 ** (-note.attenuation / 2000)) | 0;
    chip.board.playSample(this.#lane, sample, gain, gain);
    this.#samplesLeft = Math.ceil((sample.bytes.length * chipRate(chip.tuning.region)) / sample.rate) | 0;
  }

  update(_note: Note, samples: number): boolean {
    this.#samplesLeft -= samples;
    return this.#samplesLeft > 0;
  }

  release(): void {}

  damp(): number {
    this.#chip.board.stopSample(this.#lane);
    if (this.#lane === Lane.Dac) this.#chip.setRegister(Register.DacEnable, 0);
    return 0;
  }
}
