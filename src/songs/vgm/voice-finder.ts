import { Lane } from '../../chips/bus.ts';
import { LFO_ENABLE } from '../../chips/fm/registers.ts';
import { hex } from '../../files/hex.ts';
import { isCarrier, mapOperators, OPERATOR_OFFSETS, voiceFromRegisters } from '../../voices/registers.ts';
import type { SongVoice } from '../song.ts';
import { FmState } from './fm-state.ts';
import {
  balanceGap,
  findVoice,
  placeOf,
  ROUTING,
  timbreHash,
  VOICE_BITS,
  type VoiceTable,
  volumeOf,
  WIRING,
} from './voice-table.ts';

const MAX_VOICES = 256;
/** Voices that differ only in their carriers' balance. Every key-on is compared with each of them. */
const MAX_BALANCES = 16;
/** Some drivers scale each carrier's level instead of adding to it, so the balance may drift by this much: 6 dB. */
const BALANCE_TOLERANCE = 8;

/** Drivers key channels whose carriers have no attack, to clear them. */
function canSound(image: Uint8Array): boolean {
  return OPERATOR_OFFSETS.some(
    (offset, operator) => isCarrier(image[WIRING], operator) && (image[placeOf(0x50 + offset)] & 31) > 0,
  );
}

/** Gathers the voices that a log keys, leaving out copies that differ only in volume. */
export class VoiceFinder {
  readonly table = { images: [] as Uint8Array[], hashes: [] as number[], lfos: [] as (number | null)[] };
  /** A bit for each lane that has a note. */
  lanes = 0;
  /** Whether a limit kept voices out. */
  isIncomplete = false;
  readonly #state = new FmState();
  /** How many voices have each timbre. */
  readonly #balances = new Map<number, number>();

  write(port: number, register: number, value: number): void {
    const channel = this.#state.write(port, register, value);
    if (channel < 0 || !canSound(this.#state.images[channel])) return;
    this.#add(this.#state.images[channel]);
    this.lanes |= 1 << (Lane.Fm + channel);
  }

  #add(image: Uint8Array): void {
    const { images, hashes, lfos } = this.table;
    const index = findVoice(this.table, image);
    if (index >= 0 && balanceGap(images[index], image) <= BALANCE_TOLERANCE) {
      if (volumeOf(image) < volumeOf(images[index])) images[index].set(image);
    } else if (images.length === MAX_VOICES || (index >= 0 && this.#balances.get(hashes[index]) === MAX_BALANCES)) {
      this.isIncomplete = true;
    } else {
      const { lfo } = this.#state;
      const hash = timbreHash(image);
      this.#balances.set(hash, (this.#balances.get(hash) ?? 0) + 1);
      images.push(image.slice());
      hashes.push(hash);
      lfos.push(lfo & LFO_ENABLE && image[ROUTING] & VOICE_BITS[ROUTING] ? lfo & 7 : null);
    }
  }
}

/** The table's voices, each with its loudest carrier at full level. */
export function songVoicesOf({ images, lfos }: VoiceTable, title: string): SongVoice[] {
  return images.map((image, index) => {
    const label = hex(index);
    const voice = voiceFromRegisters(`${title} ${label}`, (register) => image[placeOf(register)]);
    const operators = mapOperators((number) => {
      const operator = voice.operators[number];
      return isCarrier(voice.algorithm, number) ? { ...operator, tl: operator.tl - volumeOf(image) } : operator;
    });
    return { label, voice: { ...voice, operators, lfo: lfos[index] } };
  });
}
