import type { NamedFile } from '../files/file-set.ts';
import { SYX_FORMATS, type SyxFormat } from '../midi/devices/syx.ts';
import { fileNamer, lossesOf, PATCH_FORMATS, type PatchVoice, writePatches } from '../voices/patch-formats.ts';
import { counted } from './wording.ts';

export interface ExportFormat {
  readonly id: string;
  readonly name: string;
  readonly extension: string;
  readonly kinds: readonly PatchVoice['kind'][];
  /** Whole sentences; none if the format holds everything. */
  losses(voices: readonly PatchVoice[]): readonly string[];
  write(voices: readonly PatchVoice[]): NamedFile[];
}

const patchFormats = PATCH_FORMATS.map(
  ({ id, name, writer: { extension, kinds } }): ExportFormat => ({
    id,
    name,
    extension,
    kinds,
    losses: (voices) => lossesOf(voices, id),
    write: (voices) => writePatches(voices, id),
  }),
);

function syxLosses({ name, losses }: SyxFormat, voices: readonly PatchVoice[]): string[] {
  const fm = voices.filter((voice) => voice.kind === 'fm');
  const lost = [...new Set(fm.flatMap((voice) => losses(voice)))];
  return [
    `A ${name} has another chip, so the sound is translated and will be near, not exact.`,
    ...(lost.length > 0 ? [`It has no room for: ${lost.join('; ')}.`] : []),
    ...(fm.length < voices.length
      ? [`It holds only FM, which leaves out ${counted(voices.length - fm.length, 'voice')}.`]
      : []),
  ];
}

const syxFormats = SYX_FORMATS.map(
  (format): ExportFormat => ({
    id: format.id,
    name: format.name,
    extension: 'syx',
    kinds: ['fm'],
    losses: (voices) => syxLosses(format, voices),
    write: (voices) => {
      const nameFile = fileNamer('syx');
      return voices.flatMap((voice) =>
        voice.kind === 'fm' ? { path: nameFile(voice.name), bytes: format.write(voice) } : [],
      );
    },
  }),
);

/** Every patch format by name, then the synths. */
export const EXPORT_FORMATS: readonly ExportFormat[] = [
  ...patchFormats.toSorted((a, b) => a.name.localeCompare(b.name)),
  ...syxFormats,
];
