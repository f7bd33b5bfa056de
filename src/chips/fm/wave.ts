/** From this attenuation on, an operator's output is 0 at every phase. */
export const SILENT_ATTENUATION = 832;
/** An attenuation step is 4 steps of the log-sine, and each of those is 2 table entries, one for each sign. */
const ENTRIES_PER_STEP = 8;

/** The chip's quarter-wave ROM: attenuation in 256ths of an octave. */
function logSine(index: number): number {
  return Math.round(-256 * Math.log2(Math.sin(((index + 0.5) * Math.PI) / 512)));
}

/** The chip's other ROM, and the shift after it: from attenuation back to a 13-bit size. */
function magnitude(attenuation: number): number {
  return (4 * Math.round(1024 * 2 ** ((255 - (attenuation & 255)) / 256))) >> (attenuation >> 8);
}

/** A whole wave, as twice the log-sine plus the sign. */
const LOG_WAVE = Uint16Array.from(
  { length: 1024 },
  (_, phase) => 2 * logSine((phase & 256 ? ~phase : phase) & 255) + (phase >> 9),
);

/** The output for each sum of `LOG_WAVE` and a `waveOffset`. The sign comes after the shift, so the wave is symmetric. */
const OUTPUTS = Int16Array.from(
  { length: 2 * logSine(0) + 2 + ENTRIES_PER_STEP * SILENT_ATTENUATION },
  (_, index) => (index & 1 ? -1 : 1) * magnitude(index >> 1),
);

export function waveOffset(attenuation: number): number {
  return ENTRIES_PER_STEP * Math.min(attenuation, SILENT_ATTENUATION);
}

export const SILENT_OFFSET = waveOffset(SILENT_ATTENUATION);

/** An operator's 14-bit output. `position` counts 1024 to a wave. The chip multiplies by adding logarithms. */
export function wave(position: number, offset: number): number {
  return OUTPUTS[LOG_WAVE[position & 1023] + offset];
}
