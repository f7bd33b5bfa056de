import { unlessDamaged } from '../../../files/input-error.ts';
import { unpackKosinski } from '../packing/kosinski.ts';
import { BANK_START } from '../sequence/sequence.ts';

/** A pattern that occurs more often than this is not the driver's. */
const MAX_MATCHES = 32;
const MAX_ENVELOPE_SIZE = 256;
export const BANK_SIZE = 0x8000;

/** Every offset of a pattern such as `21 .. .. 19`, in which `..` is any byte. */
export function findAll(bytes: Uint8Array, pattern: string): number[] {
  const wanted = pattern.split(' ').map((byte) => (byte === '..' ? -1 : Number.parseInt(byte, 16)));
  const found: number[] = [];
  for (let at = 0; at + wanted.length <= bytes.length && found.length < MAX_MATCHES; at++) {
    let length = 0;
    while (length < wanted.length && (wanted[length] < 0 || bytes[at + length] === wanted[length])) length++;
    if (length === wanted.length) found.push(at);
  }
  return found;
}

/** Words outside the bytes are 0, so a table simply ends there. */
export function littleWord(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function bigLong(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

/** The address that an instruction of a Z80 driver loads: the pattern's first two open bytes. */
export function operandOf(driver: Uint8Array, pattern: string): number | undefined {
  const [at] = findAll(driver, pattern);
  return at === undefined ? undefined : littleWord(driver, at + pattern.split(' ').indexOf('..'));
}

/** The drivers choose a bank with nine writes of a bit each, lowest first: `ld (hl),e` is 1 and `ld (hl),a` is 0. */
export const BANK_WRITES = '.. .. .. .. .. .. .. .. ..';

export function bankWrittenAt(driver: Uint8Array, at: number): number {
  return driver.subarray(at, at + 9).reduce((bank, opcode, bit) => bank | (opcode === 0x73 ? 1 << bit : 0), 0);
}

export function romAddress(bank: number, pointer: number): number {
  return bank * BANK_SIZE + (pointer % BANK_START);
}

/** The bytes from a table to the next of its fellows, or to `end`. */
export function roomOf(table: number, tables: readonly number[], end: number): number {
  return Math.min(end, ...tables.filter((other) => other > table)) - table;
}

/** What the 68000 unpacks into the Z80's RAM: `lea packed,a0` and `lea $A0xxxx,a1` come before the call. */
export function kosinskiUploads(rom: Uint8Array): { to: number; bytes: Uint8Array }[] {
  return findAll(rom, '41 F9 00 .. .. .. 43 F9 00 A0 .. ..').flatMap((at) => {
    const bytes = unlessDamaged(() => unpackKosinski(rom, bigLong(rom, at + 2)));
    return bytes ? [{ to: bigLong(rom, at + 8) & 0xffff, bytes }] : [];
  });
}

/** A table of envelopes, which ends where the first of them starts. Each runs to its first command. */
export function readEnvelopeTable(bytes: Uint8Array, table: number, pointerSize: 2 | 4): Uint8Array[] {
  const envelopes: Uint8Array[] = [];
  for (let at = table, end = bytes.length; at < end && envelopes.length < 0xff; at += pointerSize) {
    const start = pointerSize === 2 ? littleWord(bytes, at) : bigLong(bytes, at);
    if (start === 0 || start >= bytes.length) break;
    if (start > table) end = Math.min(end, start);
    const longest = bytes.subarray(start, start + MAX_ENVELOPE_SIZE);
    const last = longest.findIndex((byte) => byte >= 0x80 && byte <= 0x83);
    envelopes.push(new Uint8Array(last < 0 ? longest : longest.subarray(0, last + (longest[last] === 0x82 ? 2 : 1))));
  }
  return envelopes;
}
