import { FIELD_COUNT, LFO_COUNT, type SampledVoice, Shape } from '../../voices/sampled.ts';

export const CENTRE = 64;
export const NO_KEY = -1;

/** What a channel's events have set. Its notes read it as they go. */
export class SamplerChannel {
  voice: SampledVoice | null = null;
  /** As the events of the same names give them. */
  bend = 0;
  level = 0;
  pan = CENTRE;
  modulation = 0;
  pedal = false;
  sostenuto = false;
  fixedPan = false;
  detune = 0;
  /** The key of a slur whose note-off is still to come. */
  slurKey = NO_KEY;
  /** Overrides by field, NaN where there is none. */
  readonly envelope = new Float64Array(FIELD_COUNT).fill(Number.NaN);
  readonly lfos = new Float64Array(LFO_COUNT * FIELD_COUNT).fill(Number.NaN);

  reset(): void {
    this.bend = 0;
    this.level = 0;
    this.pan = CENTRE;
    this.modulation = 0;
    this.pedal = false;
    this.sostenuto = false;
    this.fixedPan = false;
    this.detune = 0;
    this.slurKey = NO_KEY;
    this.envelope.fill(Number.NaN);
    this.lfos.fill(Number.NaN);
  }

  shape(setting: number, value: number): void {
    if (setting >= Shape.Lfo) this.lfos[setting - Shape.Lfo] = value;
    else if (setting >= Shape.Envelope) this.envelope[setting - Shape.Envelope] = value;
    else if (setting === Shape.ClearEnvelope) this.envelope.fill(Number.NaN);
    else if (setting === Shape.ClearLfos) this.lfos.fill(Number.NaN);
    else if (setting === Shape.Detune) this.detune = value;
    else if (setting === Shape.FixedPan) this.fixedPan = value !== 0;
    else if (setting === Shape.Slur) this.slurKey = value;
  }
}
