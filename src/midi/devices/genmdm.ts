import { clamp } from '../../basics/clamp.ts';
import { Controller } from '../../basics/midi.ts';
import { psgPeriod } from '../../chips/pitch.ts';
import { PSG_OFF } from '../../engine/transcriber/psg-shadow.ts';
import { REGISTER_ORDER } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';
import type { Line } from '../output/line.ts';
import type { Part } from '../output/part.ts';
import {
  ChipControl,
  claimSixthChannel,
  LOWEST_PSG_KEY,
  psgAttenuation,
  roleOf,
  setLfo,
  setOperator,
  setWiring,
  soundingVoice,
  tuneNoise,
} from './chip-synth.ts';
import { type Device, plainNote } from './device.ts';
import { chipLayout } from './layouts.ts';

const BEND_RANGE_CONTROL = 81;
const FM_BEND_RANGE = 7;
/** Its FM sounds an octave above the key. */
const FM_KEY_SHIFT = -12;
const HIGHEST_FM_KEY = 95;
const WHEEL_CENTRE = 64;
/** By noise control. */
const NOISE_KEYS = [60, 62, 64, 69, 65, 66, 67, 71];
const SNARE = 61;
/** Its built-in drums, with the General MIDI drums that each stands for. */
const DRUMS: readonly (readonly [key: number, standsFor: readonly number[]])[] = [
  [60, [35, 36]],
  [62, [42, 44, 51, 53, 54, 59, 69, 70]],
  [63, [46]],
  [64, [48, 50, 60, 62, 63, 65]],
  [65, [41, 43, 45, 47, 61, 64, 66]],
  [74, [49, 52, 55, 57]],
];

/** It reads only the wheel's high seven bits. */
function setWheel(line: Line, steps: number): void {
  line.wheel(clamp(WHEEL_CENTRE + Math.round(steps), 0, 127) << 7);
}

/** A PSG channel's only level is its note's velocity. */
function psgVelocity(part: Part): number {
  return (PSG_OFF - psgAttenuation(part)) * 8 + 7;
}

/** The two firmwares differ only in how they scale the one second decay rate that they can set. */
function forFirmware(id: string, version: string, secondDecay: (rate: number) => number): Device {
  const sendVoice = (voice: FmVoice, line: Line): void => {
    // Volume and velocity would scale the modulators too.
    line.control(Controller.Volume, 127);
    setWiring(line, voice);
    for (const [index, operator] of voice.operators.entries()) {
      line.control(ChipControl.Level + REGISTER_ORDER[index], 127 - operator.tl);
      setOperator(line, REGISTER_ORDER[index], operator);
      line.control(ChipControl.Ssg + REGISTER_ORDER[index], operator.ssg * 4);
    }
    line.control(ChipControl.SecondDecay, secondDecay(voice.operators[0].d2r));
  };

  return {
    id,
    name: `GenMDM ${version}`,
    advice: 'Channels 1–6 are FM, 7–9 the PSG tones and 10 noise. Drums use its built-in samples, on channel 6.',
    losses: 'the second decay rate of OP2–OP4, the song’s own samples and FM3’s special mode.',
    needsSysex: false,
    isMonophonic: true,
    layOut: chipLayout,
    // On the PSG the wheel moves the period by at most 63, which is a semitone at the lowest key.
    reach: (part, line) => (roleOf(part, line) === 'fm' ? FM_BEND_RANGE : 1),
    restrikes: (part, line) => roleOf(part, line) !== 'dac',

    timbre(part, line) {
      if (roleOf(part, line) !== 'fm') return;
      const voice = soundingVoice(part);
      line.sharedControl(BEND_RANGE_CONTROL, FM_BEND_RANGE * 18);
      sendVoice(voice, line);
      line.control(ChipControl.Pan, part.sides * 32);
      if (part.registers) setLfo(line, voice.lfo);
    },

    express(part, line) {
      const role = roleOf(part, line);
      const periodAt = (cents: number): number => psgPeriod(part.key * 100 + cents, 'ntsc');
      if (role === 'fm') setWheel(line, (WHEEL_CENTRE * part.bend) / (100 * FM_BEND_RANGE));
      if (role === 'psg') setWheel(line, periodAt(0) - periodAt(part.bend));
      if (role === 'noise') tuneNoise(part, line);
    },

    note(part, line, key) {
      const { channel } = line;
      const role = roleOf(part, line);
      if (role === null) return null;
      if (role === 'psg') return plainNote(channel, key, psgVelocity(part), LOWEST_PSG_KEY);
      if (role === 'noise') return plainNote(channel, NOISE_KEYS[part.noiseControl], psgVelocity(part));
      claimSixthChannel(line, role);
      if (role === 'fm') return plainNote(channel, key + part.fmShift + FM_KEY_SHIFT, 127, 0, HIGHEST_FM_KEY);
      return plainNote(
        channel,
        DRUMS.find(([, standsFor]) => standsFor.includes(part.drumKey(key)))?.[0] ?? SNARE,
        127,
      );
    },

    voices: {
      send: sendVoice,
      losses: ({ operators: [first, ...others] }) => [
        ...(others.some(({ d2r }) => d2r > 0) ? ['the second decay of OP2–OP4'] : []),
        ...(secondDecay(first.d2r) === secondDecay(first.d2r - 1) ? ['OP1’s second decay above 15'] : []),
      ],
    },
  };
}

export const genmdm = forFirmware('genmdm', '1.02', (rate) => Math.min(15, rate) * 8);
export const genmdm103 = forFirmware('genmdm-103', '1.03', (rate) => rate * 4);
