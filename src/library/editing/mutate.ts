import { isCarrier } from '../../voices/registers.ts';
import type { ChipVoice, FmVoice, PsgVoice } from '../../voices/voice.ts';
import { CHANNEL_FIELDS, type Field, type OperatorKey, operatorField } from './fields.ts';
import { OPERATORS } from './operators.ts';
import { PSG_SILENT } from './psg-steps.ts';

/** Gives numbers from 0 up to 1, as `Math.random` does. */
type Random = () => number;

interface Nudge {
  readonly field: Field;
  readonly reach: number;
  /** A rate of 0 holds a note for ever, so no rate is nudged to or from it. */
  readonly lowest: number;
}

const NUDGES_A_MUTATION = 5;

/** Timbre and envelopes may move. What sets the pitch, the loudness and the wiring stays. */
function nudgesOf(voice: FmVoice): Nudge[] {
  const nudges = OPERATORS.flatMap((index) => {
    const nudge = (key: OperatorKey, reach: number, lowest?: number): Nudge => {
      const field = operatorField(index, key);
      return { field, reach, lowest: lowest ?? field.min };
    };
    const shared = [nudge('dt', 1), nudge('d1r', 2, 1), nudge('d2r', 1, 1), nudge('sl', 1), nudge('rr', 1, 1)];
    if (isCarrier(voice.algorithm, index)) return shared;
    // The level counts twice, as it does most for the timbre.
    return [...shared, nudge('tl', 4), nudge('tl', 3), nudge('ar', 2, 1)];
  });
  const all = [...nudges, { field: CHANNEL_FIELDS.feedback, reach: 1, lowest: 0 }];
  return all.filter(({ field, lowest }) => field.get(voice) >= lowest);
}

function mutateFm(voice: FmVoice, random: Random): FmVoice {
  let nudges = nudgesOf(voice);
  let mutant = voice;
  for (let count = 0; count < NUDGES_A_MUTATION; count++) {
    const { field, reach, lowest } = nudges[Math.floor(random() * nudges.length)];
    nudges = nudges.filter((other) => other.field.id !== field.id);
    const value = field.get(mutant);
    const step = (random() < 0.5 ? -1 : 1) * (1 + Math.floor(random() * reach));
    const fits = value + step >= lowest && value + step <= field.max;
    mutant = field.set(mutant, fits ? value + step : value - step);
  }
  return mutant;
}

/** Bends the volume by a slow wave of up to two steps. Silence stays silent, and the first step as loud. */
function mutatePsg(voice: PsgVoice, random: Random): PsgVoice {
  const depth = (random() < 0.5 ? -1 : 1) * (1 + random());
  const turn = (Math.PI * (1 + 2 * random())) / voice.steps.length;
  const steps = voice.steps.map((step, index) => {
    if (step.attenuation === PSG_SILENT) return step;
    const attenuation = step.attenuation + Math.round(depth * Math.sin(turn * index));
    return { ...step, attenuation: Math.min(PSG_SILENT - 1, Math.abs(attenuation)) };
  });
  return { ...voice, steps };
}

/** A near relative of the voice. */
export function mutate(voice: ChipVoice, random: Random = Math.random): ChipVoice {
  return voice.kind === 'fm' ? mutateFm(voice, random) : mutatePsg(voice, random);
}
