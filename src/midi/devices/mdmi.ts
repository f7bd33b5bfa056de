import { Controller } from '../../basics/midi.ts';
import { fmAddress } from '../../engine/transcriber/fm-registers.ts';
import { OPERATOR_OFFSETS } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';
import type { Line } from '../output/line.ts';
import { type Message, SYSEX_END, SYSEX_START, wheelPosition } from '../output/messages.ts';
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

const Command = { DynamicMode: 0x03, Envelope: 0x06, InvertLevels: 0x07, WritePort: 0x08 } as const;
const LOOP_START = 0xfe;
const BEND_RANGE = 12;
const FM_KEYS = [11, 106] as const;
/** Its volume curve, read backwards: the CC 7 that gives each PSG attenuation. */
const PSG_VOLUMES = [127, 96, 76, 64, 53, 44, 37, 31, 26, 21, 16, 12, 9, 5, 2, 0];
/** By noise control. */
const NOISE_KEYS = [80, 78, 76, 75, 73, 72, 71, 69];
const SECOND_DECAY_REGISTER = 0x70;
const HIGHEST_CONTROLLED_DECAY = 15;

function command(code: number, ...data: number[]): Message {
  return [SYSEX_START, 0x00, 0x22, 0x77, code, ...data, SYSEX_END];
}

function nibbles(...bytes: number[]): number[] {
  const halves: number[] = [];
  for (const byte of bytes) halves.push(byte >> 4, byte & 15);
  return halves;
}

/** `address` is port × 256 + register. */
export function directWrite(address: number, value: number): Message {
  return command(Command.WritePort + (address >> 8), (address >> 4) & 15, address & 15, value >> 4, value & 15);
}

function setSecondDecay(line: Line, operator: number, rate: number): void {
  const controller = ChipControl.SecondDecay + operator;
  if (rate <= HIGHEST_CONTROLLED_DECAY || !line.options.sysex) {
    line.control(controller, Math.min(HIGHEST_CONTROLLED_DECAY, rate) * 8);
    return;
  }
  const address = fmAddress(line.channel, SECOND_DECAY_REGISTER + OPERATOR_OFFSETS[operator]);
  line.set(controller, rate * 8, () => [directWrite(address, rate)]);
}

function sendVoice(voice: FmVoice, line: Line): void {
  line.control(Controller.Volume, 127);
  setWiring(line, voice);
  for (const [index, operator] of voice.operators.entries()) {
    line.control(ChipControl.Level + index, operator.tl);
    setOperator(line, index, operator);
    setSecondDecay(line, index, operator.d2r);
    line.control(ChipControl.Ssg + index, operator.ssg * 8);
  }
}

export const mdmi: Device = {
  id: 'mdmi',
  name: 'Mega Drive MIDI Interface',
  advice: 'Version 1.20 or later. Channels 1–6 are FM, 7–9 the PSG tones and 10 noise. Drums use its built-in samples.',
  losses: 'the song’s own samples and FM3’s special mode.',
  needsSysex: true,
  takesPanic: true,
  isMonophonic: true,
  layOut: chipLayout,
  reach: () => BEND_RANGE,
  restrikes: (part, line) => roleOf(part, line) !== 'dac',

  /** Fixed channels, plain levels, and a flat PSG envelope in place of those with vibrato and a release. */
  setUp: () => ({
    packet: [
      command(Command.DynamicMode, 0),
      command(Command.InvertLevels, 0),
      command(Command.Envelope, ...nibbles(LOOP_START, 0)),
    ],
    seconds: 0,
  }),

  timbre(part, line) {
    const role = roleOf(part, line);
    if (role === 'fm' || role === 'psg') line.bendRange(BEND_RANGE);
    if (role !== 'fm') return;
    const voice = soundingVoice(part);
    sendVoice(voice, line);
    line.control(ChipControl.Pan, part.sides * 32);
    if (part.registers) setLfo(line, voice.lfo);
  },

  express(part, line) {
    const role = roleOf(part, line);
    if (role === 'fm' || role === 'psg') line.wheel(wheelPosition(part.bend, BEND_RANGE));
    if (role === 'psg' || role === 'noise') line.control(Controller.Volume, PSG_VOLUMES[psgAttenuation(part)]);
    if (role === 'noise') tuneNoise(part, line);
  },

  note(part, line, key) {
    const { channel } = line;
    const role = roleOf(part, line);
    if (role === null) return null;
    if (role === 'psg') return plainNote(channel, key, 127, LOWEST_PSG_KEY);
    if (role === 'noise') return plainNote(channel, NOISE_KEYS[part.noiseControl], 127);
    claimSixthChannel(line, role);
    return role === 'fm'
      ? plainNote(channel, key + part.fmShift, 127, ...FM_KEYS)
      : plainNote(channel, part.drumKey(key), 127);
  },

  voices: { send: sendVoice, losses: () => [] },
};
