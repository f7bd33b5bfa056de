import { Register } from '../../../chips/fm/registers.ts';
import { OPERATOR_OFFSETS } from '../../../voices/registers.ts';
import { PSG_PORT, UNKNOWN_PERIOD, type Writes } from './rules.ts';

/** Reads a table of hex numbers. `3*4` is four threes. */
export function numbers(text: string): number[] {
  return text
    .trim()
    .split(/\s+/)
    .flatMap((item) => {
      const [value, count = '1'] = item.split('*');
      return Array<number>(Number(count)).fill(Number.parseInt(value, 16));
    });
}

export const FM_FROM_B: readonly number[] = numbers('25E 284 2AB 2D3 2FE 32D 35C 38F 3C5 3FF 43C 47C');
export const FM_FROM_C: readonly number[] = [...FM_FROM_B.slice(1), 0x4c0];

/** C3 to G#8. */
export const PSG_FROM_C3: readonly number[] = numbers(`
  356 326 2F9 2CE 2A5 280 25C 23A 21A 1FB 1DF 1C4  1AB 193 17D 167 153 140 12E 11D 10D FE EF E2
  D6 C9 BE B4 A9 A0 97 8F 87 7F 78 71  6B 65 5F 5A 55 50 4B 47 43 40 3C 39
  36 33 30 2D 2B 28 26 24 22 20 1F 1D  1B 1A 18 17 16 15 13 12 11`);

/** By index, the bytes of its own code that a driver takes for a period when a game's sounds step past the table. */
type Strays = Readonly<Record<number, number>>;

function withStrays(table: readonly number[], length: number, beyond: Strays): number[] {
  return Array.from({ length }, (_, note) => table[note] ?? beyond[note] ?? UNKNOWN_PERIOD);
}

/** The 256 notes that a Z80 driver can index, from C2. The FM table follows the real one, and songs run into it. */
export function psgTableZ80(beyond: Strays): number[] {
  return withStrays([...numbers('3FF*9 3F7 3BE 388'), ...PSG_FROM_C3, 0x10, 0, 0, ...FM_FROM_C], 256, beyond);
}

/** The 128 notes that a 68k driver can index. */
export function psgTable(beyond: Strays): number[] {
  return withStrays([...PSG_FROM_C3, 0], 128, beyond);
}

export const ALL_FM: readonly number[] = [0, 1, 2, 4, 5, 6];
export const SILENCE_PSG: Writes = [0x9f, 0xbf, 0xdf, 0xff].flatMap((byte) => [PSG_PORT, 0, byte]);

export function globalWrite(register: number, value: number): Writes {
  return [0, register, value];
}

export function keysOff(codes: readonly number[]): Writes {
  return codes.flatMap((code) => globalWrite(Register.Keys, code));
}

export function channelWrites(codes: readonly number[], register: number, value: number): Writes {
  return codes.flatMap((code) => [code >> 2, register + (code & 3), value]);
}

/** The same value for all four operators of every channel. */
export function operatorWrites(group: number, value: number): Writes {
  return OPERATOR_OFFSETS.flatMap((offset) => channelWrites(ALL_FM, group + offset, value));
}
