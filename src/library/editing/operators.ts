import { isCarrier, mapOperators, OPERATOR_LIMITS } from '../../voices/registers.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';

export const OPERATORS: readonly number[] = [0, 1, 2, 3];

/** By algorithm, and for each of OP1-OP4, the operators that it modulates. */
const TARGETS: readonly (readonly (readonly number[])[])[] = [
  [[1], [2], [3], []],
  [[2], [2], [3], []],
  [[3], [2], [3], []],
  [[1], [3], [3], []],
  [[1], [], [3], []],
  [[1, 2, 3], [], [], []],
  [[1], [], [], []],
  [[], [], [], []],
];

export function targetsOf(algorithm: number, operator: number): readonly number[] {
  return TARGETS[algorithm][operator];
}

export function withOperator(voice: FmVoice, index: number, change: Partial<Operator>): FmVoice {
  const { operators } = voice;
  return {
    ...voice,
    operators: mapOperators((at) => (at === index ? { ...operators[at], ...change } : operators[at])),
  };
}

/** A bit for each operator; bit 0 is OP1. */
export interface Audition {
  readonly muted: number;
  readonly soloed: number;
}

function reaches(algorithm: number, from: number, to: number): boolean {
  return from === to || targetsOf(algorithm, from).some((next) => reaches(algorithm, next, to));
}

/**
 * Whether an operator still sounds. A solo keeps its whole path: a carrier keeps the modulators that shape it, and
 * a modulator, which makes no sound alone, keeps the operators through which it is heard.
 */
export function isHeard(algorithm: number, operator: number, { muted, soloed }: Audition): boolean {
  if ((muted >> operator) & 1) return false;
  const keeps = (solo: number): boolean =>
    isCarrier(algorithm, solo) ? reaches(algorithm, operator, solo) : reaches(algorithm, solo, operator);
  return soloed === 0 || OPERATORS.some((solo) => (soloed >> solo) & 1 && keeps(solo));
}

/** The voice with the operators that are not heard at the lowest level, which the chip makes silent. */
export function auditioned(voice: FmVoice, audition: Audition): FmVoice {
  return OPERATORS.filter((index) => !isHeard(voice.algorithm, index, audition)).reduce(
    (quieter, index) => withOperator(quieter, index, { tl: OPERATOR_LIMITS.tl }),
    voice,
  );
}
