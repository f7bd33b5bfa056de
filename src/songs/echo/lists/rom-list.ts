import { hasSignature } from '../../../files/byte-reader.ts';
import type { NamedFile } from '../../../files/file-set.ts';
import { hex } from '../../../files/hex.ts';
import { baseName } from '../../../files/paths.ts';
import { MAX_PSG_STEPS } from '../../../voices/formats/eef.ts';
import { END_MARK, suits } from '../instrument-files.ts';
import { SLOT_COUNT } from '../program.ts';
import type { PointerList } from './pointer-list.ts';

export const ROM_FILE = /\.(bin|md|gen|32x)$/i;
const MAX_ROM_BYTES = 8 << 20;
/** Vectors and the header lie below this. */
const FIRST_DATA = 0x200;
const POINTER_SIZE = 3;
/** Enough of a stream's start to know it again. */
const STREAM_MARK = 64;
const MAX_RUNS = 2000;

/** `1aaa aaaa` `aaaa aaaa` is the address in the Z80's window and the third byte is the bank. -1 if it is none. */
function pointerAt(rom: Uint8Array, at: number): number {
  const address = (rom[at + 2] << 15) | ((rom[at] & 0x7f) << 8) | rom[at + 1];
  return at + POINTER_SIZE < rom.length && rom[at] >= 0x80 && address >= FIRST_DATA && address < rom.length
    ? address
    : -1;
}

export function isRom(bytes: Uint8Array): boolean {
  return bytes.length <= MAX_ROM_BYTES && hasSignature(bytes, 'SEGA', 0x100);
}

/** As text, one character to a byte, because a string's search is not slowed by near misses. */
function holds(rom: Uint8Array, stream: Uint8Array): boolean {
  const decoder = new TextDecoder('latin1');
  return decoder.decode(rom).includes(decoder.decode(stream.subarray(0, STREAM_MARK)));
}

/** An instrument runs to the next one that the list points to, or on into it if it is an envelope with no end yet. */
function listAt({ path, bytes }: NamedFile, at: number, count: number): PointerList {
  const addresses = Array.from({ length: count }, (_, slot) => pointerAt(bytes, at + POINTER_SIZE * slot));
  return {
    origin: `${baseName(path)} at ${hex(at, 6)}`,
    entry: (slot) => {
      if (slot >= count) return undefined;
      const start = addresses[slot];
      const next = Math.min(...addresses.filter((address) => address > start));
      const isEif = suits(bytes.subarray(start, next), 'fm');
      const end = isEif
        ? next
        : Math.max(next, start + bytes.subarray(start, start + MAX_PSG_STEPS).indexOf(END_MARK) + 1);
      return { name: hex(start, 6), bytes: bytes.subarray(start, end) };
    },
  };
}

/** What may be the list in a ROM that holds this very stream: runs of at least `slots` pointers, closed by a zero. */
export function romLists(rom: NamedFile, stream: Uint8Array, slots: number): PointerList[] {
  const { bytes } = rom;
  if (!holds(bytes, stream)) return [];
  const startsByCount = Array.from({ length: SLOT_COUNT + 1 }, (): number[] => []);
  for (let end = FIRST_DATA; end < bytes.length; end++) {
    if (bytes[end] !== 0) continue;
    let count = 0;
    while (count < SLOT_COUNT && pointerAt(bytes, end - POINTER_SIZE * (count + 1)) >= 0) count++;
    if (count >= slots && startsByCount[count].length < MAX_RUNS) startsByCount[count].push(end - POINTER_SIZE * count);
  }
  const longestFirst = startsByCount.map((starts, count) => starts.map((at) => ({ at, count }))).reverse();
  return longestFirst
    .flat()
    .slice(0, MAX_RUNS)
    .map(({ at, count }) => listAt(rom, at, count));
}
