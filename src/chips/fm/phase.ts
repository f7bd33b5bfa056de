/** A phase has 20 bits, of which the top 10 index the sine. */
export const PHASE_MASK = 0xfffff;

/** Detune in phase steps, for DT 0-3 by key code. */
// biome-ignore format: a row for each DT
const DETUNES = Uint8Array.of(
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 8, 8,
  1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 16, 16, 16,
  2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 20, 22, 22, 22, 22,
);

/** Vibrato adds up to three shifted copies of the F-number. Bits 2-0 pick them, for depths 0-5 over a quarter wave. */
// biome-ignore format: a row for each depth
const VIBRATO_TERMS = Uint8Array.of(
  0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 1, 1, 1, 1,
  0, 0, 0, 1, 1, 1, 2, 2,
  0, 0, 1, 1, 2, 2, 3, 3,
  0, 0, 1, 2, 2, 2, 3, 4,
  0, 0, 2, 3, 4, 4, 5, 6,
);
/** Depths 6 and 7 are depth 5, doubled once and twice. */
const DEEPEST_ROW = 5;

/** The 5-bit note that scales detune and envelope rates. A pitch is `--bb bfff ffff ffff`. */
export function keyCodeOf(pitch: number): number {
  const top = (pitch >> 7) & 15;
  const quarter = top < 7 ? 0 : Math.min(3, top - 6);
  return ((pitch >> 11) << 2) | quarter;
}

/** `code` is a sign (bit 2) and a size. */
export function detuneOf(code: number, keyCode: number): number {
  const size = DETUNES[((code & 3) << 5) | keyCode];
  return code & 4 ? 0 - size : size;
}

/** The phase step of a pitch under vibrato, before detune and multiple. `position` is the LFO's top five bits. */
export function baseIncrement(pitch: number, depth: number, position: number): number {
  const fNumber = pitch & 0x7ff;
  const row = Math.min(depth, DEEPEST_ROW);
  const terms = VIBRATO_TERMS[(row << 3) | ((position & 8 ? ~position : position) & 7)];
  const sum = (terms & 4 ? fNumber >> 4 : 0) + (terms & 2 ? fNumber >> 5 : 0) + (terms & 1 ? fNumber >> 6 : 0);
  const swing = (sum << (depth - row)) >> 2;
  const bent = (2 * fNumber + (position & 16 ? 0 - swing : swing)) & 0xfff;
  return (bent << (pitch >> 11)) >> 2;
}

/** The detuned step has 17 bits, so detuning the lowest notes down wraps to the highest. Multiple 0 halves. */
export function multiplyIncrement(base: number, detune: number, multiple: number): number {
  const detuned = (base + detune) & 0x1ffff;
  return multiple === 0 ? detuned >> 1 : detuned * multiple;
}
