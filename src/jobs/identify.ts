import { reading } from '../files/input-error.ts';
import { baseName, extensionOf } from '../files/paths.ts';
import type { Album, SongFormat, SongSource } from '../songs/format.ts';
import { formatWithId, openAlbum, recogniseSong, songFormatNamedBy } from '../songs/open.ts';
import { recogniseBank } from '../songs/score/banks.ts';
import { guessPatches, patchFormatWithId, recognisePatches } from '../voices/patch-formats.ts';

/** What a file is. A `bank` holds sampled instruments. */
export type Identity = { readonly kind: 'patches' | 'bank' | 'unknown' } | { readonly kind: 'song'; open(): Album };

/** Rips keep the unpatched original of a song beside it, and no playlist wants both. */
const RIP_ORIGINAL = 'org';

/** Sure signs come before weak ones, and the name last: a damaged file then still reaches the reader that can say why. */
function examine(source: SongSource): Identity {
  const { file, options } = source;
  const song = (format?: SongFormat): Identity => ({ kind: 'song', open: () => openAlbum(source, format) });
  if (options.format !== undefined)
    return formatWithId(options.format) || !patchFormatWithId(options.format) ? song() : { kind: 'patches' };
  if (recognisePatches(file)) return { kind: 'patches' };
  const recognised = recogniseSong(source);
  if (recognised) return song(recognised);
  if (recogniseBank(file)) return { kind: 'bank' };
  const named = songFormatNamedBy(file.path);
  if (named) return song(named);
  return { kind: guessPatches(file) ? 'patches' : 'unknown' };
}

/** `isOneOfMany` if it came in a folder, zip or drop, and was not picked out by the user. */
export function identify(source: SongSource, isOneOfMany: boolean): Identity {
  const { path } = source.file;
  if (isOneOfMany && extensionOf(path) === RIP_ORIGINAL) return { kind: 'unknown' };
  return reading(baseName(path), () => examine(source));
}
