import type { Wave } from '../../voices/sampled.ts';
import { decodePcm } from '../score/wave-store.ts';

export const Loop = { None: 0, Forwards: 1, Backwards: 2, BackAndForth: 3 } as const;

/** Where a layer's sample lies, and how the chip is to read it. */
export interface Source {
  /** From the start of the bank. */
  readonly offset: number;
  readonly bits: 8 | 16;
  readonly loop: number;
  /** 0 is a sample and 1 the noise generator. */
  readonly generator: number;
  /** The bits of each sample that are inverted. */
  readonly inversion: number;
  readonly loopStart: number;
  readonly length: number;
}

/** `-----SMG GLLB AAAA...`: invert the sign or the magnitude, generator, loop, 8 bits, and 20 bits of address. */
export function decodeSource(word: number, loopStart: number, length: number): Source {
  const bits = word & (1 << 20) ? 8 : 16;
  return {
    offset: word & (bits === 8 ? 0xf_ffff : 0xf_fffe),
    bits,
    loop: loopStart < length ? (word >> 21) & 3 : Loop.None,
    generator: (word >> 23) & 3,
    inversion: (word & (1 << 25) ? 0x7fff : 0) | (word & (1 << 26) ? 0x8000 : 0),
    loopStart,
    length,
  };
}

export function decodedLength({ loop, loopStart, length }: Source): number {
  return loop === Loop.BackAndForth ? 2 * length - loopStart : length;
}

/** A loop that runs backwards, or back and forth, is written out as one that runs forwards. */
export function decodeWave(bytes: Uint8Array, source: Source): Pick<Wave, 'samples' | 'loop'> {
  const { loop, loopStart, inversion } = source;
  const stored = decodePcm(bytes, source.bits, 'big');
  const recorded = inversion === 0 ? stored : stored.map((sample) => sample ^ inversion);
  if (loop === Loop.None) return { samples: recorded, loop: null };
  const reversed = loop === Loop.Forwards ? [] : recorded.subarray(loopStart).toReversed();
  const reversedAt = loop === Loop.Backwards ? loopStart : recorded.length;
  const samples = new Int16Array(decodedLength(source));
  samples.set(recorded);
  samples.set(reversed, reversedAt);
  return { samples, loop: { start: loopStart, end: samples.length } };
}
