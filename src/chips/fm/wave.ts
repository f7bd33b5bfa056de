/** From this attenuation on, an operator's output is 0 at every phase. */
export const SILENT_ATTENUATION = 832;
const WAVE_LENGTH = 1024;
const QUARTER = WAVE_LENGTH / 4;

/** The chip's two ROMs: a quarter of a sine as attenuation, in 256ths of an octave, and from there back to a size. */
const LOG_SINE = Uint16Array.from({ length: QUARTER }, (_, index) =>
  Math.round(-256 * Math.log2(Math.sin(((index + 0.5) * Math.PI) / 512))),
);
const POWER = Uint16Array.from({ length: 256 }, (_, index) => 4 * Math.round(1024 * 2 ** ((255 - index) / 256)));

/**
 * A whole wave for each attenuation. The chip multiplies by adding logarithms, which takes two look-ups; this takes
 * one. It is large, but a run reads only a row of 2 kB for each operator.
 */
const WAVES = new Int16Array(WAVE_LENGTH * (SILENT_ATTENUATION + 1));

function fillWave(attenuation: number): void {
  const row = waveRow(attenuation);
  for (let index = 0; index < QUARTER; index++) {
    const total = LOG_SINE[index] + 4 * attenuation;
    const size = POWER[total & 255] >> (total >> 8);
    WAVES[row + index] = WAVES[row + 2 * QUARTER - 1 - index] = size;
    WAVES[row + 2 * QUARTER + index] = WAVES[row + 4 * QUARTER - 1 - index] = 0 - size;
  }
}
for (let attenuation = 0; attenuation < SILENT_ATTENUATION; attenuation++) fillWave(attenuation);

export function waveRow(attenuation: number): number {
  return WAVE_LENGTH * Math.min(attenuation, SILENT_ATTENUATION);
}

export const SILENT_ROW = waveRow(SILENT_ATTENUATION);

/** An operator's 14-bit output. `position` counts 1024 to a wave. */
export function wave(row: number, position: number): number {
  return WAVES[row | (position & 1023)];
}
