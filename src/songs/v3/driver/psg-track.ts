import { Lane } from '../../../chips/bus.ts';
import { CHANNEL_IDS } from '../program.ts';
import { TableReader } from '../tables.ts';
import { PITCH_BITS, PITCH_STEPS, Track } from './track.ts';

/** C3 to C4. Periods between two are in a straight line. */
const PERIODS: readonly number[] = [854, 806, 761, 718, 677, 640, 604, 570, 538, 507, 479, 452, 427];
/** Below this the period would not fit the chip's ten bits. */
const LOWEST_KEY = 45;
const HIGHEST_KEY = 127;
const WHITE_NOISE = 4;
const SILENT = 15;

/** A square or noise track. Its channel ID is also the chip's latch byte for the channel's period. */
export class PsgTrack extends Track {
  readonly #envelope = new TableReader();
  #noise = WHITE_NOISE;
  #writtenPeriod = 0;
  #writtenLevel = SILENT;

  override release(): void {
    super.release();
    this.#writeLevel(SILENT);
  }

  override setUp(): void {
    super.setUp();
    if (this.lane === Lane.Noise) this.setNoise(this.#noise);
  }

  override setTimbre(number: number): void {
    if (number > this.bank.envelopes.length) this.warn('an envelope table is missing');
    this.#envelope.restart(number);
  }

  /** Any PSG track can set the noise, but it is the noise track's to keep. */
  override setMode(): void {
    const noiseTrack = this.side.tracks[Lane.Noise];
    if (noiseTrack.running) noiseTrack.setNoise(this.sequence.byte() & 7);
  }

  override setNoise(control: number): void {
    this.#noise = control;
    this.out.writePsg(CHANNEL_IDS[Lane.Noise] | control);
  }

  protected override reset(): void {
    this.#envelope.restart(0);
    this.#noise = WHITE_NOISE;
  }

  protected override restartShapes(): void {
    super.restartShapes();
    this.#envelope.restart();
  }

  protected override stepShapes(): void {
    if (this.#envelope.step(this.bank.envelopes)) super.stepShapes();
    else this.release();
  }

  protected override write(attack: boolean): void {
    if (!this.sounding) return;
    if (attack) {
      const { number } = this.#envelope;
      this.out.voice(this.lane, number === 0 ? -1 : (this.bank.voices.envelopes[number - 1] ?? -1));
      this.out.strike(this.lane);
    }
    if (this.lane !== Lane.Noise) this.#writePeriod(attack);
    const level = this.attenuation(this.#envelope.attenuation) >> 3;
    if (attack || level !== this.#writtenLevel) this.#writeLevel(level);
  }

  #writePeriod(attack: boolean): void {
    const pitch = this.pitch(LOWEST_KEY, HIGHEST_KEY);
    const key = pitch >> PITCH_BITS;
    const octave = Math.floor(key / 12);
    const below = PERIODS[key % 12];
    const scaled = PITCH_STEPS * below - (below - PERIODS[(key % 12) + 1]) * (pitch % PITCH_STEPS);
    const period = ((scaled >> octave) + 1) >> 1;
    if (!attack && period === this.#writtenPeriod) return;
    this.#writtenPeriod = period;
    this.out.writePsg(CHANNEL_IDS[this.lane] | (period & 15));
    this.out.writePsg(period >> 4);
  }

  #writeLevel(level: number): void {
    this.#writtenLevel = level;
    this.out.writePsg(CHANNEL_IDS[this.lane] | 0x10 | level);
  }
}
