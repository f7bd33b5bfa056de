import { clamp } from '../../../basics/clamp.ts';
import { chipRate } from '../../../chips/console.ts';
import { finePsgPeriod, MAX_PSG_PERIOD, psgCents } from '../../../chips/pitch.ts';
import type { PsgVoice } from '../../../voices/voice.ts';
import { followsTone, PSG_LEVEL_STEP, PSG_OFF } from '../../transcriber/psg-shadow.ts';
import type { Chip } from '../chip.ts';
import type { Note, Sound } from '../note.ts';
import { foldPitch, type Generator } from './generator.ts';

/** The tone whose period can drive the noise. */
const NOISE_CLOCK_CHANNEL = 2;
/** Periodic noise gives one pulse for 16 cycles of its tone, so that tone runs four octaves above the key. */
const NOISE_CLOCK_CENTS = 4800;
const UNKNOWN = -1;
/** The PSG's latch bytes, `1cct vvvv`: a channel, whether it is the attenuation, and the value. */
const NOISE_LATCH = 0xe0;
const ATTENUATION_LATCH = 0x90;
/** Cents, beyond any key: a square is never folded down. */
const HIGHEST_PITCH = 20_000;
const STEP_SAMPLES = { ntsc: Math.round(chipRate('ntsc') / 60), pal: Math.round(chipRate('pal') / 60) };
const LOWEST_PITCH = { ntsc: psgCents(MAX_PSG_PERIOD, 'ntsc'), pal: psgCents(MAX_PSG_PERIOD, 'pal') };

/** Whether it takes the third tone's period, and so that channel. */
export function isTunedNoise(sound: Sound): boolean {
  return sound.kind === 'psg' && sound.noise !== null && followsTone(sound.noise);
}

/** A square or noise channel. The chip has no envelopes, so this steps the voice's own. */
export class PsgGenerator implements Generator {
  readonly #chip: Chip;
  readonly #channel: number;
  #released = false;
  #step = 0;
  #intoStep = 0;
  #attenuation = UNKNOWN;
  #period = UNKNOWN;
  #noise = UNKNOWN;

  constructor(chip: Chip, channel: number) {
    this.#chip = chip;
    this.#channel = channel;
  }

  start(note: Note): void {
    this.#released = false;
    this.#step = this.#intoStep = 0;
    this.#attenuation = this.#period = this.#noise = UNKNOWN;
    this.update(note, 0);
  }

  update(note: Note, samples: number): boolean {
    const voice = note.sound as PsgVoice;
    this.#advance(voice, samples);
    if (this.#released || this.#step >= voice.steps.length) return false;
    const { attenuation, shift } = voice.steps[this.#step];
    if (voice.noise === null) this.#tune(this.#channel, note, 100 * shift);
    else this.#setNoise(voice.noise);
    if (isTunedNoise(voice)) this.#tune(NOISE_CLOCK_CHANNEL, note, 100 * shift + NOISE_CLOCK_CENTS);
    this.#setAttenuation(clamp(attenuation + (Math.round(note.attenuation / PSG_LEVEL_STEP) | 0), 0, PSG_OFF));
    return true;
  }

  /** A drum whose envelope ends is left to end. */
  release(note: Note): void {
    this.#released = note.drum === null || (note.sound as PsgVoice).loop !== null;
  }

  damp(): number {
    this.#setAttenuation(PSG_OFF);
    return 0;
  }

  #advance({ steps, loop }: PsgVoice, samples: number): void {
    const length = this.#chip.tuning.region === 'pal' ? STEP_SAMPLES.pal : STEP_SAMPLES.ntsc;
    this.#intoStep += samples;
    if (this.#intoStep >= length) {
      this.#intoStep -= length;
      this.#step++;
    }
    if (this.#step >= steps.length && loop !== null) this.#step = Math.max(0, loop);
  }

  #tune(channel: number, note: Note, offset: number): void {
    const { region, cents } = this.#chip.tuning;
    const lowest = region === 'pal' ? LOWEST_PITCH.pal : LOWEST_PITCH.ntsc;
    const period = finePsgPeriod(
      foldPitch(note.steadyPitch + offset + cents, lowest, HIGHEST_PITCH) + note.deviation,
      region,
    );
    if (period !== this.#period) this.#chip.board.tunePsg(channel, period);
    this.#period = period;
  }

  /** Each write restarts the noise, so none is repeated. */
  #setNoise(control: number): void {
    if (control !== this.#noise) this.#chip.board.writePsg(NOISE_LATCH | (control & 7));
    this.#noise = control;
  }

  #setAttenuation(attenuation: number): void {
    if (attenuation !== this.#attenuation)
      this.#chip.board.writePsg(ATTENUATION_LATCH | (this.#channel << 5) | attenuation);
    this.#attenuation = attenuation;
  }
}
