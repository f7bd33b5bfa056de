import { OPERATOR_LIMITS } from '../../voices/registers.ts';
import type { FmVoice, Operator, Voice } from '../../voices/voice.ts';
import { OPERATORS, withOperator } from './operators.ts';

/** One number of a voice, as a control moves it: a run of whole values with no gap. */
export interface Field<Kind extends Voice = FmVoice> {
  /** As in `learnables`. */
  readonly id: string;
  readonly label: string;
  readonly min: number;
  readonly max: number;
  /** Turning up lowers the number. */
  readonly inverted: boolean;
  get(voice: Kind): number;
  set(voice: Kind, value: number): Kind;
}

export type OperatorKey = keyof Operator;
export type ChannelKey = 'algorithm' | 'feedback' | 'lfo' | 'ams' | 'fms' | 'transpose';

export const LFO_OFF = -1;
/** The SSG-EG field runs from this, for off, through the chip's shapes 8-15. */
export const SSG_OFF = 7;
const DETUNE_DOWN = 4;
const MOST_TRANSPOSE = 48;

const OPERATOR_LABELS: Readonly<Record<OperatorKey, string>> = {
  tl: 'level',
  mul: 'multiple',
  dt: 'detune',
  ar: 'attack rate',
  d1r: 'decay rate',
  sl: 'sustain level',
  d2r: 'sustain rate',
  rr: 'release rate',
  rs: 'rate scaling',
  am: 'tremolo',
  ssg: 'SSG-EG',
};

function plainOperatorField(index: number, key: OperatorKey): Field {
  return {
    id: `fm.op${index + 1}.${key}`,
    label: `OP${index + 1} ${OPERATOR_LABELS[key]}`,
    min: 0,
    max: OPERATOR_LIMITS[key],
    inverted: key === 'tl' || key === 'sl',
    get: (voice) => voice.operators[index][key],
    set: (voice, value) => withOperator(voice, index, { [key]: value }),
  };
}

export function operatorField(index: number, key: OperatorKey): Field {
  const plain = plainOperatorField(index, key);
  if (key === 'dt') {
    return {
      ...plain,
      min: -3,
      max: 3,
      get: (voice) => (plain.get(voice) < DETUNE_DOWN ? plain.get(voice) : DETUNE_DOWN - plain.get(voice)),
      set: (voice, steps) => plain.set(voice, steps < 0 ? DETUNE_DOWN - steps : steps),
    };
  }
  if (key !== 'ssg') return plain;
  return {
    ...plain,
    min: SSG_OFF,
    get: (voice) => Math.max(SSG_OFF, plain.get(voice)),
    set: (voice, shape) => plain.set(voice, shape === SSG_OFF ? 0 : shape),
  };
}

function channelField(key: ChannelKey, label: string, min: number, max: number): Field {
  return {
    id: `fm.${key}`,
    label,
    min,
    max,
    inverted: false,
    get: (voice) => voice[key] ?? LFO_OFF,
    set: (voice, value) => ({ ...voice, [key]: key === 'lfo' && value === LFO_OFF ? null : value }),
  };
}

export const CHANNEL_FIELDS: Readonly<Record<ChannelKey, Field>> = {
  algorithm: channelField('algorithm', 'Algorithm', 0, 7),
  feedback: channelField('feedback', 'Feedback', 0, 7),
  lfo: channelField('lfo', 'LFO rate', LFO_OFF, 7),
  ams: channelField('ams', 'Tremolo depth (AMS)', 0, 3),
  fms: channelField('fms', 'Vibrato depth (FMS)', 0, 7),
  transpose: channelField('transpose', 'Transpose', -MOST_TRANSPOSE, MOST_TRANSPOSE),
};

export const FM_FIELDS: readonly Field[] = [
  ...Object.values(CHANNEL_FIELDS),
  ...OPERATORS.flatMap((index) => Object.keys(OPERATOR_LABELS).map((key) => operatorField(index, key as OperatorKey))),
];
