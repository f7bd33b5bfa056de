import { PSG_CLOCK } from '../../../chips/console.ts';
import type { Envelopes } from '../variants/envelopes.ts';

/** The Z80 runs on the PSG's clock. */
const Z80_CLOCK = PSG_CLOCK.ntsc;

export interface Recording {
  /** Unsigned 8-bit. */
  readonly bytes: Uint8Array;
  readonly rate: number;
}

/** What a song needs from its game and does not hold. Whatever is absent is stood in for. */
export interface SideData {
  /** Where it comes from, in words: `the ROM`. */
  readonly source?: string;
  readonly volumeEnvelopes?: Envelopes;
  readonly modulationEnvelopes?: Envelopes;
  /** The driver's shared voice bank, from the given Z80 address on. */
  sharedVoices?(address: number): Uint8Array | undefined;
  /** The voice table of the song that a voice flag names. */
  voicesOfSong?(id: number): Uint8Array | undefined;
  sample?(id: number): Recording | undefined;
  /** Whole sentences on side data that is there but damaged. */
  readonly warnings?: readonly string[];
}

/** The rate of a DPCM player that spends `baseCycles` on two samples and 26 more for each step of its rate byte. */
export function dpcmRate(baseCycles: number, rateByte: number, loopCycles = 26, loopSamples = 2): number {
  return (Z80_CLOCK * loopSamples) / (baseCycles + loopCycles * ((rateByte || 256) - 1));
}
