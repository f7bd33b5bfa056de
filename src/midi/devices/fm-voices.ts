import { QUIETEST_FM } from '../../engine/transcriber/fm-registers.ts';
import { isCarrier, mapOperators } from '../../voices/registers.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';

const SSG_ON = 8;

export function carriersOf({ algorithm, operators }: FmVoice): Operator[] {
  return operators.filter((_, index) => isCarrier(algorithm, index));
}

export function modulatorsOf({ algorithm, operators }: FmVoice): Operator[] {
  return operators.filter((_, index) => !isCarrier(algorithm, index));
}

/** The voice, quieter by so many steps of total level. */
export function lowerCarriers(voice: FmVoice, steps: number): FmVoice {
  if (steps === 0) return voice;
  const operators = mapOperators((index) => {
    const operator = voice.operators[index];
    return isCarrier(voice.algorithm, index)
      ? { ...operator, tl: Math.min(QUIETEST_FM, operator.tl + steps) }
      : operator;
  });
  return { ...voice, operators };
}

/** The voice with its loudest carrier at full level, which a song's changes of volume leave as it is. */
export function atFullLevel(voice: FmVoice): FmVoice {
  return lowerCarriers(voice, -Math.min(...carriersOf(voice).map(({ tl }) => tl)));
}

/** -3 to 3. */
export function detuneSteps({ dt }: Operator): number {
  return dt & 4 ? -(dt & 3) : dt;
}

export function hasVibrato({ lfo, fms }: FmVoice): boolean {
  return lfo !== null && fms > 0;
}

/** The features of a voice that only a YM2612 has, as `losses` names them. */
export function chipOnlyLosses({ lfo, ams, operators }: FmVoice): string[] {
  return [
    ...(operators.some(({ ssg }) => ssg >= SSG_ON) ? ['SSG-EG'] : []),
    ...(lfo !== null && ams > 0 && operators.some(({ am }) => am) ? ['tremolo'] : []),
  ];
}
