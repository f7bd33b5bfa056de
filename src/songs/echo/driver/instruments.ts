import type { PcmSample } from '../../../chips/bus.ts';
import { chipRate } from '../../../chips/console.ts';
import { voiceFromRegisters } from '../../../voices/registers.ts';
import type { ChipVoice, FmVoice, PsgVoice } from '../../../voices/voice.ts';
import { byteLength, DEFAULT_TIMER_A, type EchoProgram, type Instrument, SLOT_COUNT } from '../program.ts';

/** What a channel holds of an instrument. An edit changes `sound` in place, so every holder sees it. */
export interface Held<Sound> {
  sound: Sound;
  readonly voice: number;
}

export interface HeldSample {
  /** At the default rate. */
  readonly sound: PcmSample;
  readonly voice: number;
  /** By the value of timer A; null for a stand-in. */
  readonly atTimer: Map<number, PcmSample> | null;
}

export const EMPTY_FM: Held<FmVoice> = { sound: voiceFromRegisters('', () => 0), voice: -1 };
export const FLAT_ENVELOPE: Held<PsgVoice> = {
  sound: { kind: 'psg', name: '', noise: null, steps: [{ attenuation: 0, shift: 0 }], loop: 0 },
  voice: -1,
};

/** A stream's pointer list as the driver uses it: every slot answers at once, in each of the three types. */
export class Instruments {
  readonly fm: readonly Held<FmVoice>[];
  readonly envelopes: readonly Held<PsgVoice>[];
  readonly samples: (HeldSample | null)[] = new Array(SLOT_COUNT).fill(null);
  readonly #chipRate: number;

  /** `isSong` is false for an effect over the song, whose voices the song does not list. */
  constructor(program: EchoProgram, isSong: boolean) {
    const bySlot = <Sound>(instruments: readonly Instrument<Sound>[], empty: Held<Sound>): Held<Sound>[] => {
      const table = new Array<Held<Sound>>(SLOT_COUNT).fill(empty);
      for (const { slot, sound, voice } of instruments) table[slot] = { sound, voice: isSong ? voice : -1 };
      return table;
    };
    this.fm = bySlot(program.fm, EMPTY_FM);
    this.envelopes = bySlot(program.envelopes, FLAT_ENVELOPE);
    for (const { slot, sound, voice, timed } of program.samples) {
      const atTimer = timed ? new Map([[DEFAULT_TIMER_A, sound]]) : null;
      this.samples[slot] = { sound, voice: isSong ? voice : -1, atTimer };
    }
    this.#chipRate = chipRate(program.region);
    this.prepareRates(program.sampleTimers);
  }

  /** Makes each sample at these values of timer A now, because a tick may not allocate. */
  prepareRates(timers: readonly number[]): void {
    for (const sample of this.samples) {
      if (!sample?.atTimer) continue;
      for (const timer of timers) {
        if (sample.atTimer.has(timer)) continue;
        sample.atTimer.set(timer, { ...sample.sound, rate: this.#chipRate / byteLength(timer) });
      }
    }
  }

  replace(index: number, voice: ChipVoice): void {
    if (index < 0) return;
    for (let slot = 0; slot < SLOT_COUNT; slot++) {
      if (voice.kind === 'fm' && this.fm[slot].voice === index) this.fm[slot].sound = voice;
      if (voice.kind === 'psg' && this.envelopes[slot].voice === index) this.envelopes[slot].sound = voice;
    }
  }
}
