import { ByteReader, hasSignature } from '../../../files/byte-reader.ts';
import { decodeName } from '../../../files/text.ts';
import { readHeaders } from './headers.ts';
import { type Layout, MAX_BANK_BYTES, readLayout, TOP_VECTOR_SIZE } from './layout.ts';

/** The driver's "fill-in data", from its own start. */
const DriverField = { PcmType: 0x14, PcmCount: 0x15, FmCount: 0x16, PsgCount: 0x17, Version: 0x1c, End: 0x22 } as const;
const PCM_TYPES = new Map<number, PcmType | null>([
  [0x00, null],
  [0x10, 'linear'],
  [0x20, 'delta'],
]);
const LETTER_V = 0x56;
/** The driver's code, which its data follows, is about $3000 bytes. */
const FARTHEST_BANK = 0x8000;
/** What one finder may search behind, and read. A bank has at most 239 headers. */
const MAX_DRIVERS = 8;
const MAX_HEADERS = 10_000;

export type PcmType = 'linear' | 'delta';

interface DriverHeader {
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

type BankTest = (file: ByteReader, start: number, driver?: DriverHeader) => LocatedBank | undefined;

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
    if (bytes[offset + DriverField.Version] !== LETTER_V || !hasSignature(bytes, 'V3', offset + DriverField.Version))
      continue;
    const pcmType = PCM_TYPES.get(bytes[offset + DriverField.PcmType]);
    const pcmCount = bytes[offset + DriverField.PcmCount];
    if (pcmType === undefined || pcmCount > 2) continue;
    const version = decodeName(bytes.subarray(offset + DriverField.Version, offset + DriverField.End));
    const isCertain =
      [5, 6].includes(bytes[offset + DriverField.FmCount]) && [3, 4].includes(bytes[offset + DriverField.PsgCount]);
    drivers.push({ offset, version, pcmType, pcmCount, isCertain });
  }
  return drivers;
}

function search(file: ByteReader, drivers: readonly DriverHeader[], bankAt: BankTest): LocatedBank | undefined {
  for (const driver of drivers) {
    for (let start = driver.offset + DriverField.End; start <= driver.offset + FARTHEST_BANK; start += 2) {
      const bank = bankAt(file, start, driver);
      if (bank) return bank;
    }
  }
  return undefined;
}

/** Looks for banks. Its work is bounded over all the files that it is shown, however many near misses they hold. */
export class BankFinder {
  #driversLeft = MAX_DRIVERS;
  #headersLeft = MAX_HEADERS;

  /** The bank that a file is, or that follows a driver in it. A whole one comes before a damaged one. */
  locate(bytes: Uint8Array): LocatedBank | undefined {
    const file = new ByteReader(bytes, 'big');
    const bare = this.#wholeBankAt(file, 0);
    if (bare) return bare;
    const drivers = findDrivers(bytes).slice(0, this.#driversLeft);
    this.#driversLeft -= drivers.length;
    return search(file, drivers, this.#wholeBankAt) ?? damagedBankAt(file, 0) ?? search(file, drivers, damagedBankAt);
  }

  readonly #wholeBankAt: BankTest = (file, start, driver) => {
    const layout = this.#headersLeft > 0 ? readLayout(file, start) : undefined;
    return layout && !layout.isCut && this.#hasSounds(layout, driver) ? { start, layout, driver } : undefined;
  };

  /** Whether it has any header, and none that is faulty. */
  #hasSounds({ sections }: Layout, driver?: DriverHeader): boolean {
    const lists = [readHeaders(sections.songs, 'music', driver?.pcmCount), readHeaders(sections.effects, 'effect')];
    let hasAny = false;
    for (const headers of lists) {
      for (const header of headers) {
        this.#headersLeft--;
        if (header?.fault) return false;
        hasAny ||= header !== null;
      }
    }
    return hasAny;
  }
}

export function locateBank(bytes: Uint8Array): LocatedBank | undefined {
  return new BankFinder().locate(bytes);
}
