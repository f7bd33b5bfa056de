import type { PsgStep, PsgVoice } from '../../voices/voice.ts';

export const PSG_SILENT = 15;
export const PSG_STEP_SECONDS = 1 / 60;

/** New steps repeat the last. A loop that held the last step goes on doing so. */
export function withLength(voice: PsgVoice, length: number): PsgVoice {
  const last = voice.steps.length - 1;
  const steps = Array.from({ length }, (_, index) => voice.steps[Math.min(index, last)]);
  const loop = voice.loop === null ? null : voice.loop === last ? length - 1 : Math.min(voice.loop, length - 1);
  return { ...voice, steps, loop };
}

export interface Mark {
  readonly step: number;
  readonly value: number;
}

/** Sets a field of the steps along a line, so that a quick stroke leaves no gaps. It may make the envelope longer. */
export function withStroke(voice: PsgVoice, field: keyof PsgStep, from: Mark, to: Mark): PsgVoice {
  const [first, last] = [Math.min(from.step, to.step), Math.max(from.step, to.step)];
  const long = withLength(voice, Math.max(voice.steps.length, last + 1));
  const valueAt = (step: number): number =>
    first === last ? to.value : from.value + ((to.value - from.value) * (step - from.step)) / (to.step - from.step);
  const steps = long.steps.map((step, index) =>
    index < first || index > last ? step : { ...step, [field]: Math.round(valueAt(index)) | 0 },
  );
  return { ...long, steps };
}
