export const PSG_CHANNELS = 4;
export const NOISE_CHANNEL = 3;
/** Hundredths of a decibel in a step of attenuation. */
export const PSG_LEVEL_STEP = 200;
export const PSG_OFF = 15;

/** A fall in attenuation of this many steps is a new attack, unless one has been going on within a few frames. */
const LEAST_ATTACK = 2;
const ATTACK_STEPS = 2;

/** Whether a noise control takes its rate from the third tone. */
export function followsTone(noiseControl: number): boolean {
  return (noiseControl & 3) === 3;
}

/** The PSG's registers. The noise channel's period is its control. */
export class PsgShadow {
  readonly periods = new Uint16Array(PSG_CHANNELS);
  readonly attenuations = new Uint8Array(PSG_CHANNELS).fill(PSG_OFF);
  readonly #before = new Uint8Array(PSG_CHANNELS).fill(PSG_OFF);
  readonly #stepsSinceRise = new Uint8Array(PSG_CHANNELS);
  #selected = 0;

  reset(): void {
    this.periods.fill(0);
    this.attenuations.fill(PSG_OFF);
    this.#before.fill(PSG_OFF);
    this.#stepsSinceRise.fill(0);
    this.#selected = 0;
  }

  /** `1cct dddd` selects a channel's period or attenuation and sets its low bits; `0-dd dddd` sets the rest. */
  write(byte: number): void {
    const selects = (byte & 0x80) !== 0;
    if (selects) this.#selected = (byte >> 4) & 7;
    const channel = this.#selected >> 1;
    const old = this.periods[channel];
    if (this.#selected & 1) this.attenuations[channel] = byte & 15;
    else if (channel === NOISE_CHANNEL) this.periods[channel] = byte & 7;
    else this.periods[channel] = selects ? (old & 0x3f0) | (byte & 15) : ((byte & 0x3f) << 4) | (old & 15);
  }

  /** Whether the level has jumped up as it does at a new note. Call it once a step. */
  detectAttack(channel: number): boolean {
    const rise = this.#before[channel] - this.attenuations[channel];
    const calm = this.#stepsSinceRise[channel];
    this.#before[channel] = this.attenuations[channel];
    this.#stepsSinceRise[channel] = rise > 0 ? 0 : Math.min(ATTACK_STEPS, calm + 1);
    return rise >= LEAST_ATTACK && calm >= ATTACK_STEPS;
  }
}
