import { CENTRE, Controller, isOn } from '../../basics/midi.ts';
import type { Voice } from '../../voices/voice.ts';
import { HeldKeys } from './held-keys.ts';
import { volumeAttenuation } from './levels.ts';
import { DEFAULT_SETTINGS, type PartSettings } from './settings.ts';

export const NO_PITCH = -1;

/** One of the instrument's sixteen channels: its voice, its settings and where its controllers stand. */
export class Channel {
  readonly index: number;
  readonly held = new HeldKeys();
  voice: Voice | null = null;
  settings: PartSettings = DEFAULT_SETTINGS;
  /** Attenuations. */
  level = 0;
  expression = 0;
  pan = CENTRE;
  /** Cents. */
  bend = 0;
  wheel = 0;
  pressure = 0;
  timbre = CENTRE;
  sustain = false;
  sostenuto = false;
  glide = false;
  glideTime = DEFAULT_SETTINGS.glideTime;
  /** Where the next glide starts, in cents. */
  lastPitch = NO_PITCH;

  constructor(index: number) {
    this.index = index;
  }

  configure(settings: PartSettings): void {
    this.settings = settings;
    this.glide = settings.glide;
    this.glideTime = settings.glideTime;
  }

  /** Takes the controllers that only hold a value. Those that end notes are the `Keyboard`'s. */
  setController(controller: number, value: number): void {
    if (controller === Controller.Wheel) this.wheel = value;
    else if (controller === Controller.GlideTime) this.glideTime = value;
    else if (controller === Controller.Volume) this.level = volumeAttenuation(value);
    else if (controller === Controller.Pan) this.pan = value;
    else if (controller === Controller.Expression) this.expression = volumeAttenuation(value);
    else if (controller === Controller.Glide) this.glide = isOn(value);
    else if (controller === Controller.Timbre) this.timbre = value;
  }

  /** What CC 121 puts back; level and pan stay. */
  resetControllers(): void {
    this.expression = this.bend = this.wheel = this.pressure = 0;
    this.timbre = CENTRE;
    this.sustain = this.sostenuto = false;
    this.glide = this.settings.glide;
  }

  reset(): void {
    this.resetControllers();
    this.configure(this.settings);
    this.held.clear();
    this.level = 0;
    this.pan = CENTRE;
    this.lastPitch = NO_PITCH;
  }
}
