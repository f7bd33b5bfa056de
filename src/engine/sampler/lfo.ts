import { FIELD_COUNT, LfoField as Field, type Lfo, LfoMode, LfoWave, UNSET } from '../../voices/sampled.ts';

/** A whole number that looks random, from 0 to 65535, and is always the same for one seed. */
export function scramble(seed: number): number {
  const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b_3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a_2d39) >>> 16;
}

/** One LFO of one note. */
export class LfoRunner {
  /** In the units of its depth. */
  output = 0;
  /** An `LfoTarget`; none while it is off. */
  target = 0;
  /** The time that `advance` covers. */
  interval = 0;
  readonly #fields = new Float64Array(FIELD_COUNT);
  // Not a `#` field, in which V8 would box fractions.
  private seconds = 0;
  #seed = 0;

  /** `overrides` holds the fields of all the channel's LFOs, of which this is number `index`. */
  start(lfo: Lfo | null, overrides: Int32Array, index: number, seed: number): void {
    const fields = this.#fields.fill(0);
    if (lfo) {
      fields[Field.Mode] = lfo.mode;
      fields[Field.Target] = lfo.target;
      fields[Field.Wave] = lfo.wave;
      fields[Field.Depth] = lfo.depth;
      fields[Field.Stroke] = lfo.stroke;
      fields[Field.Delay] = lfo.delay;
      fields[Field.FadeIn] = lfo.fadeIn;
    }
    for (let field = 0; field < FIELD_COUNT; field++) {
      const override = overrides[index * FIELD_COUNT + field];
      if (override !== UNSET) fields[field] = field >= Field.Stroke ? override / 1000 : override;
    }
    this.target = fields[Field.Mode] !== LfoMode.Off && fields[Field.Stroke] > 0 ? fields[Field.Target] | 0 : 0;
    this.output = 0;
    this.seconds = 0;
    this.#seed = seed;
  }

  /** `modulation` is controller 1. */
  advance(modulation: number): void {
    const fields = this.#fields;
    const byWheel = fields[Field.Mode] === LfoMode.Wheel;
    const running = this.seconds - (byWheel ? 0 : fields[Field.Delay]);
    this.seconds += this.interval;
    if (running < 0) return;
    const eased = running < fields[Field.FadeIn] ? running / fields[Field.FadeIn] : 1;
    this.output = running / fields[Field.Stroke];
    this.#applyWave(fields[Field.Wave] | 0);
    this.output *= fields[Field.Depth] * (byWheel ? modulation / 127 : eased);
  }

  /** Turns `output` from a count of strokes into the wave's value there. A double as an argument would be boxed. */
  #applyWave(wave: number): void {
    const strokes = this.output;
    const stroke = Math.floor(strokes) & 0xf_ffff;
    const part = strokes % 1;
    if (wave === LfoWave.HalfSquare) this.output = 1 - (stroke & 1);
    else if (wave === LfoWave.Square) this.output = 1 - 2 * (stroke & 1);
    else if (wave === LfoWave.HalfTriangle) this.output = 1 - Math.abs((strokes % 2) - 1);
    else if (wave === LfoWave.Triangle) this.output = 0.5 - Math.abs(((strokes + 0.5) % 2) - 1);
    else if (wave === LfoWave.HalfRise) this.output = part;
    else if (wave === LfoWave.HalfFall) this.output = 1 - part;
    else if (wave === LfoWave.HalfRandom) this.output = scramble(this.#seed + stroke) / 0x1_0000;
    else if (wave === LfoWave.Random) this.output = scramble(this.#seed + stroke) / 0x1_0000 - 0.5;
    else this.output = wave === LfoWave.Ramp ? 2 * ((strokes + 0.5) % 1) - 1 : 0;
  }
}
