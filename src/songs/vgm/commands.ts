import { CLOCKS_PER_SAMPLE, type Region } from '../../chips/console.ts';
import { Register } from '../../chips/fm/registers.ts';

/** A log counts time in these, whatever its chips. */
export const WAITS_PER_SECOND = 44_100;
/** Waits times the FM clock, over this, are chip samples. */
export const WAIT_CLOCKS_PER_SAMPLE = WAITS_PER_SECOND * CLOCKS_PER_SAMPLE;
export const FRAME_WAITS: Readonly<Record<Region, number>> = { ntsc: 735, pal: 882 };

/** Source: the VGM format description, version 1.71. */
export const Command = {
  Psg: 0x50,
  FmPort0: 0x52,
  FmPort1: 0x53,
  Wait: 0x61,
  WaitNtscFrame: 0x62,
  WaitPalFrame: 0x63,
  End: 0x66,
  DataBlock: 0x67,
  /** `7n` waits n + 1. */
  ShortWait: 0x70,
  /** `8n` writes the bank's next byte to the DAC, then waits n. */
  DacAndWait: 0x80,
  StreamTarget: 0x90,
  StreamSource: 0x91,
  StreamRate: 0x92,
  StreamStart: 0x93,
  StreamStop: 0x94,
  StreamBlock: 0x95,
  Pwm: 0xb2,
  DacSeek: 0xe0,
} as const;

/** Where the header's 32-bit fields lie. An offset counts from its own field. */
export const Field = {
  EndOffset: 0x04,
  Version: 0x08,
  PsgClock: 0x0c,
  /** The YM2413's clock; before version 1.10, that of any FM chip. */
  OldFmClock: 0x10,
  TagOffset: 0x14,
  TotalWaits: 0x18,
  LoopOffset: 0x1c,
  LoopWaits: 0x20,
  FrameRate: 0x24,
  NoiseShape: 0x28,
  FmClock: 0x2c,
  DataOffset: 0x34,
  PwmClock: 0x70,
} as const;

/** The chips that a stream can feed, and the data banks that hold their samples. */
export const StreamChip = { Fm: 0x02, Pwm: 0x11 } as const;
export const Bank = { Dac: 0, Pwm: 3 } as const;
export const PwmRegister = { Control: 0, Cycle: 1, Left: 2, Right: 3, Both: 4 } as const;
/** How `93` gives its length, in the low bits of its mode. */
export const LengthMode = { Keep: 0, Items: 1, Milliseconds: 2, ToEnd: 3 } as const;

export const DATA_BLOCK_HEADER = 7;
/** Data blocks of the types below this are plain samples, which gather in a bank for each type. */
export const BANK_COUNT = 0x40;

/** Sizes with operands, as [first command, last command, bytes]. */
const SIZE_RANGES = [
  [0x00, 0x00, 1],
  [0x30, 0x3f, 2],
  [0x40, 0x4e, 3],
  [0x4f, 0x50, 2],
  [0x51, 0x61, 3],
  [0x62, 0x63, 1],
  [0x66, 0x66, 1],
  [0x67, 0x67, DATA_BLOCK_HEADER],
  [0x68, 0x68, 12],
  [0x70, 0x8f, 1],
  [0x90, 0x91, 5],
  [0x92, 0x92, 6],
  [0x93, 0x93, 11],
  [0x94, 0x94, 2],
  [0x95, 0x95, 5],
  [0xa0, 0xbf, 3],
  [0xc0, 0xdf, 4],
  [0xe0, 0xff, 5],
];
const SIZES = new Uint8Array(256);
for (const [first, last, size] of SIZE_RANGES) SIZES.fill(size, first, last + 1);

/** The waits that a command's own byte tells. */
const WAITS = new Uint16Array(256);
WAITS[Command.WaitNtscFrame] = FRAME_WAITS.ntsc;
WAITS[Command.WaitPalFrame] = FRAME_WAITS.pal;
for (let count = 0; count < 16; count++) {
  WAITS[Command.ShortWait + count] = count + 1;
  WAITS[Command.DacAndWait + count] = count;
}

export function readWord(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

/** Signed, so that it stays a small integer: `FFFFFFFF` is -1. */
export function readLong(bytes: Uint8Array, at: number): number {
  return readWord(bytes, at) | (readWord(bytes, at + 2) << 16);
}

/** The bytes that the command at `at` takes, a data block's contents included; 0 if it is undefined. */
export function commandSize(bytes: Uint8Array, at: number, version: number): number {
  const command = bytes[at];
  if (command === Command.DataBlock) return DATA_BLOCK_HEADER + (readLong(bytes, at + 3) & 0x7fffffff);
  return version < 0x160 && command >= 0x40 && command <= 0x4e ? 2 : SIZES[command];
}

/** The time that passes after the command at `at`. */
export function commandWait(bytes: Uint8Array, at: number): number {
  const command = bytes[at];
  return command === Command.Wait ? readWord(bytes, at + 1) : WAITS[command];
}

/** Whether the command at `at` only feeds the DAC or the PWM, or lets time pass. Most of a large log is such. */
export function isSampleOrWait(bytes: Uint8Array, at: number): boolean {
  const command = bytes[at];
  if (command === Command.FmPort0) return bytes[at + 1] === Register.Dac;
  return (command & 0xf0) === Command.DacAndWait || command === Command.Pwm || commandWait(bytes, at) > 0;
}

/** The chip sample in which a log's time falls. Convert running totals, never single waits. */
export function sampleAt(waits: number, fmClock: number): number {
  return Math.floor((waits * fmClock) / WAIT_CLOCKS_PER_SAMPLE);
}
