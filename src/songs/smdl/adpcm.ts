/** The standard IMA step sizes. */
const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const INDEX_MOVES = [-1, -1, -1, -1, 2, 4, 6, 8];
const LAST_INDEX = STEPS.length - 1;

/** A first value and a step index, 16 bits each. */
export const ADPCM_HEADER = 4;

/** IMA ADPCM as the DS decodes it: low nibble first, each term truncated, and never -32768. */
export function decodeAdpcm(bytes: Uint8Array): Int16Array {
  const samples = new Int16Array(Math.max(0, bytes.length - ADPCM_HEADER) * 2);
  let value = ((bytes[0] | (bytes[1] << 8)) << 16) >> 16;
  let index = Math.min(LAST_INDEX, bytes[2] & 0x7f);
  for (let at = 0; at < samples.length; at++) {
    const nibble = bytes[ADPCM_HEADER + (at >> 1)] >> (4 * (at & 1));
    const step = STEPS[index];
    const size =
      (step >> 3) + (nibble & 1) * (step >> 2) + ((nibble >> 1) & 1) * (step >> 1) + ((nibble >> 2) & 1) * step;
    value = nibble & 8 ? Math.max(-0x7fff, value - size) : Math.min(0x7fff, value + size);
    index = Math.max(0, Math.min(LAST_INDEX, index + INDEX_MOVES[nibble & 7]));
    samples[at] = value;
  }
  return samples;
}
