import { Controller, DRUM_CHANNEL } from '../../basics/midi.ts';
import { attenuate } from '../../engine/timeline/notes.ts';
import type { Line } from '../output/line.ts';
import { wheelPosition } from '../output/messages.ts';
import type { Part } from '../output/part.ts';
import { type Device, plainNote } from './device.ts';
import { generalLayout } from './layouts.ts';

const SYSTEM_ON = [0xf0, 0x7e, 0x7f, 0x09, 0x01, 0xf7];
const RESET_SECONDS = 0.1;
/** In the console's mix a full PSG square is 6.5 dB below a full FM sine. */
const PSG_BELOW_FM = 650;
/** Modulation, portamento, soft pedals, sound controllers and effect depths: safe on any General MIDI synth. */
const PASSED_CONTROLLERS = new Set([1, 5, 65, 66, 67, 71, 72, 73, 74, 91, 93]);

/** Bend range, bend, volume, pan and controllers, as General MIDI has them. */
export function expressGenerally(part: Part, line: Line, range: number, level: number): void {
  line.bendRange(range);
  line.control(Controller.Volume, attenuate(127, level));
  line.control(Controller.Pan, part.pan);
  line.wheel(wheelPosition(part.bend, range));
}

function levelOf(part: Part): number {
  return part.level + (part.isPsg ? PSG_BELOW_FM : 0);
}

function rangeOf({ arrangement, id }: Part): number {
  return arrangement.timeline.widestBends[id] > 1200 ? 24 : 12;
}

export const generalMidi: Device = {
  id: 'gm',
  name: 'General MIDI',
  advice: 'Any General MIDI synth or sound module. Drums are on channel 10.',
  losses: 'the timbres: each voice becomes the nearest program, and noise and samples become drums.',
  needsSysex: false,
  takesPrograms: true,
  takesPedal: true,
  takesPanic: true,
  layOut: generalLayout,
  setUp: ({ sysex }) => (sysex ? { packet: [SYSTEM_ON], seconds: RESET_SECONDS } : { packet: [], seconds: 0 }),
  reach: rangeOf,

  channelFor(part, routed) {
    const hasMelody = part.arrangement.channels.some(({ id, hasMelody }) => id === part.id && hasMelody);
    return part.drums && hasMelody ? DRUM_CHANNEL : routed;
  },

  timbre(part, line) {
    line.program(part.drums ? 0 : part.generalMidi.program);
    if (!part.drums) line.bendRange(rangeOf(part));
  },

  express(part, line) {
    // Several parts may share the drum channel, so each one's level goes into its velocities.
    if (part.drums) {
      line.control(Controller.Volume, 127);
      return;
    }
    expressGenerally(part, line, rangeOf(part), levelOf(part));
    for (const [controller, value] of part.controls)
      if (PASSED_CONTROLLERS.has(controller)) line.control(controller, value);
  },

  note(part, { channel }, key, velocity) {
    return part.drums
      ? plainNote(channel, part.drumKey(key), attenuate(velocity, levelOf(part)))
      : plainNote(channel, key + part.generalMidi.shift, velocity);
  },
};
