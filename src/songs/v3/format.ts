import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import type { Album, AlbumEntry, SongFormat, SongSource } from '../format.ts';
import type { SongKind } from '../song.ts';
import { type Contents, loneKind, readContents } from './bank/contents.ts';
import { findDrivers, locateBank } from './bank/locate.ts';
import { saveBank } from './save.ts';
import { FORMAT_ID, FORMAT_NAME, loadSong, requestOf } from './song.ts';

const KINDS: readonly SongKind[] = ['music', 'effect'];

function recognises({ file: { bytes } }: SongSource): boolean {
  return Boolean(loneKind(bytes) ?? locateBank(bytes)) || findDrivers(bytes).some(({ isCertain }) => isCertain);
}

/** A bank names nothing, so its sounds go by their request numbers. A damaged one is listed, and says so on loading. */
function entriesOf({ file }: SongSource, { headers, bank }: Contents): AlbumEntry[] {
  return KINDS.flatMap((kind) =>
    headers[kind].flatMap((header, number) => {
      const name = `${kind === 'music' ? 'Music' : 'Effect'} ${hex(requestOf(kind, number))}`;
      return header ? [{ title: bank ? name : stemOf(file.path), kind, number }] : [];
    }),
  );
}

function whyEmpty({ file }: SongSource, { headers, bank }: Contents): string {
  if (bank?.layout.isCut) return `the bank is cut short at offset ${hex(file.bytes.length, 4)}, before its first sound`;
  const fault = [...headers.music, ...headers.effect].find((header) => header)?.fault;
  return fault ?? `the bank at offset ${hex(bank?.start ?? 0, 4)} lists no music and no effects`;
}

function open(source: SongSource): Album {
  const contents = readContents(source);
  const { headers, bank } = contents;
  if (!KINDS.some((kind) => headers[kind].some((header) => header?.sound)))
    throw new InputError(whyEmpty(source, contents));
  return {
    format: FORMAT_ID,
    formatName: FORMAT_NAME,
    entries: entriesOf(source, contents),
    load: (entry) => loadSong(source, contents, entry),
    save:
      bank && ((entry, edits) => saveBank(source.file.bytes, bank.layout, loadSong(source, contents, entry), edits)),
  };
}

/** The format has no extension of its own. */
export const format: SongFormat = { ids: [FORMAT_ID], extensions: [], recognises, open };
