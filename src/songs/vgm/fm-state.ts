import { FM_CHANNELS, keyedChannel, Register } from '../../chips/fm/registers.ts';
import { IMAGE_SIZE, PAN_BITS, placeOf, ROUTING, VOICE_BITS } from './voice-table.ts';

/** The channel whose voice or pan this write sets, or -1. */
export function voiceChannelOf(port: number, register: number): number {
  const place = placeOf(register);
  const isVoice = place >= 0 && place < IMAGE_SIZE && VOICE_BITS[place] !== 0 && (register & 3) !== 3;
  return isVoice ? 3 * port + (register & 3) : -1;
}

/** The voices, keys and LFO that a log has written so far. */
export class FmState {
  readonly images = Array.from({ length: FM_CHANNELS }, () => new Uint8Array(IMAGE_SIZE));
  lfo = 0;
  readonly #keys = new Uint8Array(FM_CHANNELS);

  constructor() {
    this.reset();
  }

  reset(): void {
    for (let channel = 0; channel < FM_CHANNELS; channel++) this.images[channel].fill(0)[ROUTING] = PAN_BITS;
    this.#keys.fill(0);
    this.lfo = 0;
  }

  /** Returns the channel on which this write starts a note, or -1. */
  write(port: number, register: number, value: number): number {
    const channel = voiceChannelOf(port, register);
    if (channel >= 0) this.images[channel][placeOf(register)] = value;
    if (port !== 0) return -1;
    if (register === Register.Lfo) this.lfo = value;
    const keyed = register === Register.Keys ? keyedChannel(value) : -1;
    if (keyed < 0) return -1;
    const pressed = (value >> 4) & ~this.#keys[keyed];
    this.#keys[keyed] = value >> 4;
    return pressed === 0 ? -1 : keyed;
  }
}
