import { clamp } from '../../../basics/clamp.ts';
import { FULL_GAIN, type PcmSample } from '../../../chips/bus.ts';
import { isPcmLane, QUIETEST } from '../program.ts';
import { CENTRE, Track } from './track.ts';

const RIGHTMOST = 127;

/**
 * A PCM or PWM track. A note's number chooses a sample, which plays on through rests at the level it began with.
 * Nothing says what QSound did to a PWM channel's pan, so its switch, command $EE, changes nothing.
 */
export class SampleTrack extends Track {
  #pan = CENTRE;
  #sample: PcmSample | null = null;

  /** The 32X has no way to stop one PWM channel. */
  override halt(): void {
    super.halt();
    if (isPcmLane(this.lane)) this.out.stopSample(this.lane);
  }

  override setPan(pan: number): void {
    if (!isPcmLane(this.lane)) this.#pan = Math.min(RIGHTMOST, pan);
  }

  protected override reset(): void {
    this.#pan = CENTRE;
  }

  protected override canPlay(number: number): boolean {
    const exists = this.#sampleOf(number) !== null;
    if (!exists) this.warn('a note has no sample, and is a rest');
    return exists;
  }

  protected override choose(number: number): void {
    this.#sample = this.#sampleOf(number);
  }

  protected override write(attack: boolean): void {
    if (!attack || !this.#sample) return;
    const attenuation = this.attenuation(0);
    const gain = attenuation === QUIETEST ? 0 : (FULL_GAIN / 16) * (16 - (attenuation >> 3));
    const left = Math.round((gain * clamp(RIGHTMOST - this.#pan, 0, CENTRE - 1)) / (CENTRE - 1));
    const right = Math.round((gain * clamp(this.#pan, 0, CENTRE)) / CENTRE);
    this.out.voice(this.lane, isPcmLane(this.lane) ? this.bank.voices.pcm : this.bank.voices.pwm);
    this.out.playSample(this.lane, this.#sample, left, right);
  }

  #sampleOf(number: number): PcmSample | null {
    const samples = isPcmLane(this.lane) ? this.bank.pcm : this.bank.pwm;
    return number >= 0 && number < samples.length ? samples[number] : null;
  }
}
