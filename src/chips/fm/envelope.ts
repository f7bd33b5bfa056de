import { FAR_FUTURE } from '../block.ts';
import {
  type EnvelopeClock,
  nextStepCount,
  SAMPLES_PER_TICK,
  slotShift,
  stepInSlot,
  wrapCount,
} from './envelope-clock.ts';

/** Levels are attenuations of 10 bits; 64 steps are 6 dB. */
export const MAX_LEVEL = 1023;
/** A falling envelope that gets here jumps to the bottom. */
const SPENT_LEVEL = 1008;
/** SSG-EG uses only the louder half of the range, and turns round at its end. */
const SSG_TURN = 512;
/** From this rate up, an attack is over at once. */
const INSTANT_RATE = 62;

const ATTACK = 0;
const DECAY = 1;
const SUSTAIN = 2;
const RELEASE = 3;

/** Register $90: `---- EIAH`. */
const SSG_ENABLE = 8;
const SSG_INVERT = 4;
const SSG_ALTERNATE = 2;
const SSG_HOLD = 1;
/** The two shapes that end by staying loud. */
const SSG_FALL_THEN_LOUD = SSG_ENABLE | SSG_ALTERNATE | SSG_HOLD;
const SSG_RISE_THEN_LOUD = SSG_ENABLE | SSG_INVERT | SSG_HOLD;

/**
 * An operator's envelope generator. The chip runs its rules on every sample, but they rarely change anything, so
 * `plan` finds the next sample on which they can, and `advance` runs them only then.
 * After changing any public field that is an input, call `plan`.
 */
export class Envelope {
  /** Inputs, from registers. Rates have 5 bits; `totalLevel` and `sustainLevel` are in steps of the level. */
  attackRate = 0;
  decayRate = 0;
  sustainRate = 0;
  releaseRate = 1;
  sustainLevel = 0;
  totalLevel = 0;
  keyScale = 0;
  keyCode = 0;
  ssg = 0;
  key = false;
  /** In CSM mode the total level is not added, but ORed into the level at each of the timer's key-ons. */
  inCsmMode = false;

  /** Output: the level heard plus the total level, up to and including the sample `due`. Not clamped. */
  attenuation = MAX_LEVEL;
  /** Output: the next sample that `advance` must follow. */
  due = FAR_FUTURE;
  /** Output: SSG-EG resets the phase on every sample until `due`. */
  holdsPhase = false;

  readonly #clock: EnvelopeClock;
  #level = MAX_LEVEL;
  #stage = RELEASE;
  /** The key as the last sample saw it. */
  #held = false;
  #flipped = false;
  #timerKey = false;
  #phaseIsReset = false;

  /** The plan: steps at this rate are all that happens while the level is above 0 and below `#limit`. */
  #rate = 0;
  #shift = 0;
  #dueCount = 0;
  #limit = 0;

  constructor(clock: EnvelopeClock) {
    this.#clock = clock;
  }

  /** Whether the key is up and stays so. The attenuation can then only grow. */
  get isReleased(): boolean {
    return !this.key && !this.#held && !this.inCsmMode && this.#stage === RELEASE;
  }

  /** Silences it. The registers are the operator's to reset. */
  reset(): void {
    this.#level = MAX_LEVEL;
    this.#stage = RELEASE;
    this.#held = this.#flipped = this.#timerKey = this.key = this.inCsmMode = false;
  }

  /** CSM: timer A holds the key down for this one sample. */
  strike(sample: number): void {
    this.#timerKey = true;
    this.plan(sample);
  }

  /** Sets the outputs for the samples from `sample` on. */
  plan(sample: number): void {
    const flipped = this.#nextFlip();
    this.attenuation = this.#heardLevel(flipped) + (this.inCsmMode ? 0 : this.totalLevel);
    this.holdsPhase = this.#repeats() && (this.ssg & SSG_ALTERNATE) === 0;
    const beginsToHold = this.holdsPhase && !this.#phaseIsReset;
    this.#phaseIsReset &&= this.holdsPhase;
    this.#limit = 0;
    if (flipped !== this.#flipped || beginsToHold || this.#isAtTurningPoint()) {
      this.due = sample;
      return;
    }
    const rate = this.#scaledRate(this.#stage);
    if (rate === 0 || (this.#stage === ATTACK ? rate >= INSTANT_RATE : this.#isSpent())) {
      this.due = FAR_FUTURE;
      return;
    }
    this.#rate = rate;
    this.#shift = slotShift(rate);
    if ((this.ssg & SSG_ENABLE) === 0) this.#limit = this.#stageLimit();
    this.#schedule(this.#clock.tickFrom(sample), this.#clock.countFrom(sample));
  }

  /** Does what the chip does in the sample `due`, when the level only takes a plain step. False if it is not so. */
  takePlainStep(): boolean {
    const before = this.#level;
    const step = stepInSlot(this.#rate, this.#dueCount >> this.#shift);
    const level = before + (this.#stage === ATTACK ? (~before << step) >> 5 : 1 << (step - 1));
    if (level <= 0 || level >= this.#limit) return false;
    this.#level = level;
    this.attenuation += level - before;
    this.#schedule(this.due + SAMPLES_PER_TICK, this.#dueCount + 1);
    return true;
  }

  /** Does all that the chip does in the sample `due`. True if the phase starts again. */
  advance(): boolean {
    const key = this.key || this.#timerKey;
    const pressed = key && !this.#held;
    const starts = pressed || (this.#held && this.#repeats());
    const resetsPhase = pressed || this.holdsPhase;
    this.#flipped = this.#nextFlip();
    // An inverted envelope is released from where it was heard.
    if (this.#held && !key) this.#level = this.#heardLevel(this.#flipped);

    const change = starts ? this.#start(key) : this.#proceed(key);
    if (!starts && !key) this.#stage = RELEASE;
    if (this.#timerKey) this.#level |= this.totalLevel;
    this.#level = (this.#level + change) & MAX_LEVEL;
    this.#held = key;
    this.#timerKey = false;
    this.#phaseIsReset = resetsPhase;
    this.plan(this.due + 1);
    return resetsPhase;
  }

  /** Begins an attack from the present level, and returns the level's change. */
  #start(key: boolean): number {
    const wasAttacking = this.#stage === ATTACK;
    this.#stage = ATTACK;
    if (this.#scaledRate(ATTACK) >= INSTANT_RATE) this.#level = 0;
    return wasAttacking && key ? this.#rise() : 0;
  }

  /** Moves to the next stage, or else returns the level's change. */
  #proceed(key: boolean): number {
    if (this.#stage === ATTACK) {
      if (this.#level === 0) this.#stage = DECAY;
      return key ? this.#rise() : 0;
    }
    if (this.#drops(key)) {
      this.#level = MAX_LEVEL;
      this.#stage = RELEASE;
    } else if (this.#hasDecayed()) {
      this.#stage = SUSTAIN;
    } else if (!this.#isSpent()) {
      return ((1 << this.#step()) >> 1) << (this.ssg & SSG_ENABLE ? 2 : 0);
    }
    return 0;
  }

  /** An attack closes a share of the distance. One whose rate is raised to 62 on the way freezes. */
  #rise(): number {
    const step = this.#step();
    const moves = step > 0 && this.#level > 0 && this.#scaledRate(ATTACK) < INSTANT_RATE;
    return moves ? (~this.#level << step) >> 5 : 0;
  }

  #step(): number {
    const rate = this.#scaledRate(this.#stage);
    return rate === 0 ? 0 : this.#clock.stepAt(this.due, rate);
  }

  #schedule(tick: number, count: number): void {
    const next = nextStepCount(this.#rate, this.#shift, count);
    this.due = tick + SAMPLES_PER_TICK * (next - count);
    this.#dueCount = wrapCount(next);
  }

  /** The 6-bit rate of a stage, raised for higher notes; 0 stays 0. */
  #scaledRate(stage: number): number {
    let rate = this.releaseRate;
    if (stage === ATTACK) rate = this.attackRate;
    else if (stage === DECAY) rate = this.decayRate;
    else if (stage === SUSTAIN) rate = this.sustainRate;
    return rate === 0 ? 0 : Math.min(63, 2 * rate + (this.keyCode >> (3 - this.keyScale)));
  }

  #stageLimit(): number {
    if (this.#stage === ATTACK) return MAX_LEVEL + 1;
    return this.#stage === DECAY && this.#level < this.sustainLevel ? this.sustainLevel : SPENT_LEVEL;
  }

  /** Whether the next sample changes something even if it is not a tick. */
  #isAtTurningPoint(): boolean {
    if (this.#timerKey || this.key !== this.#held) return true;
    if (this.key ? this.#repeats() : this.#stage !== RELEASE) return true;
    if (this.#stage === ATTACK) return this.#level === 0;
    return this.#drops(this.key) ? this.#level < MAX_LEVEL || this.#stage !== RELEASE : this.#hasDecayed();
  }

  /** The chip tests for equality, so a decay that is already past its sustain level goes on to the bottom. */
  #hasDecayed(): boolean {
    return this.#stage === DECAY && this.#level >> 4 === this.sustainLevel >> 4;
  }

  #isSpent(): boolean {
    return this.#level >= (this.ssg & SSG_ENABLE ? SSG_TURN : SPENT_LEVEL);
  }

  #drops(key: boolean): boolean {
    return this.#isSpent() && !(key && (this.ssg === SSG_FALL_THEN_LOUD || this.ssg === SSG_RISE_THEN_LOUD));
  }

  #repeats(): boolean {
    return (this.ssg & (SSG_ENABLE | SSG_HOLD)) === SSG_ENABLE && this.#level >= SSG_TURN;
  }

  #nextFlip(): boolean {
    if ((this.ssg & SSG_ENABLE) === 0 || !this.#held) return false;
    if (this.#level < SSG_TURN || (this.ssg & SSG_ALTERNATE) === 0) return this.#flipped;
    return (this.ssg & SSG_HOLD) !== 0 || !this.#flipped;
  }

  #heardLevel(flipped: boolean): number {
    const inverted = (this.ssg & SSG_ENABLE) !== 0 && this.#held && flipped !== ((this.ssg & SSG_INVERT) !== 0);
    return inverted ? (SSG_TURN - this.#level) & MAX_LEVEL : this.#level;
  }
}
