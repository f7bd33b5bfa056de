import { DECIBEL_SPAN, FIELD_COUNT, EnvelopeField as Field, NEVER, UNSET, type Zone } from '../../voices/sampled.ts';

const Stage = { Attack: 0, Hold: 1, Decay: 2, Fade: 3, Release: 4, Done: 5 } as const;
/** The field that holds each stage's time. */
const TIMES = [Field.Attack, Field.Hold, Field.Decay, Field.Fade, Field.Release];
/** The Saturn's fastest fall over its whole range, which rate scaling cannot beat. */
const FASTEST_FALL = 0.0036;

/** Both consoles can hold a released note for ever, until its channel is wanted. Here a looped one must end. */
const LONGEST_RELEASE = 20;

/** A note's envelope, as a level of 0-1 that moves in straight lines. */
export class EnvelopeRunner {
  level = 0;
  /** The time that `advance` covers. */
  interval = 0;
  readonly #fields = new Float64Array(FIELD_COUNT);
  #stage: number = Stage.Done;
  #decibel = false;
  // Not `#` fields, in which V8 would box fractions.
  private from = 0;
  private to = 0;
  private seconds = 0;
  private elapsed = 0;

  get attacking(): boolean {
    return this.#stage === Stage.Attack;
  }

  get released(): boolean {
    return this.#stage >= Stage.Release;
  }

  get done(): boolean {
    return this.#stage === Stage.Done;
  }

  /** Each step of `speedUp` makes a `decibel` envelope √2 times as fast. */
  start({ envelope, wave }: Zone, overrides: Int32Array, decibel: boolean, speedUp: number): void {
    const fields = this.#fields;
    fields[Field.Start] = envelope.start;
    fields[Field.Attack] = envelope.attack;
    fields[Field.Hold] = envelope.hold;
    fields[Field.Decay] = envelope.decay;
    fields[Field.Sustain] = envelope.sustain;
    fields[Field.Fade] = envelope.fade;
    fields[Field.Release] = envelope.release;
    for (let field = 0; field < FIELD_COUNT; field++) {
      const isLevel = field === Field.Start || field === Field.Sustain;
      if (overrides[field] !== UNSET) fields[field] = overrides[field] / (isLevel ? 127 : 1000);
      if (!isLevel && fields[field] < NEVER) fields[field] *= 2 ** (-speedUp / 2);
    }
    // With no stage before it, the DS starts its fade from full level and not from the sustain level.
    if (fields[Field.Attack] + fields[Field.Hold] + fields[Field.Decay] === 0) fields[Field.Sustain] = 1;
    if (wave.loop) fields[Field.Release] = Math.min(LONGEST_RELEASE, fields[Field.Release]);
    this.#decibel = decibel;
    this.elapsed = 0;
    this.level = fields[Field.Start];
    this.#enter(Stage.Attack);
    this.#settle();
  }

  release(): void {
    if (this.released) return;
    // A Saturn attack rises in amplitude, while all that follows falls in decibels.
    if (this.#decibel && this.attacking) this.level = Math.max(0, 1 + (20 * Math.log10(this.level)) / DECIBEL_SPAN);
    this.elapsed = 0;
    this.#enter(Stage.Release);
  }

  advance(): void {
    if (this.seconds < NEVER) this.elapsed += this.interval;
    this.#settle();
  }

  #settle(): void {
    while (!this.done && this.elapsed >= this.seconds) {
      this.elapsed -= this.seconds;
      this.level = this.to;
      this.#enter(this.#stage >= Stage.Fade ? Stage.Done : this.#stage + 1);
    }
    if (!this.done) this.level = this.from + ((this.to - this.from) * this.elapsed) / this.seconds;
  }

  #enter(stage: number): void {
    this.#stage = stage;
    if (stage === Stage.Done) return;
    this.from = this.level;
    this.to = stage === Stage.Decay ? this.#fields[Field.Sustain] : stage < Stage.Decay ? 1 : 0;
    this.seconds = this.#fields[TIMES[stage]];
    if (!this.#decibel) return;
    if (stage === Stage.Release) this.seconds *= this.level;
    this.seconds = Math.max(this.seconds, FASTEST_FALL * (this.from - this.to));
  }
}
