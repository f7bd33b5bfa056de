import { InputError } from '../../files/input-error.ts';
import type { PsgStep, PsgVoice } from '../voice.ts';

/**
 * Echo's PSG envelope is a byte a tick, `ssss aaaa`: an index into these semitone shifts, and an attenuation.
 * Source: sikthehedgehog/Echo doc/eef.txt.
 */
export const EEF_SHIFTS: readonly number[] = [0, 1, 2, 3, 4, 6, 8, 12, -1, -2, -3, -4, -6, -8, -12];
export const EEF_LOOP_START = 0xfe;
export const EEF_LOOP_END = 0xff;
/** Over a minute of envelope; real ones last a second or two. */
export const MAX_PSG_STEPS = 4096;

const SILENT: PsgStep = { attenuation: 15, shift: 0 };

/** An envelope whose loop is missing, unclosed, empty or a single silent step reads as one that falls silent at its end. */
export function decodeEef(bytes: Uint8Array, name = ''): PsgVoice {
  const end = bytes.indexOf(EEF_LOOP_END);
  const body = end < 0 ? bytes : bytes.subarray(0, end);
  if (body.length - Number(body.includes(EEF_LOOP_START)) > MAX_PSG_STEPS) {
    throw new InputError(`the PSG envelope is longer than ${MAX_PSG_STEPS} steps`);
  }
  const steps: PsgStep[] = [];
  let loop: number | null = null;
  for (const byte of body) {
    if (byte === EEF_LOOP_START) loop = steps.length;
    else steps.push({ attenuation: byte & 0x0f, shift: EEF_SHIFTS[byte >> 4] ?? 0 });
  }
  const last = steps.at(-1);
  if (!last) return { kind: 'psg', name, noise: null, steps: [SILENT], loop: null };
  if (end < 0 || loop === steps.length) loop = null;
  if (loop && loop === steps.length - 1 && last.attenuation === SILENT.attenuation && last.shift === 0) {
    return { kind: 'psg', name, noise: null, steps: steps.slice(0, -1), loop: null };
  }
  return { kind: 'psg', name, noise: null, steps, loop };
}

function encodeStep({ attenuation, shift }: PsgStep): number {
  const distances = EEF_SHIFTS.map((candidate) => Math.abs(candidate - shift));
  return (distances.indexOf(Math.min(...distances)) << 4) | attenuation;
}

/** A shift that Echo lacks becomes the nearest that it has. */
export function encodeEef({ steps, loop }: PsgVoice): Uint8Array {
  const [intro, body] = loop === null ? [steps, [SILENT]] : [steps.slice(0, loop), steps.slice(loop)];
  return Uint8Array.from([...intro.map(encodeStep), EEF_LOOP_START, ...body.map(encodeStep), EEF_LOOP_END]);
}
