import { CENTRE } from '../../basics/midi.ts';
import { FIELD_COUNT, LFO_COUNT, type SampledVoice, Shape, UNSET } from '../../voices/sampled.ts';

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
  /** Overrides by field, `UNSET` where there is none. */
  readonly envelope = new Int32Array(FIELD_COUNT).fill(UNSET);
  readonly lfos = new Int32Array(LFO_COUNT * FIELD_COUNT).fill(UNSET);

  reset(): void {
    this.bend = 0;
    this.level = 0;
    this.pan = CENTRE;
    this.modulation = 0;
    this.pedal = false;
    this.sostenuto = false;
    this.fixedPan = false;
    this.detune = 0;
    this.envelope.fill(UNSET);
    this.lfos.fill(UNSET);
  }

  shape(setting: number, value: number): void {
    if (setting >= Shape.Lfo) this.lfos[setting - Shape.Lfo] = value;
    else if (setting >= Shape.Envelope) this.envelope[setting - Shape.Envelope] = value;
    else if (setting === Shape.Detune) this.detune = value;
    else if (setting === Shape.FixedPan) this.fixedPan = value !== 0;
  }
}
