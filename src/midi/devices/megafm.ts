import type { FmVoice, Operator } from '../../voices/voice.ts';
import { type Line, SettingId } from '../output/line.ts';
import { nrpn, wheelPosition } from '../output/messages.ts';
import { type Device, plainNote } from './device.ts';
import { chipOnlyLosses, detuneSteps, hasVibrato } from './fm-voices.ts';
import { leadLayout } from './layouts.ts';

const FEEDBACK = 230;
const ALGORITHM = 231;
const FIRST_OPERATOR = 2000;
const OPERATOR_SPACING = 1000;
/** What it has if its range was never set. */
const BEND_RANGE = 48;

/** By offset from the operator's first NRPN. Each is a whole byte, and all but ratios run against the chip's sense. */
const OPERATOR_BYTES: readonly (readonly [number, (operator: Operator) => number])[] = [
  [0, (operator) => (detuneSteps(operator) + 3) * 32],
  [1, ({ mul }) => mul * 16],
  [2, ({ tl }) => (127 - tl) * 2],
  [3, ({ ar }) => (31 - ar) * 8],
  [4, ({ d1r }) => (31 - d1r) * 8],
  [5, ({ sl }) => (15 - sl) * 16],
  [6, ({ d2r }) => (31 - d2r) * 8],
  [7, ({ rr }) => (15 - rr) * 16],
  [9, ({ rs }) => rs * 64],
];

/** NRPNs, because in pickup mode it ignores a controller until that meets the stored value. */
function sendVoice(voice: FmVoice, line: Line): void {
  const set = (parameter: number, value: number): void =>
    line.set(SettingId.Own + parameter, value, () => nrpn(line.channel, parameter, value));
  set(ALGORITHM, voice.algorithm * 32);
  set(FEEDBACK, voice.feedback * 32);
  for (const [index, operator] of voice.operators.entries()) {
    for (const [offset, byteOf] of OPERATOR_BYTES)
      set(FIRST_OPERATOR + index * OPERATOR_SPACING + offset, byteOf(operator));
  }
}

function rangeOf({ options }: Line): number {
  return options.bendRange ?? BEND_RANGE;
}

export const megafm: Device = {
  id: 'megafm',
  name: 'MEGAfm',
  advice: 'Firmware 5.0 or later. It plays one voice, so send it one part, and enter the bend range that it is set to.',
  losses: 'the LFO’s vibrato and tremolo, SSG-EG, pan and drums.',
  needsSysex: false,
  hasOneVoice: true,
  panelBendRange: BEND_RANGE,
  layOut: leadLayout,
  reach: (_, line) => rangeOf(line),
  timbre: (part, line) => part.drums || sendVoice(part.fmVoice(), line),
  express: (part, line) => part.drums || line.wheel(wheelPosition(part.bend, rangeOf(line))),
  note: (part, { channel }, key, velocity) => (part.drums ? null : plainNote(channel, key + part.fmShift, velocity)),
  voices: { send: sendVoice, losses: (voice) => [...chipOnlyLosses(voice), ...(hasVibrato(voice) ? ['vibrato'] : [])] },
};
