import { MIDDLE_C } from '../../basics/midi.ts';
import { chipRate } from '../../chips/console.ts';
import { MAX_LEVEL } from '../../chips/fm/envelope.ts';
import { SAMPLES_PER_TICK, slotShift, stepInSlot } from '../../chips/fm/envelope-clock.ts';
import { keyCodeOf } from '../../chips/fm/phase.ts';
import { fmPitch } from '../../chips/pitch.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';

/** Levels are the chip's attenuations: 0 is loudest, and 64 steps are 6 dB. */
export const SILENT = MAX_LEVEL;
export const LEVELS_PER_TL = 8;
/** Where a falling envelope gives up, without SSG-EG and with it. */
const SPENT = 1008;
const SSG_SPENT = 512;
const SSG_SPEED = 4;
const Ssg = { On: 8, Invert: 4, Alternate: 2, Hold: 1 } as const;
const INSTANT_ATTACK = 62;
const SLOTS = 8;
const TICK_SECONDS = SAMPLES_PER_TICK / chipRate('ntsc');

/** Rates and detune depend on the note, so the editor gives them for middle C. */
export function referencePitch({ transpose }: FmVoice): number {
  return fmPitch(100 * (MIDDLE_C + transpose), 'ntsc');
}

function slotSeconds(rate: number): number {
  return TICK_SECONDS * 2 ** slotShift(rate);
}

/** Levels a second, on average. */
function fallSpeed(rate: number): number {
  let levels = 0;
  for (let slot = 0; slot < SLOTS; slot++) levels += (1 << stepInSlot(rate, slot)) >> 1;
  return rate === 0 ? 0 : levels / (SLOTS * slotSeconds(rate));
}

/** The level after each slot of an attack, up to the one that reaches 0. */
function attackLevels(rate: number, from: number): number[] {
  const levels = [];
  for (let level = from; level > 0 && rate < INSTANT_ATTACK; ) {
    const step = stepInSlot(rate, levels.length);
    if (step > 0) level += (-(level + 1) << step) >> 5;
    levels.push(level);
  }
  return levels;
}

function secondsToFall(levels: number, speed: number): number {
  return levels <= 0 ? 0 : levels / speed;
}

/** How one operator's level moves, by the chip's own rate tables. A stage that never ends takes infinite seconds. */
export class Envelope {
  readonly attackSeconds: number;
  readonly decaySeconds: number;
  /** From the sustain level to silence, with the key still down. */
  readonly sustainSeconds: number;
  /** From the peak to silence. */
  readonly releaseSeconds: number;
  readonly sustainLevel: number;

  readonly #ssg: number;
  readonly #spent: number;
  readonly #attackSlot: number;
  readonly #attack: readonly number[];
  /** A repeat of SSG-EG starts from half way. */
  readonly #repeatAttack: readonly number[];
  readonly #decaySpeed: number;
  readonly #sustainSpeed: number;
  readonly #releaseSpeed: number;

  constructor({ ar, d1r, d2r, rr, sl, rs, ssg }: Operator, pitch: number) {
    const rateOf = (field: number): number => field && Math.min(63, 2 * field + (keyCodeOf(pitch) >> (3 - rs)));
    this.#ssg = ssg & Ssg.On ? ssg : 0;
    this.#spent = this.#ssg ? SSG_SPENT : SPENT;
    [this.#decaySpeed, this.#sustainSpeed, this.#releaseSpeed] = [d1r, d2r, 2 * rr + 1].map(
      (field) => fallSpeed(rateOf(field)) * (this.#ssg ? SSG_SPEED : 1),
    );
    this.#attackSlot = ar === 0 ? Number.POSITIVE_INFINITY : slotSeconds(rateOf(ar));
    this.#attack = ar === 0 ? [SILENT] : attackLevels(rateOf(ar), SILENT);
    this.#repeatAttack = this.#ssg && ar > 0 ? attackLevels(rateOf(ar), SSG_SPENT) : this.#attack;
    this.sustainLevel = Math.min(this.#spent, 32 * (sl === 15 ? 31 : sl));
    this.attackSeconds = this.#attack.length * this.#attackSlot;
    this.decaySeconds = secondsToFall(this.sustainLevel, this.#decaySpeed);
    this.sustainSeconds = secondsToFall(this.#spent - this.sustainLevel, this.#sustainSpeed);
    this.releaseSeconds = secondsToFall(this.#spent, this.#releaseSpeed);
  }

  /** The level this long into a held note, before total level is added. */
  held(seconds: number): number {
    const fall = this.decaySeconds + this.sustainSeconds;
    const afterFirst = seconds - this.attackSeconds - fall;
    if (afterFirst < 0) return this.#seen(this.#pass(seconds, this.#attack, SILENT), false);
    if (!this.#ssg) return SILENT;
    if (this.#ssg & Ssg.Hold) return this.#isInverted(true) ? 0 : SILENT;
    const period = this.#repeatAttack.length * this.#attackSlot + fall;
    const level = this.#pass(afterFirst % period, this.#repeatAttack, SSG_SPENT);
    return this.#seen(level, Math.floor(afterFirst / period) % 2 === 0);
  }

  /** The level this long after the key was let go at level `from`. */
  released(from: number, seconds: number): number {
    const level = from + seconds * this.#releaseSpeed;
    return level < this.#spent ? level : SILENT;
  }

  /** One run of attack, decay and sustain. */
  #pass(seconds: number, attack: readonly number[], from: number): number {
    const decaying = seconds - attack.length * this.#attackSlot;
    if (decaying < 0) return attack[Math.floor(seconds / this.#attackSlot) - 1] ?? from;
    if (decaying < this.decaySeconds) return decaying * this.#decaySpeed;
    return this.sustainLevel + (decaying - this.decaySeconds) * this.#sustainSpeed;
  }

  #isInverted(oddPass: boolean): boolean {
    return Boolean(this.#ssg & Ssg.Invert) !== (oddPass && Boolean(this.#ssg & Ssg.Alternate));
  }

  #seen(level: number, oddPass: boolean): number {
    return this.#isInverted(oddPass) ? (SSG_SPENT - Math.round(level)) & SILENT : level;
  }
}
