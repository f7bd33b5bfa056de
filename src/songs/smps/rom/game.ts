import { decodeDpcm } from '../../../voices/dpcm.ts';
import type { SongKind } from '../../song.ts';
import type { Conduct } from '../program.ts';
import { BANK_START } from '../sequence/sequence.ts';
import { dpcmRate, type Recording, type SideData } from '../sequence/side-data.ts';
import type { Variant } from '../variants/variants.ts';
import { BANK_SIZE } from './search.ts';

/** Where a sound's bytes are. */
export interface Place {
  /** All that its pointers can reach. */
  readonly data: Uint8Array;
  readonly base: number;
  readonly headerAt: number;
  /** The ROM address of `data[0]`, or null for data that had to be unpacked. */
  readonly origin: number | null;
}

export interface RomSound {
  /** What the game asks its driver for. */
  readonly id: number;
  readonly kind: SongKind;
  readonly place: Place;
  readonly conduct?: Partial<Conduct>;
  /** The ID of the effect that it alternates with. */
  readonly twin?: number;
}

/** The sound data found in a ROM. */
export interface Game {
  readonly variant: Variant;
  /** As its tables give them; some may lead to no header. */
  readonly sounds: readonly RomSound[];
  readonly side: SideData;
  /** The ROM address of the Z80's address 0, if the driver and its shared voices are not packed. */
  readonly driverAt?: number;
  /** What the retail game plays under each music ID, from the first, with commas between. */
  readonly titles: string;
}

export function placeInBank(rom: Uint8Array, bank: number, pointer: number): Place {
  const origin = bank * BANK_SIZE;
  return { data: rom.subarray(origin, origin + BANK_SIZE), base: BANK_START, headerAt: pointer - BANK_START, origin };
}

export function dpcmSample(
  bytes: Uint8Array,
  start: number,
  size: number,
  cycles: number,
  rateByte: number,
): Recording | undefined {
  if (size === 0 || start + size > bytes.length) return undefined;
  return { bytes: decodeDpcm(bytes.subarray(start, start + size)), rate: dpcmRate(cycles, rateByte) };
}
