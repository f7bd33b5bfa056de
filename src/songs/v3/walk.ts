import { commandSize, Opcode } from './driver/commands.ts';
import type { Sound, TrackHeader } from './program.ts';

/** Addresses are 16 bits, so no real track has more. */
const MAX_COMMANDS = 0x8000;

export interface Walk {
  /** The size of each note and command by its place in the section. */
  readonly sizes: ReadonlyMap<number, number>;
  /** Every path ends in a return or the end command. */
  readonly isWhole: boolean;
}

/** Finds a track's commands without playing it. Only a call leads anywhere that reading on does not. */
export function walkTrack({ section, start }: Sound, { lane, address }: TrackHeader, most = MAX_COMMANDS): Walk {
  const sizes = new Map<number, number>();
  const entries = [start + address];
  let isWhole = true;
  for (let at of entries) {
    while (!sizes.has(at)) {
      const size = commandSize(section, at, lane);
      if (size === 0 || at + size > section.length || sizes.size >= most) {
        isWhole = false;
        break;
      }
      sizes.set(at, size);
      if (section[at] === Opcode.Return || section[at] === Opcode.End) break;
      if (section[at] === Opcode.Call) entries.push(start + ((section[at + 1] << 8) | section[at + 2]));
      at += size;
    }
  }
  return { sizes, isWhole };
}
