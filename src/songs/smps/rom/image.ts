import { hasSignature } from '../../../files/byte-reader.ts';

const SMD_HEADER = 512;
const SMD_BLOCK = 16_384;
const HALF_BLOCK = SMD_BLOCK / 2;
const CHECKSUM_AT = 0x18e;
const LAST_ADDRESS_AT = 0x1a4;
/** The checksum covers all that follows the cartridge's header. */
const HEADER_END = 0x200;

/** An `.smd` holds each 16 KiB as its odd bytes and then its even ones. */
function smdOffset(address: number): number {
  const within = address % SMD_BLOCK;
  return SMD_HEADER + address - within + (within >> 1) + (address & 1 ? 0 : HALF_BLOCK);
}

function deinterleave(file: Uint8Array, size: number): Uint8Array {
  const rom = new Uint8Array(size);
  for (let address = 0; address < size; address++) rom[address] = file[smdOffset(address)];
  return rom;
}

function hasCartridgeHeader(rom: Uint8Array): boolean {
  return hasSignature(rom, 'SEGA', 0x100) || hasSignature(rom, ' SEGA', 0x100);
}

function isInterleaved(file: Uint8Array): boolean {
  return (
    file.length % SMD_BLOCK === SMD_HEADER &&
    file.length > SMD_HEADER &&
    hasCartridgeHeader(deinterleave(file, HEADER_END))
  );
}

export function isRom(file: Uint8Array): boolean {
  return hasCartridgeHeader(file) || isInterleaved(file);
}

/** The cartridge as the console sees it. */
export function romOf(file: Uint8Array): Uint8Array {
  return isInterleaved(file) ? deinterleave(file, file.length - SMD_HEADER) : file;
}

/** A copy of the file with bytes changed, by address. The checksum follows, as the games refuse to start otherwise. */
export function patchRom(file: Uint8Array, changes: ReadonlyMap<number, number>): Uint8Array {
  const patched = new Uint8Array(file);
  const offsetOf = isInterleaved(file) ? smdOffset : (address: number): number => address;
  let checksum = (file[offsetOf(CHECKSUM_AT)] << 8) | file[offsetOf(CHECKSUM_AT + 1)];
  // A locked-on cartridge lies beyond the end that the first one's header gives, and is not summed.
  const end = [0, 1, 2, 3].reduce((address, index) => address * 256 + file[offsetOf(LAST_ADDRESS_AT + index)], 0);
  for (const [address, byte] of changes) {
    if (address >= HEADER_END && address <= end) checksum += (byte - file[offsetOf(address)]) * (address & 1 ? 1 : 256);
    patched[offsetOf(address)] = byte;
  }
  patched[offsetOf(CHECKSUM_AT)] = checksum >> 8;
  patched[offsetOf(CHECKSUM_AT + 1)] = checksum;
  return patched;
}
