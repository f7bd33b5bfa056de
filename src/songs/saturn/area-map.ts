import { ByteReader } from '../../files/byte-reader.ts';
import type { Layout } from './layout.ts';

export const AreaType = { Tones: 0, Sequences: 1, Effect: 2, EffectRam: 3 } as const;

/** A stretch of sound RAM. */
export interface Area {
  readonly type: number;
  readonly number: number;
  readonly address: number;
  readonly size: number;
}

/** Where the driver keeps its map, and so where an image of sound RAM has it. */
export const LIVE_MAP = 0x500;
const FIRST_FREE_ADDRESS = 0xb000;
const SOUND_RAM_SIZE = 0x8_0000;
const ENTRY_SIZE = 8;
const MAX_ENTRIES = 64;
const END = 0xff;

/** Each entry is `TN AAAAAA FF SSSSSS`: type, number, address, a loaded flag and size. Undefined if it is no map. */
export function readAreaMap(bytes: Uint8Array, offset: number): Area[] | undefined {
  const data = new ByteReader(bytes, 'big');
  const areas: Area[] = [];
  for (let at = offset; bytes[at] !== END; at += ENTRY_SIZE) {
    if (!data.has(at, ENTRY_SIZE) || areas.length === MAX_ENTRIES) return undefined;
    const [type, number] = [bytes[at] >> 4, bytes[at] & 15];
    const [address, size] = [data.u32(at) & 0xff_ffff, data.u32(at + 4) & 0xff_ffff];
    if (type > AreaType.EffectRam || address >= SOUND_RAM_SIZE || size > SOUND_RAM_SIZE) return undefined;
    areas.push({ type, number, address, size });
  }
  return areas.some(({ type, size }) => type === AreaType.Tones && size > 0) ? areas : undefined;
}

/**
 * The file offset of each numbered tone bank, if the map describes this file. The file may be a whole image of
 * sound RAM, or what is loaded from the first free address or from one of the map's areas.
 */
export function placeToneBanks(areas: readonly Area[], { toneBanks }: Layout): Map<number, number> {
  const offsets = new Set(toneBanks.map(({ offset }) => offset));
  const placings = [0, FIRST_FREE_ADDRESS, ...areas.map(({ address }) => address)].map(
    (base) =>
      new Map(
        areas
          .filter(({ type, address }) => type === AreaType.Tones && offsets.has(address - base))
          .map(({ number, address }) => [number, address - base]),
      ),
  );
  const [best] = placings.toSorted((a, b) => b.size - a.size);
  // Any one bank can be made to fit by choosing the base, which proves nothing.
  return best.size > 1 ? best : placings[0].size > 0 ? placings[0] : placings[1];
}
