import { clamp } from '../../basics/clamp.ts';
import { attenuate } from '../../engine/timeline/notes.ts';
import type { Part } from '../output/part.ts';
import { type Device, plainNote } from './device.ts';
import { expressGenerally } from './general-midi.ts';
import { ownLayout } from './layouts.ts';

const NARROWEST_RANGE = 12;

function isChipDrum(part: Part): boolean {
  return part.isChip && part.drums;
}

export const raw: Device = {
  id: 'raw',
  name: 'Raw notes',
  advice: 'The song’s own keys, velocities and program numbers, for a sequencer or your own sounds.',
  losses: 'the timbres. A chip song’s program numbers are the numbers of its voices.',
  needsSysex: false,
  isLiteral: true,
  takesPedal: true,
  takesPanic: true,
  layOut: ownLayout,
  reach: () => Infinity,

  timbre(part, line) {
    const program = part.songVoice?.program ?? part.voiceIndex;
    if (program >= 0 && !isChipDrum(part)) line.program(program & 127);
  },

  express(part, line) {
    if (isChipDrum(part)) return;
    const widest = Math.ceil(part.arrangement.timeline.widestBends[part.id] / 100);
    expressGenerally(part, line, clamp(widest, NARROWEST_RANGE, 127), part.level);
    for (const [controller, value] of part.controls) line.control(controller, value);
  },

  note: (part, { channel }, key, velocity) =>
    plainNote(channel, key, isChipDrum(part) ? attenuate(velocity, part.level) : velocity),
};
