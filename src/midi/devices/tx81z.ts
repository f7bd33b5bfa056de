import { isCarrier, REGISTER_ORDER } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';
import type { Packet } from '../output/messages.ts';
import type { Device } from './device.ts';
import { chipOnlyLosses, detuneSteps, hasVibrato } from './fm-voices.ts';
import { stackLayout } from './layouts.ts';
import { bulkDump, dumpingSynth, nameBytes, outputLevel, UNTRANSPOSED, WIDEST_RANGE } from './yamaha.ts';

const Format = { Voice: 0x03, Additions: 0x7e } as const;
/** ACED with every field 0, which clears the waves and fixed frequencies of the voice before. */
const NO_ADDITIONS = [...Array.from('LM  8976AE', (letter) => letter.charCodeAt(0)), ...new Array<number>(23).fill(0)];
/** By multiple, the index of the same ratio. */
const RATIOS = [0, 4, 8, 10, 13, 16, 19, 22, 25, 28, 31, 34, 36, 40, 42, 45];
/** By algorithm, the steps by which it lowers the carriers itself. */
const CARRIER_CUTS = [0, 0, 0, 0, 8, 13, 13, 16];
const VIBRATO_DEPTHS = [0, 3, 7, 10, 14, 20, 40, 80];
const LFO_SPEEDS = [26, 30, 32, 33, 35, 41, 99, 99];
const TRIANGLE = 2;
const PITCH_SENSITIVITY = 5;
/** No portamento, the sustain pedal on, and the wheel, breath and foot controls without effect. */
const PERFORMANCE = [0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 50, 0];
const FLAT_PITCH_ENVELOPE = [99, 99, 99, 50, 50, 50];

function operatorBytes({ algorithm, operators }: FmVoice, index: number): number[] {
  const { ar, d1r, d2r, rr, sl, rs, am, tl, mul } = operators[index];
  const level = outputLevel(tl - (isCarrier(algorithm, index) ? CARRIER_CUTS[algorithm] : 0));
  return [
    ar,
    d1r,
    d2r,
    Math.max(1, rr),
    15 - sl,
    0,
    rs,
    0,
    am,
    0,
    level,
    RATIOS[mul],
    detuneSteps(operators[index]) + 3,
  ];
}

/** ACED, then VCED. */
export function tx81zVoice(voice: FmVoice, channel = 0): Packet {
  const [speed, depth] = hasVibrato(voice) ? [LFO_SPEEDS[voice.lfo ?? 0], VIBRATO_DEPTHS[voice.fms]] : [0, 0];
  const data = [
    ...REGISTER_ORDER.flatMap((index) => operatorBytes(voice, index)),
    ...[voice.algorithm, voice.feedback],
    ...[speed, 0, depth, 0, 0, TRIANGLE, PITCH_SENSITIVITY, 0],
    ...[UNTRANSPOSED, 0, WIDEST_RANGE, ...PERFORMANCE],
    ...nameBytes(voice.name),
    ...FLAT_PITCH_ENVELOPE,
  ];
  return [bulkDump(channel, Format.Additions, NO_ADDITIONS), bulkDump(channel, Format.Voice, data)];
}

export function tx81zLosses(voice: FmVoice): string[] {
  return [...chipOnlyLosses(voice), ...(voice.operators.some(({ rr }) => rr === 0) ? ['release rate 0'] : [])];
}

export const tx81z: Device = {
  ...dumpingSynth(tx81zVoice, tx81zLosses),
  id: 'tx81z',
  name: 'Yamaha TX81Z',
  advice: 'Use single mode with System Exclusive on. It then plays one voice, so send it one part.',
  losses: 'SSG-EG, tremolo, pan, drums and release rate 0.',
  takesPedal: true,
  layOut: stackLayout,
};
