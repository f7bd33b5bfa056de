import type { NamedFile } from '../../files/file-set.ts';
import { SYX_FORMATS, type SyxFormat } from '../../midi/devices/syx.ts';
import {
  fileNamer,
  lossesOf,
  PATCH_FORMATS,
  type PatchFormat,
  type PatchVoice,
  writePatches,
} from '../../voices/patch-formats.ts';
import type { FmVoice } from '../../voices/voice.ts';

/** Something that `--to` can name. */
export interface Target {
  readonly id: string;
  readonly extension: string;
  readonly kinds: readonly PatchVoice['kind'][];
  /** Whether one file holds many voices. */
  readonly isBank: boolean;
  losses(voices: readonly PatchVoice[]): readonly string[];
  write(voices: readonly PatchVoice[], bankName: string): readonly NamedFile[];
}

function patchTarget({ id, writer }: PatchFormat): Target {
  return {
    id,
    extension: writer.extension,
    kinds: writer.kinds,
    isBank: writer.capacity > 1,
    losses: (voices) => lossesOf(voices, id),
    write: (voices, bankName) => writePatches(voices, id, bankName),
  };
}

function synthTarget({ id, name, losses, write }: SyxFormat): Target {
  const fmOnly = (voices: readonly PatchVoice[]): FmVoice[] => voices.filter((voice) => voice.kind === 'fm');
  return {
    id,
    extension: 'syx',
    kinds: ['fm'],
    isBank: false,
    losses(voices) {
      const lost = new Set(
        voices.flatMap((voice) => (voice.kind === 'fm' ? losses(voice) : ['voices that are not FM'])),
      );
      return lost.size > 0 ? [`Lost on the ${name}: ${[...lost].join('; ')}.`] : [];
    },
    write(voices) {
      const nameFile = fileNamer('syx');
      return fmOnly(voices).map((voice) => ({ path: nameFile(voice.name), bytes: write(voice) }));
    },
  };
}

export const TARGETS: readonly Target[] = [...PATCH_FORMATS.map(patchTarget), ...SYX_FORMATS.map(synthTarget)];

/** By its ID, by that without `-voice`, or by an extension that no other has. */
export function findTarget(word: string): Target | undefined {
  const wanted = word.toLowerCase();
  const found = TARGETS.filter(({ id, extension }) => [id, id.replace(/-voice$/, ''), extension].includes(wanted));
  return found.length === 1 ? found[0] : undefined;
}
