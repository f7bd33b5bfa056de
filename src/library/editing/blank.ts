import { mapOperators } from '../../voices/registers.ts';
import type { FmVoice, Operator, PsgVoice } from '../../voices/voice.ts';

/** Also where a reset takes each field. */
export const PLAIN_OPERATOR: Operator = {
  dt: 0,
  mul: 1,
  tl: 8,
  rs: 0,
  ar: 31,
  am: 0,
  d1r: 0,
  d2r: 0,
  sl: 0,
  rr: 10,
  ssg: 0,
};

const STARTING_LEVELS = [64, 64, 36, PLAIN_OPERATOR.tl];

/** A soft, held tone in which every operator already does something, so that any first move is heard. */
export const BLANK_FM: FmVoice = {
  kind: 'fm',
  name: 'New FM voice',
  algorithm: 0,
  feedback: 0,
  ams: 0,
  fms: 0,
  lfo: null,
  transpose: 0,
  operators: mapOperators((index) => ({ ...PLAIN_OPERATOR, tl: STARTING_LEVELS[index], d1r: 8, sl: 1 })),
};

export const BLANK_PSG: PsgVoice = {
  kind: 'psg',
  name: 'New PSG voice',
  noise: null,
  steps: [0, 0, 1, 1, 2, 2, 2, 3].map((attenuation) => ({ attenuation, shift: 0 })),
  loop: 7,
};
