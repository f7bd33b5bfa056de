import { Phase, type Slot } from './slot.ts';

/** A chip channel in use. */
export interface ChannelUse {
  /** 0 is Console mode's chip. */
  readonly chip: number;
  readonly lane: number;
  readonly part: number;
  readonly key: number;
  readonly phase: Phase;
}

/** `cccc clll lppp pkkk kkkk ff`: chip, lane, part, key and phase. A slot with no note gives 0. */
export function statusWord({ chip, lane, note, phase }: Slot): number {
  if (phase === Phase.Free) return 0;
  return (chip.index << 17) | (lane << 13) | (note.channel.index << 9) | (note.key << 2) | phase;
}

export function readStatus(status: Int32Array): ChannelUse[] {
  return Array.from(
    status.filter((word) => word !== 0),
    (word) => ({
      chip: word >> 17,
      lane: (word >> 13) & 15,
      part: (word >> 9) & 15,
      key: (word >> 2) & 127,
      phase: (word & 3) as Phase,
    }),
  );
}
