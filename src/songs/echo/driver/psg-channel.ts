import { clamp } from '../../../basics/clamp.ts';
import { Lane } from '../../../chips/bus.ts';
import type { PsgStep } from '../../../voices/voice.ts';
import type { DriverOutput } from '../../driver.ts';
import { HIGHEST_PSG_NOTE, Op, psgSemitones, SEMITONE_FORM, type StreamEvent } from '../events.ts';
import { FLAT_ENVELOPE, type Instruments } from './instruments.ts';

/** C3 to B3. Each higher octave halves them, rounding down. */
const PERIODS: readonly number[] = [851, 803, 758, 715, 675, 637, 601, 568, 536, 506, 477, 450];
const NO_NOTE = -1;
const SILENT = 15;
const SILENT_STEP: PsgStep = { attenuation: SILENT, shift: 0 };

/** A square or noise channel. Events mostly change its state, and `update` writes that at the end of each tick. */
export class PsgChannel {
  readonly #out: DriverOutput;
  readonly #number: number;
  #locked = false;
  #on = false;
  /** None while a raw period is in force, and always for noise. */
  #note = NO_NOTE;
  #volume = 0;
  #nextEnvelope = FLAT_ENVELOPE;
  #envelope = FLAT_ENVELOPE;
  #position = 0;
  /** What the music has asked for, lock or no lock. */
  #musicEnvelope = FLAT_ENVELOPE;
  #musicVolume = 0;

  constructor(out: DriverOutput, number: number) {
    this.#out = out;
    this.#number = number;
  }

  reset(): void {
    this.#locked = this.#on = false;
    this.#note = NO_NOTE;
    this.#volume = this.#musicVolume = 0;
    this.#nextEnvelope = this.#musicEnvelope = FLAT_ENVELOPE;
  }

  runMusic(event: StreamEvent, instruments: Instruments): void {
    if (event.op === Op.PsgVolume) this.#musicVolume = event.first;
    else if (event.op === Op.PsgInstrument) {
      this.#musicEnvelope = instruments.envelopes[event.first];
      this.#musicVolume = 0;
    }
    if (!this.#locked) this.#run(event, instruments);
  }

  runEffect(event: StreamEvent, instruments: Instruments): void {
    if (event.op === Op.PsgLock) this.#locked = true;
    if (event.op === Op.PsgLock || event.op === Op.PsgInstrument) this.#silence(0);
    this.#run(event, instruments);
  }

  clearMusic(): void {
    this.#musicVolume = SILENT;
    if (!this.#locked) this.#silence(0);
  }

  clearEffect(): void {
    if (!this.#locked) return;
    this.#locked = false;
    this.#silence(this.#musicVolume);
    this.#nextEnvelope = this.#musicEnvelope;
  }

  setPaused(paused: boolean): void {
    if (!this.#locked) this.#volume = paused ? SILENT : this.#musicVolume;
  }

  /** `master` is in the PSG's 2 dB steps. */
  update(master: number): void {
    const { attenuation, shift } = this.#on ? this.#nextStep() : SILENT_STEP;
    this.#out.writePsg(0x90 | (this.#number << 5) | Math.min(SILENT, this.#volume + master + attenuation));
    if (this.#note === NO_NOTE) return;
    const note = clamp(this.#note + shift, 0, HIGHEST_PSG_NOTE);
    const period = PERIODS[note % 12] >> Math.floor(note / 12);
    this.#writePeriod(period & 15, period >> 4);
  }

  #run(event: StreamEvent, instruments: Instruments): void {
    switch (event.op) {
      case Op.PsgNote:
        this.#note = psgSemitones(event);
        this.#strike();
        break;
      case Op.NoiseNote:
        this.#strike();
        this.#out.writePsg(0xe0 | event.first);
        break;
      case Op.NoiseType:
        this.#out.writePsg(0xe0 | event.first);
        break;
      case Op.PsgOff:
        this.#on = false;
        this.#note = NO_NOTE;
        break;
      case Op.PsgVolume:
        this.#volume = event.first;
        break;
      case Op.PsgPitch:
        this.#note = event.first >= SEMITONE_FORM ? psgSemitones(event) : NO_NOTE;
        if (this.#note === NO_NOTE) this.#writePeriod(event.first, event.second);
        break;
      case Op.PsgInstrument:
        this.#nextEnvelope = instruments.envelopes[event.first];
    }
  }

  #strike(): void {
    this.#on = true;
    this.#envelope = this.#nextEnvelope;
    this.#position = 0;
    this.#out.voice(Lane.Psg + this.#number, this.#envelope.voice);
    this.#out.strike(Lane.Psg + this.#number);
  }

  #silence(volume: number): void {
    this.#on = false;
    this.#volume = volume;
  }

  #nextStep(): PsgStep {
    const { steps, loop } = this.#envelope.sound;
    if (this.#position >= steps.length && loop !== null) this.#position = loop;
    return this.#position < steps.length ? steps[this.#position++] : SILENT_STEP;
  }

  #writePeriod(low: number, high: number): void {
    this.#out.writePsg(0x80 | (this.#number << 5) | low);
    this.#out.writePsg(high);
  }
}
