import { Controller } from '../../basics/midi.ts';
import { attenuate } from '../../engine/timeline/notes.ts';
import { algorithmByte, OPERATOR_REGISTERS, operatorByte, sensitivityByte } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { type Line, SettingId } from '../output/line.ts';
import { type Message, type Packet, SYSEX_END, SYSEX_START, wheelPosition } from '../output/messages.ts';
import { type Device, plainNote } from './device.ts';
import { atFullLevel } from './fm-voices.ts';

export const YAMAHA = 0x43;
export const WIDEST_RANGE = 12;
/** The transpose field's value for none. */
export const UNTRANSPOSED = 24;
const NO_LFO = 8;
const NAME_LENGTH = 10;
const REMEMBERED_DUMPS = 256;

/** The attenuation, in steps of 0.75 dB, of output levels 0-19. Above them each level is one step. */
const LOW_LEVELS = [127, 122, 118, 114, 110, 107, 104, 102, 100, 98, 96, 94, 92, 90, 88, 86, 85, 84, 82, 81];

export function outputLevel(attenuation: number): number {
  if (attenuation < 80) return Math.min(99, 99 - attenuation);
  const distances = LOW_LEVELS.map((level) => Math.abs(level - attenuation));
  return distances.indexOf(Math.min(...distances));
}

export function nameBytes(name: string): number[] {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -}]/gu, '?');
  return Array.from(plain.slice(0, NAME_LENGTH).padEnd(NAME_LENGTH), (letter) => letter.charCodeAt(0));
}

export function bulkDump(channel: number, format: number, data: readonly number[]): Message {
  const checksum = -data.reduce((sum, byte) => sum + byte, 0) & 127;
  return [SYSEX_START, YAMAHA, channel, format, data.length >> 7, data.length & 127, ...data, checksum, SYSEX_END];
}

export function rangeOf({ options }: Line): number {
  return Math.min(WIDEST_RANGE, options.bendRange ?? WIDEST_RANGE);
}

/** All that a dump is made from. A dump is wanted before every note, and takes far longer to make than this. */
function identityOf(voice: FmVoice, channel: number): string {
  const bytes = [channel, algorithmByte(voice), sensitivityByte(voice), voice.lfo ?? NO_LFO];
  for (const operator of voice.operators)
    for (const register of OPERATOR_REGISTERS) bytes.push(operatorByte(operator, register));
  return String.fromCharCode(...bytes) + voice.name;
}

type Behaviour = Pick<
  Device,
  'needsSysex' | 'hasOneVoice' | 'voiceOnlyAtNotes' | 'reach' | 'timbre' | 'express' | 'note' | 'voices'
>;

/** A synth that takes a voice whole. It gets each at full level, so that a change of volume is only a controller. */
export function dumpingSynth(
  dump: (voice: FmVoice, channel: number) => Packet,
  losses: (voice: FmVoice) => string[],
  volumeController: number = Controller.Volume,
): Behaviour {
  const dumps = new Map<string, { packet: Packet; text: string }>();
  const send = (voice: FmVoice, line: Line): void => {
    const identity = identityOf(voice, line.channel);
    let known = dumps.get(identity);
    if (!known) {
      const packet = dump(voice, line.channel);
      known = { packet, text: packet.join() };
      if (dumps.size === REMEMBERED_DUMPS) dumps.clear();
      dumps.set(identity, known);
    }
    const { packet, text } = known;
    line.set(SettingId.Voice, text, () => packet);
  };
  return {
    needsSysex: true,
    hasOneVoice: true,
    voiceOnlyAtNotes: true,
    reach: (_, line) => rangeOf(line),
    timbre: (part, line) => part.drums || send(atFullLevel(part.fmVoice()), line),
    express(part, line) {
      if (part.drums) return;
      line.control(volumeController, attenuate(127, part.level));
      line.wheel(wheelPosition(part.bend, rangeOf(line)));
    },
    note: (part, { channel }, key, velocity) => (part.drums ? null : plainNote(channel, key + part.fmShift, velocity)),
    voices: { send, losses },
  };
}
