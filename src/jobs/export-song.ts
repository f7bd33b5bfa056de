import type { FmChip } from '../chips/console.ts';
import { InputError } from '../files/input-error.ts';
import type { Extent } from '../songs/extent.ts';
import type { Song } from '../songs/song.ts';

export const EXPORT_TYPES = ['mid', 'vgm', 'wav', 's16'] as const;
export type ExportType = (typeof EXPORT_TYPES)[number];

export interface ExportOptions {
  readonly type: ExportType;
  readonly extent: Extent;
  readonly device: string;
  readonly chip: FmChip;
  readonly lowPass: boolean;
  readonly rate: number;
  readonly fade: number;
  readonly stems: boolean;
}

type Writers = Record<string, ((...args: unknown[]) => Uint8Array) | undefined>;
const writers: Writers = Object.assign(
  {},
  ...Object.values(import.meta.glob<Writers>(['../midi/export.ts', '../songs/vgm/{write,raw}.ts'], { eager: true })),
);

export function* exportSong(
  name: string,
  song: Song,
  { type, extent, device, chip }: ExportOptions,
): Generator<{ suffix: string; bytes: Uint8Array }> {
  const write = {
    mid: () => writers.writeMidi?.(song, { device, extent }),
    vgm: () => writers.writeVgm?.(song, extent),
    s16: () => writers.renderRawFm?.(song, chip, extent),
    wav: () => undefined,
  };
  const bytes = write[type]();
  if (!bytes) throw new InputError(`.${type} cannot be written yet`, name);
  yield { suffix: '', bytes };
}
