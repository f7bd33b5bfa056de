import { isCarrier } from '../../voices/registers.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';
import { SettingId } from '../output/line.ts';
import { type Message, SYSEX_END, SYSEX_START } from '../output/messages.ts';
import type { Device } from './device.ts';
import { chipOnlyLosses, detuneSteps, hasVibrato, modulatorsOf } from './fm-voices.ts';
import { stackLayout } from './layouts.ts';
import {
  bulkDump,
  dumpingSynth,
  nameBytes,
  outputLevel,
  rangeOf,
  UNTRANSPOSED,
  WIDEST_RANGE,
  YAMAHA,
} from './yamaha.ts';

const SINGLE_VOICE = 0;
/** By the chip's algorithm, the DX7 algorithm whose operators 6-3 are wired the same way. */
const ALGORITHMS = [1, 14, 8, 7, 5, 22, 31, 32];
/** A DX7 modulator at the same level is 6 dB weaker than the chip's. */
const MODULATOR_BOOST = 8;
const DETUNES = [0, 1, 1, 2];
/** By rate scaling: the DX7's own, and what the chip's adds to a rate at middle C. */
const RATE_SCALINGS = [1, 2, 4, 7];
const RATE_OFFSETS = [4, 4, 5, 8];
const VIBRATO_SENSITIVITY = 3;
const VIBRATO_DEPTHS = [0, 2, 4, 6, 9, 13, 26, 51];
const LFO_SPEEDS = [24, 34, 37, 39, 42, 59, 99, 99];

/** Break point C3, with no depth to either side. */
const NO_LEVEL_SCALING = [39, 0, 0, 0, 0];
const SILENT_OPERATOR = [99, 99, 99, 99, 99, 99, 99, 0, ...NO_LEVEL_SCALING, 0, 0, 0, 0, 0, 1, 0, 7];
const FLAT_PITCH_ENVELOPE = [99, 99, 99, 99, 50, 50, 50, 50];

/** Four rates, then four levels. */
function envelope({ ar, d1r, d2r, sl, rr, rs }: Operator): number[] {
  const rate = (chipRate: number): number =>
    chipRate === 0 ? 0 : Math.min(99, Math.ceil(((2 * chipRate + RATE_OFFSETS[rs]) * 64) / 41));
  const second = d1r === 0 ? 99 : sl === 15 ? 0 : 99 - 4 * sl;
  // With no first decay the chip never gets down to its sustain level, so its second decay never starts.
  const third = d2r === 0 || (d1r === 0 && sl !== 0) ? second : 0;
  return [
    ar === 31 ? 99 : rate(ar + 2),
    second === 99 ? 99 : rate(d1r),
    rate(d2r),
    rate(2 * rr + 1),
    99,
    second,
    third,
    0,
  ];
}

function operatorBytes(voice: FmVoice, index: number): number[] {
  const operator = voice.operators[index];
  const level = outputLevel(operator.tl - (isCarrier(voice.algorithm, index) ? 0 : MODULATOR_BOOST));
  const steps = detuneSteps(operator);
  const detune = 7 + Math.sign(steps) * DETUNES[Math.abs(steps)];
  const scaling = [...NO_LEVEL_SCALING, RATE_SCALINGS[operator.rs], 0, 0];
  return [...envelope(operator), ...scaling, operator.ar === 0 ? 0 : level, 0, operator.mul, 0, detune];
}

/** Speed, delay, pitch depth, tremolo depth, sync, wave and pitch sensitivity. */
function lfoBytes(voice: FmVoice): number[] {
  if (!hasVibrato(voice)) return [0, 0, 0, 0, 0, 0, 0];
  return [LFO_SPEEDS[voice.lfo ?? 0], 0, VIBRATO_DEPTHS[voice.fms], 0, 0, 0, VIBRATO_SENSITIVITY];
}

export function dx7Voice(voice: FmVoice, channel = 0): Message {
  const { algorithm, feedback } = voice;
  // The dump starts with DX operator 6. Only in algorithm 2 does the one with feedback come later.
  const order = algorithm === 2 ? [1, 2, 0, 3] : [0, 1, 2, 3];
  return bulkDump(channel, SINGLE_VOICE, [
    ...order.flatMap((index) => operatorBytes(voice, index)),
    ...SILENT_OPERATOR,
    ...SILENT_OPERATOR,
    ...FLAT_PITCH_ENVELOPE,
    ...[ALGORITHMS[algorithm] - 1, algorithm === 7 && feedback > 0 ? Math.min(7, feedback + 1) : feedback, 1],
    ...lfoBytes(voice),
    UNTRANSPOSED,
    ...nameBytes(voice.name),
  ]);
}

export function dx7Losses(voice: FmVoice): string[] {
  const isTooDeep = modulatorsOf(voice).some(({ tl, ar }) => tl < MODULATOR_BOOST && ar > 0);
  return [...chipOnlyLosses(voice), ...(isTooDeep ? ['some brightness (modulator levels below 8)'] : [])];
}

const behaviour = dumpingSynth((voice, channel) => [dx7Voice(voice, channel)], dx7Losses);

export const dx7: Device = {
  ...behaviour,
  id: 'dx7',
  name: 'Yamaha DX7 or Dexed',
  advice:
    'It plays one voice, so send it one part. On a DX7 switch SysEx on; in Dexed set the same bend range as here.',
  losses: 'SSG-EG, tremolo, pan, drums and the deepest modulation. Envelopes are near, not exact.',
  takesPedal: true,
  panelBendRange: WIDEST_RANGE,
  layOut: stackLayout,

  timbre(part, line) {
    const range = rangeOf(line);
    line.set(SettingId.BendRange, range, () => [
      [SYSEX_START, YAMAHA, 0x10 | line.channel, 0x08, 0x41, range, SYSEX_END],
    ]);
    behaviour.timbre(part, line);
  },
};
