/** What each nibble adds to the last sample. Source: sonicretro/s1disasm, the Z80 sample player. */
const DELTAS: readonly number[] = [0, 1, 2, 4, 8, 16, 32, 64, -128, -1, -2, -4, -8, -16, -32, -64];

/** Sega's 4-bit DPCM, high nibble first, as unsigned 8-bit PCM. The sum wraps, as it does in the Z80. */
export function decodeDpcm(packed: Uint8Array): Uint8Array {
  const samples = new Uint8Array(packed.length * 2);
  let level = 0x80;
  for (let index = 0; index < samples.length; index++) {
    const byte = packed[index >> 1];
    level = (level + DELTAS[index & 1 ? byte & 0x0f : byte >> 4]) & 0xff;
    samples[index] = level;
  }
  return samples;
}
