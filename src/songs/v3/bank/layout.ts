import { ByteReader } from '../../../files/byte-reader.ts';

/** The top vector's eight entries, in order. */
const SECTION_NAMES = ['pcm', 'pwm', 'songs', 'effects', 'envelopes', 'vibratos', 'kit', 'timbres'] as const;
export type SectionName = (typeof SECTION_NAMES)[number];
export const TOP_VECTOR_SIZE = 4 * SECTION_NAMES.length;
/** A note number or a request is a byte, so nothing reaches past this many entries. */
export const MAX_TABLE_ENTRIES = 256;
/** A cartridge's whole address space. */
export const MAX_BANK_BYTES = 16 << 20;

export interface Section {
  /** Where it lies in the file. */
  readonly origin: number;
  /** A view of the file; empty if the section is absent. */
  readonly bytes: Uint8Array;
}

export interface Layout {
  readonly sections: Readonly<Record<SectionName, Section>>;
  /** The present sections' offsets from the top vector. */
  readonly offsets: readonly number[];
  /** The file ends before one of them. */
  readonly isCut: boolean;
}

/** The sections of the bank at `start`, if what is there can be a top vector: even offsets past it, never falling. */
export function readLayout(file: ByteReader, start: number): Layout | undefined {
  if (!file.has(start, TOP_VECTOR_SIZE)) return undefined;
  const vector: number[] = [];
  let lowest = TOP_VECTOR_SIZE;
  for (let at = start; at < start + TOP_VECTOR_SIZE; at += 4) {
    const offset = file.u32(at);
    if (offset !== 0 && (offset < lowest || offset % 2 === 1 || offset > MAX_BANK_BYTES)) return undefined;
    lowest = Math.max(lowest, offset);
    vector.push(offset);
  }
  const offsets = vector.filter((offset) => offset !== 0);
  if (offsets.length === 0) return undefined;
  const sections = SECTION_NAMES.map((name, index) => {
    const origin = start + vector[index];
    const end = vector[index] === 0 ? origin : start + (vector.slice(index + 1).find(Boolean) ?? file.length);
    return [name, { origin, bytes: file.bytes.subarray(origin, end) }];
  });
  return { sections: Object.fromEntries(sections), offsets, isCut: start + lowest > file.length };
}

/** The 32-bit addresses that open a section; 0 is an empty entry. The table ends where its own data begins. */
export function readAddressTable({ bytes }: Section): number[] {
  const reader = new ByteReader(bytes, 'big');
  const addresses: number[] = [];
  let end = Math.min(bytes.length, 4 * MAX_TABLE_ENTRIES);
  for (let at = 0; at + 4 <= end; at += 4) {
    const address = reader.u32(at);
    addresses.push(address);
    if (address !== 0) end = Math.min(end, address);
  }
  return addresses;
}

/** A section as whole records of one size. */
export function recordsOf({ bytes }: Section, size: number, most: number): Uint8Array[] {
  const count = Math.min(most, Math.floor(bytes.length / size));
  return Array.from({ length: count }, (_, index) => bytes.slice(index * size, (index + 1) * size));
}
