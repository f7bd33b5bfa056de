import type { PsgVoice } from '../../../voices/voice.ts';
import type { DriverOutput } from '../../driver.ts';
import { Code, type SmpsProgram } from '../program.ts';
import type { Rules } from '../variants/rules.ts';
import { envelopeNumbered, stepVolumeEnvelope } from './envelope.ts';
import type { Track } from './track.ts';

export const PSG_SILENT = 0x0f;
export const SILENCE_PSG3 = 0xdf;
export const SILENCE_NOISE = 0xff;
const VOLUME_BIT = 0x10;
const NEXT_CHANNEL = 0x20;
const MAX_PERIOD = 0x3ff;
const NOT_HELD = -1;

/** Turns what PSG tracks do into bytes for the chip. */
export class PsgWriter {
  readonly #out: DriverOutput;
  readonly #rules: Rules;
  readonly #holds: boolean;
  readonly #voices: ReadonlyMap<number, number>;
  /** By index among the song's voices. */
  readonly #edits = new Map<number, PsgVoice>();
  /** For each of the chip's eight registers, the byte that selects it and a period's second byte. */
  readonly #held = new Int16Array(16).fill(NOT_HELD);

  constructor({ rules, psgVoices }: SmpsProgram, out: DriverOutput) {
    this.#voices = psgVoices;
    this.#out = out;
    this.#rules = rules;
    this.#holds = rules.family.name === 'z80' && rules.family.holdsPsgWrites;
  }

  edit(index: number, voice: PsgVoice): void {
    this.#edits.set(index, voice);
  }

  hasEnvelope(track: Track): boolean {
    return this.#editOf(track) !== undefined || envelopeNumbered(track.program.volumeEnvelopes, track.tone) !== null;
  }

  /** A frame of the track's envelope or of the voice that has replaced it; as `stepVolumeEnvelope`. */
  stepEnvelope(track: Track, holdCommand: number | null): number {
    const edit = this.#editOf(track);
    if (edit === undefined) return stepVolumeEnvelope(track, track.tone, holdCommand);
    if (track.envelopePosition >= edit.steps.length && edit.loop !== null) track.envelopePosition = edit.loop;
    const step = track.envelopePosition < edit.steps.length ? edit.steps[track.envelopePosition++] : null;
    if (step !== null && step.shift !== track.shift) {
      track.shift = step.shift;
      if (!track.resting) this.writePeriod(track, track.period);
    }
    track.envelopeLevel = step === null ? PSG_SILENT : step.attenuation;
    return track.envelopeLevel;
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
  writePeriod(track: Track, plain: number): void {
    track.period = plain;
    if (track.muted) return;
    const period =
      track.shift === 0 ? plain : Math.min(Math.round((plain & MAX_PERIOD) * 2 ** (-track.shift / 12)), MAX_PERIOD);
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
    if (track.muted || track.tied) return;
    track.shift = 0;
    if (track.isNoise && this.#edits.size > 0)
      this.write(Code.Noise | ((this.#editOf(track)?.noise ?? track.noiseByte) & 7));
    this.announce(track);
  }

  /** Tells the listener that the track's voice now sounds on its lane. */
  announce(track: Track): void {
    this.#out.voice(track.soundingLane, this.#indexOf(track));
    this.#out.strike(track.soundingLane);
  }

  #indexOf(track: Track): number {
    return track.own ? (this.#voices.get(track.psgSound) ?? -1) : -1;
  }

  #editOf(track: Track): PsgVoice | undefined {
    return this.#edits.size === 0 ? undefined : this.#edits.get(this.#indexOf(track));
  }
}
