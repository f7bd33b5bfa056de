import { ByteReader, hasSignature } from '../../../files/byte-reader.ts';
import { decodeName } from '../../../files/text.ts';
import { readHeaders } from './headers.ts';
import { type Layout, MAX_BANK_BYTES, readLayout, TOP_VECTOR_SIZE } from './layout.ts';

/** The driver's "fill-in data", from its own start. */
const DriverField = { PcmType: 0x14, PcmCount: 0x15, FmCount: 0x16, PsgCount: 0x17, Version: 0x1c, End: 0x22 } as const;
const PCM_TYPES: Readonly<Record<number, PcmType | null>> = { 0: null, 16: 'linear', 32: 'delta' };
/** The driver's code, which its data follows, is about $3000 bytes. */
const FARTHEST_BANK = 0x8000;
const MAX_DRIVERS = 8;

export type PcmType = 'linear' | 'delta';

export interface DriverHeader {
  readonly offset: number;
  readonly version: string;
  readonly pcmType: PcmType | null;
  readonly pcmCount: number;
  /** Its channel counts are a Mega Drive's too, so it is no chance match. */
  readonly isCertain: boolean;
}

export interface LocatedBank {
  readonly start: number;
  readonly layout: Layout;
  readonly driver?: DriverHeader;
}

/** Counts the sound headers until one is faulty. */
function tally({ sections }: Layout, pcmSlots?: number): { good: number; faulty: boolean } {
  let good = 0;
  for (const headers of [readHeaders(sections.songs, 'music', pcmSlots), readHeaders(sections.effects, 'effect')]) {
    for (const header of headers) {
      if (header?.fault) return { good, faulty: true };
      if (header) good++;
    }
  }
  return { good, faulty: false };
}

function wholeBankAt(file: ByteReader, start: number, driver?: DriverHeader): LocatedBank | undefined {
  const layout = readLayout(file, start);
  if (!layout || layout.isCut) return undefined;
  const { good, faulty } = tally(layout, driver?.pcmCount);
  return good > 0 && !faulty ? { start, layout, driver } : undefined;
}

/** With its headers in doubt, a bank is known by a top vector whose first section follows it at once. */
function damagedBankAt(file: ByteReader, start: number, driver?: DriverHeader): LocatedBank | undefined {
  const layout = file.has(start, TOP_VECTOR_SIZE) && file.bytes[start] === 0 ? readLayout(file, start) : undefined;
  if (layout?.offsets[0] !== TOP_VECTOR_SIZE || new Set(layout.offsets).size < 2) return undefined;
  const { songs, effects } = layout.sections;
  return songs.origin > start || effects.origin > start ? { start, layout, driver } : undefined;
}

export function findDrivers(bytes: Uint8Array): DriverHeader[] {
  const drivers: DriverHeader[] = [];
  const last = Math.min(bytes.length, MAX_BANK_BYTES) - DriverField.End;
  for (let offset = 0; offset <= last && drivers.length < MAX_DRIVERS; offset += 2) {
    if (bytes[offset + DriverField.Version] !== 0x56 || !hasSignature(bytes, 'V3', offset + DriverField.Version))
      continue;
    const pcmType = PCM_TYPES[bytes[offset + DriverField.PcmType]];
    const pcmCount = bytes[offset + DriverField.PcmCount];
    if (pcmType === undefined || pcmCount > 2) continue;
    const version = decodeName(bytes.subarray(offset + DriverField.Version, offset + DriverField.End));
    const isCertain =
      [5, 6].includes(bytes[offset + DriverField.FmCount]) && [3, 4].includes(bytes[offset + DriverField.PsgCount]);
    drivers.push({ offset, version, pcmType, pcmCount, isCertain });
  }
  return drivers;
}

function search(
  file: ByteReader,
  drivers: readonly DriverHeader[],
  bankAt: typeof wholeBankAt,
): LocatedBank | undefined {
  for (const driver of drivers) {
    for (let start = driver.offset + DriverField.End; start <= driver.offset + FARTHEST_BANK; start += 2) {
      const bank = bankAt(file, start, driver);
      if (bank) return bank;
    }
  }
  return undefined;
}

/** The bank that a file is, or that follows a driver in it. A whole one comes before a damaged one. */
export function locateBank(bytes: Uint8Array): LocatedBank | undefined {
  const file = new ByteReader(bytes, 'big');
  const bare = wholeBankAt(file, 0);
  if (bare) return bare;
  const drivers = findDrivers(bytes);
  return search(file, drivers, wholeBankAt) ?? damagedBankAt(file, 0) ?? search(file, drivers, damagedBankAt);
}
