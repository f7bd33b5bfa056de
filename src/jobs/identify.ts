import { reading } from '../files/input-error.ts';
import { baseName } from '../files/paths.ts';
import type { SongSource } from '../songs/format.ts';
import { formatWithId, isNamedAsSong, recogniseSong } from '../songs/open.ts';
import { recogniseBank } from '../songs/score/banks.ts';
import { guessPatches, patchFormatWithId, recognisePatches } from '../voices/patch-formats.ts';

/** `bank` is a bank of sampled instruments. */
export type FileKind = 'song' | 'patches' | 'bank' | 'unknown';

/** Sure signs come before weak ones, and the name last: a damaged file then still reaches the reader that can say why. */
function kindOf(source: SongSource): FileKind {
  const { file, options } = source;
  if (options.format !== undefined)
    return formatWithId(options.format) || !patchFormatWithId(options.format) ? 'song' : 'patches';
  if (recognisePatches(file)) return 'patches';
  if (recogniseSong(source)) return 'song';
  if (recogniseBank(file)) return 'bank';
  if (isNamedAsSong(file.path)) return 'song';
  return guessPatches(file) ? 'patches' : 'unknown';
}

export function identify(source: SongSource): FileKind {
  return reading(baseName(source.file.path), () => kindOf(source));
}
