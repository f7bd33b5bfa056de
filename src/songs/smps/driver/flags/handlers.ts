import type { Action } from '../../variants/actions.ts';
import { FLOW_FLAGS } from './flow.ts';
import type { Handler } from './handler.ts';
import { PITCH_FLAGS } from './pitch.ts';
import { TIMBRE_FLAGS } from './timbre.ts';
import { TIMING_FLAGS } from './timing.ts';
import { VOLUME_FLAGS } from './volume.ts';

export const FLAG_HANDLERS: Readonly<Record<Action, Handler>> = {
  ...FLOW_FLAGS,
  ...TIMING_FLAGS,
  ...PITCH_FLAGS,
  ...VOLUME_FLAGS,
  ...TIMBRE_FLAGS,
};
