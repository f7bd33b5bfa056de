import { FM_CHANNELS, keyedChannel, Register } from '../../chips/fm/registers.ts';
import { IMAGE_SIZE, PAN_BITS, placeOf, ROUTING, VOICE_BITS } from './voice-table.ts';

/** The channel whose voice or pan this write sets, or -1. */
export function voiceChannelOf(port: number, register: number): number {
  const place = placeOf(register);
  const isVoice = place >= 0 && place < IMAGE_SIZE && VOICE_BITS[place] !== 0 && (register & 3) !== 3;
  return isVoice ? 3 * port + (register & 3) : -1;
}

/** Which operators a log holds keyed. */
export class KeyState {
  readonly #keys = new Uint8Array(FM_CHANNELS);

  reset(): void {
    this.#keys.fill(0);
  }

  /** Takes a byte for `Register.Keys`, and returns the channel on which it starts a note, or -1. */
  write(value: number): number {
    const channel = keyedChannel(value);
    if (channel < 0) return -1;
    const pressed = (value >> 4) & ~this.#keys[channel];
    this.#keys[channel] = value >> 4;
    return pressed === 0 ? -1 : channel;
  }
}

/** The voices, keys and LFO that a log has written so far. */
export class FmState {
  readonly images = Array.from({ length: FM_CHANNELS }, () => new Uint8Array(IMAGE_SIZE));
  lfo = 0;
  readonly #keys = new KeyState();

  constructor() {
    this.reset();
  }

  reset(): void {
    for (let channel = 0; channel < FM_CHANNELS; channel++) this.images[channel].fill(0)[ROUTING] = PAN_BITS;
    this.#keys.reset();
    this.lfo = 0;
  }

  /** Returns the channel on which this write starts a note, or -1. */
  write(port: number, register: number, value: number): number {
    const channel = voiceChannelOf(port, register);
    if (channel >= 0) this.images[channel][placeOf(register)] = value;
    if (port !== 0) return -1;
    if (register === Register.Lfo) this.lfo = value;
    return register === Register.Keys ? this.#keys.write(value) : -1;
  }
}
