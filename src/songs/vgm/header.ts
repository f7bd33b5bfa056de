import { FM_CLOCK, PSG_CLOCK, type Region } from '../../chips/console.ts';
import { hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { Field, readLong } from './commands.ts';

export const SIGNATURE = 'Vgm ';
const SHORTEST_HEADER = 0x40;
const CLOCK_BITS = 0x3fffffff;
const SECOND_CHIP = 0x40000000;
/** Far wider than any board's; a clock outside it is damage. */
const LOWEST_FM_CLOCK = 1e6;
const HIGHEST_FM_CLOCK = 16e6;
/** Sega's PSG: taps at bits 0 and 3 of a 16-bit register. */
export const SEGA_NOISE_SHAPE = 0x10_0009;
/** A log may leave the width, or both, as 0. */
const SEGA_NOISE_SHAPES = [SEGA_NOISE_SHAPE, 0x00_0009, 0];

/** Where other chips' clocks lie, from the VGM format description. */
// biome-ignore format: a table
const OTHER_CHIPS: readonly (readonly [number, string])[] = [
  [0x30, 'YM2151'], [0x38, 'Sega PCM'], [0x40, 'RF5C68'], [0x44, 'YM2203'], [0x48, 'YM2608'], [0x4c, 'YM2610'],
  [0x50, 'YM3812'], [0x54, 'YM3526'], [0x58, 'Y8950'], [0x5c, 'YMF262'], [0x60, 'YMF278B'], [0x64, 'YMF271'],
  [0x68, 'YMZ280B'], [0x6c, 'RF5C164 (Mega CD)'], [0x74, 'AY-3-8910'], [0x80, 'Game Boy APU'], [0x84, 'NES APU'],
  [0x88, 'MultiPCM'], [0x8c, 'uPD7759'], [0x90, 'OKIM6258'], [0x98, 'OKIM6295'], [0x9c, 'K051649'], [0xa0, 'K054539'],
  [0xa4, 'HuC6280'], [0xa8, 'C140'], [0xac, 'K053260'], [0xb0, 'POKEY'], [0xb4, 'QSound'], [0xb8, 'SCSP'],
  [0xc0, 'WonderSwan'], [0xc4, 'Virtual Boy VSU'], [0xc8, 'SAA1099'], [0xcc, 'ES5503'], [0xd0, 'ES5506'],
  [0xd8, 'X1-010'], [0xdc, 'C352'], [0xe0, 'GA20'], [0xe4, 'Mikey'],
];
/** From version 1.70, the offset of an extra header, which ends the clocks early. */
const EXTRA_HEADER_FIELD = 0xbc;

export interface Header {
  readonly version: number;
  /** Positions in the file; the last two are 0 for none. */
  readonly start: number;
  readonly loopOffset: number;
  readonly tagOffset: number;
  readonly region: Region;
  /** 0 for no such chip. */
  readonly fmClock: number;
  readonly psgClock: number;
  readonly isYm3438: boolean;
  readonly hasSegaNoise: boolean;
  /** The chips that the log declares and we do not play. */
  readonly otherChips: readonly string[];
}

function regionOf(fmClock: number, psgClock: number): Region {
  const [clock, clocks] = fmClock === 0 ? [psgClock, PSG_CLOCK] : [fmClock, FM_CLOCK];
  return Math.abs(clock / clocks.pal - 1) < 0.004 ? 'pal' : 'ntsc';
}

function dataStart(bytes: Uint8Array, version: number): number {
  const offset = version >= 0x150 ? readLong(bytes, Field.DataOffset) >>> 0 : 0;
  const start = offset === 0 ? SHORTEST_HEADER : Field.DataOffset + offset;
  if (start < Field.DataOffset + 4) throw new InputError('its commands start inside its header');
  if (start >= bytes.length) throw new InputError('it ends before its commands start');
  return start;
}

function otherChips(field: (at: number) => number, version: number): string[] {
  if (version < 0x110) return [];
  const extra = field(EXTRA_HEADER_FIELD);
  const end = version < 0x151 ? Field.DataOffset : extra > 0 ? EXTRA_HEADER_FIELD + extra : Number.POSITIVE_INFINITY;
  return [
    ...(field(Field.FmClock) & SECOND_CHIP ? ['second YM2612'] : []),
    ...(field(Field.PsgClock) & SECOND_CHIP ? ['second SN76489'] : []),
    ...(field(Field.OldFmClock) & CLOCK_BITS ? ['YM2413'] : []),
    ...OTHER_CHIPS.filter(([at]) => at < end && field(at) & CLOCK_BITS).map(([, name]) => name),
  ];
}

export function readHeader(bytes: Uint8Array): Header {
  if (!hasSignature(bytes, SIGNATURE)) throw new InputError('it does not begin as a VGM log does');
  if (bytes.length < SHORTEST_HEADER) throw new InputError('it ends inside its VGM header');
  const version = readLong(bytes, Field.Version);
  const start = dataStart(bytes, version);
  const header = bytes.subarray(0, start);
  const field = (at: number): number => readLong(header, at);
  const position = (at: number): number => (field(at) === 0 ? 0 : at + (field(at) >>> 0));
  const fmField = field(version < 0x110 ? Field.OldFmClock : Field.FmClock);
  const stated = fmField & CLOCK_BITS;
  const fmClock = stated >= LOWEST_FM_CLOCK && stated <= HIGHEST_FM_CLOCK ? stated : 0;
  const psgClock = field(Field.PsgClock) & CLOCK_BITS;
  return {
    version,
    start,
    loopOffset: position(Field.LoopOffset),
    tagOffset: position(Field.TagOffset),
    region: regionOf(fmClock, psgClock),
    fmClock,
    psgClock,
    isYm3438: fmField < 0,
    hasSegaNoise: version < 0x110 || SEGA_NOISE_SHAPES.includes(field(Field.NoiseShape) & 0xffffff),
    otherChips: otherChips(field, version),
  };
}
