import type { ByteReader } from '../../files/byte-reader.ts';
import {
  EnvelopeField,
  FIELD_COUNT,
  LFO_COUNT,
  LfoField,
  LfoMode,
  LfoTarget,
  Shape,
  UNSET,
} from '../../voices/sampled.ts';
import { stageMilliseconds } from './envelope-times.ts';

/** The driver's waves swing by four times the depth that files state. */
export const DEPTH_SCALE = 4;
/** What one step of `F2`'s depth is worth, by the LFO's target. */
const DEPTH_STEPS = [20, 10, -20, 20];
const LEVEL_FIELDS: readonly number[] = [EnvelopeField.Start, EnvelopeField.Sustain];

export function lfoMode(code: number): number {
  return code === LfoMode.Off || code === LfoMode.Wheel ? code : LfoMode.On;
}

/** Turns a track's envelope and LFO events into `Shape` settings. */
export class Shaper {
  readonly #write: (setting: number, value: number) => void;
  /** The settings that a program change must undo. */
  readonly #overridden = new Set<number>();
  #selected = 0;
  readonly #targets: number[] = [LfoTarget.Pitch, LfoTarget.Level, LfoTarget.Pan, LfoTarget.None];
  readonly #delays = [0, 0, 0, 0];

  constructor(write: (setting: number, value: number) => void) {
    this.#write = write;
  }

  get selected(): number {
    return this.#selected;
  }

  /** All that decides what later events mean. */
  get state(): string {
    return `${[...this.#overridden].sort()} ${this.#selected} ${this.#targets} ${this.#delays}`;
  }

  /** Ends the overrides of the envelope, and with `lfos` those of the LFOs too. */
  clear(lfos: boolean): void {
    for (const setting of this.#overridden) {
      if (setting >= Shape.Lfo && !lfos) continue;
      this.#overridden.delete(setting);
      this.#write(setting, UNSET);
    }
  }

  /** A code above 127 leaves the field alone. */
  envelope(field: number, code: number): void {
    if (code > 127) return;
    this.#override(Shape.Envelope + field, LEVEL_FIELDS.includes(field) ? code : stageMilliseconds(code));
  }

  lfo(index: number, field: number, value: number): void {
    if (field === LfoField.Target) this.#targets[index] = value;
    if (field === LfoField.Delay) this.#delays[index] = value;
    this.#override(Shape.Lfo + index * FIELD_COUNT + field, field === LfoField.Mode ? lfoMode(value) : value);
  }

  /** Depth, stroke and wave, as five bytes at `at`. */
  setUp(index: number, data: ByteReader, at: number): void {
    this.lfo(index, LfoField.Depth, DEPTH_SCALE * data.s16(at));
    this.lfo(index, LfoField.Stroke, data.u16(at + 2));
    this.lfo(index, LfoField.Wave, data.u8(at + 4));
    this.lfo(index, LfoField.Delay, 0);
    this.lfo(index, LfoField.FadeIn, 0);
  }

  /** Delay and fade-in, as four bytes at `at`. */
  ease(index: number, data: ByteReader, at: number): void {
    this.lfo(index, LfoField.Delay, data.u16(at));
    this.lfo(index, LfoField.FadeIn, data.u16(at + 2));
  }

  /** Switches one of the first three LFOs, each of which has its own target. */
  switch(index: number, mode: number): void {
    this.lfo(index, LfoField.Mode, mode);
    this.lfo(index, LfoField.Target, LfoTarget.Pitch + index);
  }

  /** Event `F2`: one field of the selected LFO, in coarse steps. */
  field(code: number, value: number): void {
    const index = this.#selected;
    const delay = this.#delays[index];
    if (code === 1) this.#selected = value % LFO_COUNT;
    else if (code === 2) this.lfo(index, LfoField.Mode, value);
    else if (code === 3) this.lfo(index, LfoField.Target, value);
    else if (code === 4) this.lfo(index, LfoField.Wave, value);
    else if (code === 5)
      this.lfo(index, LfoField.Depth, DEPTH_SCALE * value * (DEPTH_STEPS[this.#targets[index]] ?? 0));
    else if (code === 6) this.lfo(index, LfoField.Stroke, value * 5);
    else if (code === 7) this.lfo(index, LfoField.Delay, value * 20);
    else if (code === 8) this.lfo(index, LfoField.Delay, (delay & 0xff00) | value);
    else if (code === 9) this.lfo(index, LfoField.Delay, (delay & 0xff) | (value << 8));
    else if (code === 10) this.lfo(index, LfoField.FadeIn, value * 20);
  }

  #override(setting: number, value: number): void {
    this.#overridden.add(setting);
    this.#write(setting, value);
  }
}
