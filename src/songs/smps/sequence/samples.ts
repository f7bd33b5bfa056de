import type { PcmSample } from '../../../chips/bus.ts';
import { hex } from '../../../files/hex.ts';
import { standInDrum } from '../../../voices/drums.ts';
import { FIRST_NOTE } from '../program.ts';
import type { Variant } from '../variants/variants.ts';
import { type Sequence, stepsWith } from './sequence.ts';
import type { Recording, SideData } from './side-data.ts';

/** Stands in for what is no drum. Like the real sample, it cuts off the one before it. */
const SILENCE: Recording = { bytes: new Uint8Array(16).fill(0x80), rate: 8000 };

export interface Kit {
  readonly samples: ReadonlyMap<number, PcmSample>;
  readonly warnings: readonly string[];
}

export function drumName({ drums }: Variant, id: number): string {
  const name = drums.get(id)?.name;
  return name ? name.replace(/S3$/, '').replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ') : `Sample ${hex(id)}`;
}

function usedSamples({ walk, data }: Sequence): number[] {
  const ids = walk.tracks.flatMap((track) => {
    const isDrums = track.header.kind === 'dac' || track.header.kind === 'pwm';
    const notes = isDrums ? track.steps.filter(({ action }) => action === null).map(({ offset }) => data[offset]) : [];
    return [...notes, ...stepsWith(track, 'sample').map(({ operands }) => data[operands] | 0x80)];
  });
  return [...new Set(ids)].filter((id) => id >= FIRST_NOTE).sort((a, b) => a - b);
}

/** The samples that a song plays: the game's where they are at hand, and otherwise our own drum of the same kind. */
export function collectSamples(sequence: Sequence, side: SideData): Kit {
  const { variant } = sequence;
  const samples = new Map<number, PcmSample>();
  const replaced: string[] = [];
  const silent: string[] = [];
  for (const id of usedSamples(sequence)) {
    const drumKey = variant.drums.get(id)?.key ?? null;
    const name = drumName(variant, id);
    const real = side.sample?.(id);
    if (!real && name !== 'Silence') (drumKey === null ? silent : replaced).push(hex(id));
    const { bytes, rate } = real ?? (drumKey === null ? SILENCE : standInDrum(drumKey));
    samples.set(id, { kind: 'pcm', name, bytes, rate, drumKey });
  }
  const warnings = [
    replaced.length > 0 && `The game's drum samples are missing, so our own stand in for ${replaced.join(', ')}.`,
    silent.length > 0 && `These samples are missing and have no stand-in, so they are silent: ${silent.join(', ')}.`,
  ];
  return { samples, warnings: warnings.filter((sentence) => sentence !== false) };
}
