import { InputError } from '../../files/input-error.ts';
import type { Wave } from '../../voices/sampled.ts';
import { MAX_BANK_SAMPLES } from './limits.ts';

const NOISE_PERIOD = 32_767;

/** Decodes each wave once, and bounds what banks of overlapping ones can unpack to. */
export class WaveStore {
  readonly #waves = new Map<string, Wave>();
  #samples = 0;

  /** `length` is what `decode` will yield, at most. */
  get(key: string, length: number, decode: () => Wave): Wave {
    const known = this.#waves.get(key);
    if (known) return known;
    if (this.#samples + length > MAX_BANK_SAMPLES) {
      throw new InputError(`its sounds unpack to more than the limit of ${MAX_BANK_SAMPLES / 1e6} million samples`);
    }
    const wave = decode();
    this.#samples += length;
    this.#waves.set(key, wave);
    return wave;
  }

  /** One period of a 15-bit shift register, each bit held for `hold` samples. */
  noise(rate: number, hold: number): Wave {
    return this.get('noise', NOISE_PERIOD * hold, () => {
      const samples = new Int16Array(NOISE_PERIOD * hold);
      let register = 0x7fff;
      for (let at = 0; at < samples.length; at += hold) {
        samples.fill(register & 1 ? -0x7fff : 0x7fff, at, at + hold);
        register = (register >> 1) ^ (register & 1 ? 0x6000 : 0);
      }
      return { name: 'Noise', samples, rate, loop: { start: 0, end: samples.length } };
    });
  }
}

/** Signed 8- or 16-bit PCM as 16-bit. */
export function decodePcm(bytes: Uint8Array, bits: 8 | 16, order: 'big' | 'little'): Int16Array {
  const samples = new Int16Array(bits === 8 ? bytes.length : bytes.length >> 1);
  const high = order === 'big' ? 0 : 1;
  for (let at = 0; at < samples.length; at++) {
    samples[at] = bits === 8 ? bytes[at] << 8 : (bytes[2 * at + high] << 8) | bytes[2 * at + 1 - high];
  }
  return samples;
}
