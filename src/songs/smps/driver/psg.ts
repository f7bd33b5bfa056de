import type { DriverOutput } from '../../driver.ts';
import { Code } from '../program.ts';
import type { Rules } from '../variants/rules.ts';
import type { Track } from './track.ts';

export const PSG_SILENT = 0x0f;
export const SILENCE_PSG3 = 0xdf;
export const SILENCE_NOISE = 0xff;
const VOLUME_BIT = 0x10;
const NEXT_CHANNEL = 0x20;
const NOT_HELD = -1;

/** Turns what PSG tracks do into bytes for the chip. */
export class PsgWriter {
  readonly #out: DriverOutput;
  readonly #rules: Rules;
  readonly #holds: boolean;
  /** For each of the chip's eight registers, the byte that selects it and a period's second byte. */
  readonly #held = new Int16Array(16).fill(NOT_HELD);

  constructor(rules: Rules, out: DriverOutput) {
    this.#out = out;
    this.#rules = rules;
    this.#holds = rules.family.name === 'z80' && rules.family.holdsPsgWrites;
  }

  write(byte: number): void {
    if (this.#holds) this.#held[(byte >> 3) & 0x0e] = byte & 0xff;
    else this.#out.writePsg(byte & 0xff);
  }

  /** Sends what was held during the frame. */
  flush(): void {
    for (let index = 0; this.#holds && index < this.#held.length; index++) {
      if (this.#held[index] !== NOT_HELD) this.#out.writePsg(this.#held[index]);
      this.#held[index] = NOT_HELD;
    }
  }

  /** The Z80 driver does not mask the second byte, so a period below 0 reaches the chip as a command. */
  writePeriod(track: Track, period: number): void {
    if (track.muted) return;
    const mixed = (period & 0xf0) | ((period >> 8) & 0xff);
    const high = this.#rules.family.name === 'z80' ? ((mixed >> 4) | (mixed << 4)) & 0xff : (period >> 4) & 0x3f;
    this.write(track.code | (period & 0x0f));
    if (this.#holds) this.#held[((track.code >> 3) & 0x0e) + 1] = high;
    else this.#out.writePsg(high);
  }

  /** `level` is not masked either: bits above the fourth change the register that it goes to. */
  writeVolume(track: Track, level: number): void {
    if (track.muted) return;
    if (this.#rules.family.name === '68k') this.write(((track.isNoise ? Code.Noise : track.code) | level) + VOLUME_BIT);
    else if (track.isNoise && this.#holds) this.write(Code.Noise | VOLUME_BIT | level);
    else this.write((track.code | level) + VOLUME_BIT + (track.isNoise ? NEXT_CHANNEL : 0));
  }

  silence(track: Track): void {
    if (!track.muted) this.silenceEvenIfMuted(track);
  }

  silenceEvenIfMuted(track: Track): void {
    const { family } = this.#rules;
    if (!track.isNoise || family.name === 'z80' || family.noiseMutesTone)
      this.write(track.code | VOLUME_BIT | PSG_SILENT);
    if (track.isNoise) this.write(SILENCE_NOISE);
  }

  strike(track: Track): void {
    if (!track.muted && !track.tied) this.#out.strike(track.soundingLane);
  }
}
