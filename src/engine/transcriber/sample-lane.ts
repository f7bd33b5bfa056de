import { CENTRE } from '../../basics/midi.ts';
import { FULL_GAIN, type PcmSample } from '../../chips/bus.ts';
import { EventKind, SILENT } from '../../songs/events.ts';
import { sampleDrum } from './drum-keys.ts';
import { CHIP_VELOCITY, type LaneWriter, NO_KEY } from './lane-writer.ts';

const STEPS_PER_SECOND = 60;
/** The length of a drum whose sample is not known. */
const USUAL_STEPS = 6;

const LEVEL_OF_GAIN = Int16Array.from({ length: FULL_GAIN + 1 }, (_, gain) =>
  Math.min(SILENT, Math.round(-2000 * Math.log10(gain / FULL_GAIN))),
);

/** A DAC or PWM lane: each sample is a drum that lasts until it ends or is cut. */
export class SampleLane {
  readonly #writer: LaneWriter;
  #nextKey = NO_KEY;
  #stepsLeft = 0;
  #level = 0;
  #pan = CENTRE;

  constructor(writer: LaneWriter) {
    this.#writer = writer;
  }

  play(sample: PcmSample, leftGain: number, rightGain: number): void {
    const gain = Math.max(0, Math.min(FULL_GAIN, Math.max(leftGain, rightGain)));
    if (gain === 0) {
      this.stop();
      return;
    }
    this.#nextKey = sampleDrum(sample);
    this.#stepsLeft = Math.ceil((sample.bytes.length * STEPS_PER_SECOND) / sample.rate) | 0;
    this.#level = LEVEL_OF_GAIN[gain];
    this.#pan = Math.round((127 * rightGain) / (leftGain + rightGain)) | 0;
    if (this.#nextKey === NO_KEY) this.stop();
  }

  strike(key: number): void {
    this.#nextKey = key & 127;
    this.#stepsLeft = USUAL_STEPS;
    this.#level = 0;
    this.#pan = CENTRE;
  }

  stop(): void {
    this.#nextKey = NO_KEY;
    this.#stepsLeft = 0;
  }

  /** `pan` overrules the gains' own, for the DAC, which sounds where FM6 does. */
  endStep(pan: number = this.#pan): void {
    const writer = this.#writer;
    if (this.#nextKey !== NO_KEY || this.#stepsLeft <= 0) writer.noteOff();
    if (this.#stepsLeft > 0) this.#stepsLeft--;
    if (this.#nextKey === NO_KEY) return;
    writer.set(EventKind.Level, this.#level);
    writer.set(EventKind.Pan, pan);
    writer.noteOn(this.#nextKey, CHIP_VELOCITY);
    this.#nextKey = NO_KEY;
  }
}
