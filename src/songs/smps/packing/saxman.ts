import { InputError } from '../../../files/input-error.ts';

/** All of the Z80's address space. */
const MAX_UNPACKED = 0x10000;
const WINDOW = 0x1000;
/** The packer's ring buffer starts this far before its end. */
const RING_START = 0x12;
const MIN_MATCH = 3;
const MAX_MATCH = 18;

/** Sonic 2's LZSS, without the size word that a song has before it. */
export function unpackSaxman(packed: Uint8Array): Uint8Array {
  const out: number[] = [];
  // A marker above the eight control bits tells when they have run out.
  for (let at = 0, control = 1; at < packed.length; control >>= 1) {
    if (control === 1) control = packed[at++] | 0x100;
    if (control & 1) {
      if (at < packed.length) out.push(packed[at++]);
      continue;
    }
    if (at + 1 >= packed.length) break;
    const [low, high] = [packed[at++], packed[at++]];
    const distance = ((out.length - (low + (high & 0xf0) * 16 + RING_START) - 1) & (WINDOW - 1)) + 1;
    const isZeros = distance > out.length;
    for (let count = (high & 0x0f) + MIN_MATCH; count > 0; count--) out.push(isZeros ? 0 : out[out.length - distance]);
    if (out.length > MAX_UNPACKED) throw new InputError('its Saxman data unpacks to more than a Z80 can address');
  }
  return Uint8Array.from(out);
}

function longestMatch(data: Uint8Array, at: number): { from: number; length: number } {
  let best = { from: 0, length: 0 };
  for (let from = at - 1; from > at - WINDOW && from >= 0 && best.length < MAX_MATCH; from--) {
    let length = 0;
    while (length < MAX_MATCH && at + length < data.length && data[from + length] === data[at + length]) length++;
    if (length > best.length) best = { from, length };
  }
  return best;
}

export function packSaxman(data: Uint8Array): Uint8Array {
  const out: number[] = [];
  for (let at = 0, item = 0, controlAt = 0; at < data.length; item++) {
    if (item % 8 === 0) controlAt = out.push(0) - 1;
    const { from, length } = longestMatch(data, at);
    if (length < MIN_MATCH) {
      out[controlAt] |= 1 << (item % 8);
      out.push(data[at++]);
    } else {
      const position = (from - RING_START) & (WINDOW - 1);
      out.push(position & 0xff, ((position >> 4) & 0xf0) | (length - MIN_MATCH));
      at += length;
    }
  }
  return Uint8Array.from(out);
}

/** The size that the song at `at` gives for its packed data. */
export function packedSongSize(bytes: Uint8Array, at = 0): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function unpackSong(bytes: Uint8Array, at = 0): Uint8Array {
  const size = packedSongSize(bytes, at);
  const left = bytes.length - at - 2;
  if (left < size)
    throw new InputError(`it is cut short: its Saxman data should have ${size} bytes, but has ${Math.max(0, left)}`);
  return unpackSaxman(bytes.subarray(at + 2, at + 2 + size));
}

export function packSong(data: Uint8Array): Uint8Array {
  const packed = packSaxman(data);
  return Uint8Array.from([packed.length & 0xff, packed.length >> 8, ...packed]);
}
