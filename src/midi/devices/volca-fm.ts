import type { FmVoice } from '../../voices/voice.ts';
import type { Message } from '../output/messages.ts';
import type { Device } from './device.ts';
import { dx7Losses, dx7Voice } from './dx7.ts';
import { leadLayout } from './layouts.ts';
import { dumpingSynth, WIDEST_RANGE } from './yamaha.ts';

const ALL_OPERATORS_ON = 0x3f;
const VELOCITY_CONTROLLER = 41;

/** The first model reads the checksum's byte as its operator switches. */
export function volcaVoice(voice: FmVoice, channel = 0): Message {
  return dx7Voice(voice, channel).with(-2, ALL_OPERATORS_ON);
}

export const volcaFm: Device = {
  ...dumpingSynth((voice, channel) => [volcaVoice(voice, channel)], dx7Losses, VELOCITY_CONTROLLER),
  id: 'volca-fm',
  name: 'Korg Volca FM',
  advice: 'The first model. It plays one voice and three notes, so send it one part.',
  losses: 'as on a DX7, and levels: they go to its velocity control, which these voices do not follow.',
  panelBendRange: WIDEST_RANGE,
  layOut: leadLayout,
};
