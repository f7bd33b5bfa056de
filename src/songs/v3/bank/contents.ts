import { hashBytes } from '../../../basics/hash.ts';
import { type NamedFile, nearestFirst } from '../../../files/file-set.ts';
import { hex } from '../../../files/hex.ts';
import { InputError } from '../../../files/input-error.ts';
import { baseName, folderOf, isUnder } from '../../../files/paths.ts';
import type { SongSource } from '../../format.ts';
import type { SongKind } from '../../song.ts';
import { walkTrack } from '../walk.ts';
import { type Header, readHeader, readHeaders } from './headers.ts';
import type { Section } from './layout.ts';
import { BankFinder, findDrivers, type LocatedBank, locateBank } from './locate.ts';
import { type Resources, readResources } from './resources.ts';
import { allTimbres, hasTrailingData, timbresNamed } from './stored-timbres.ts';

export const PCM_CHOICE = 'pcm';
/** How much of what lies around a lone song is searched for its bank. */
const MAX_FILES_SEARCHED = 500;
const MAX_BYTES_SEARCHED = 96 << 20;

/** What a file holds, with what it takes from a bank beside it. */
export interface Contents {
  readonly checksum: number;
  readonly headers: Readonly<Record<SongKind, readonly (Header | null)[]>>;
  readonly resources: Resources;
  /** The bank in the file itself; none for a lone song or effect. */
  readonly bank?: LocatedBank;
  /** The name of the bank that a lone file takes its tables from. */
  readonly sideBank?: string;
  /** That bank's effects, which a lone song can request. */
  readonly sideEffects?: readonly (Header | null)[];
  /** The numbers of the timbres that every sound lists, whether it plays them or not. */
  readonly listedTimbres: readonly number[];
  readonly warnings: readonly string[];
}

/** A copy, so that the whole ROM does not travel to the audio thread with a view of it. */
function detached({ origin, bytes }: Section): Section {
  return { origin, bytes: bytes.slice() };
}

function readsToItsEnd({ sound }: Header): boolean {
  return sound?.tracks.every((track) => walkTrack(sound, track).isWhole) ?? false;
}

/** The kind of a file that is one sound with no bank, as far as its bytes alone can tell. */
export function loneKind(bytes: Uint8Array): SongKind | undefined {
  const song = readHeader({ origin: 0, bytes }, 0, 'music');
  const { ntsc = 0, pal = 0 } = song.sound?.tempo ?? {};
  // The PAL tempo makes up for 50 frames a second.
  if (song.isTight && Math.abs(pal - (ntsc * 6) / 5) <= 2) return 'music';
  const effect = readHeader({ origin: 0, bytes }, 0, 'effect');
  return effect.isTight && !effect.fault && readsToItsEnd(effect) ? 'effect' : undefined;
}

function bankContents({ file, options }: SongSource, bank: LocatedBank): Contents {
  const { sections, isCut } = bank.layout;
  const cut = `The bank is cut short at offset ${hex(file.bytes.length, 4)}.`;
  const resources = readResources(bank, options.choices?.[PCM_CHOICE]);
  const headers = {
    music: [...readHeaders(detached(sections.songs), 'music', bank.driver?.pcmCount)],
    effect: [...readHeaders(detached(sections.effects), 'effect')],
  };
  const warnings = [...(isCut ? [cut] : []), ...resources.warnings];
  const listedTimbres = hasTrailingData(file.bytes, bank)
    ? timbresNamed(resources, [...headers.music, ...headers.effect])
    : allTimbres(resources);
  return { checksum: hashBytes(file.bytes), headers, resources, bank, listedTimbres, warnings };
}

/** The first bank by name among the assets, or else in the nearest folder above or below. One beside is another game's. */
function findSideBank({ file, beside, options: { assets } }: SongSource): [NamedFile, LocatedBank] | undefined {
  const folder = folderOf(file.path);
  const isAsset = (path: string): boolean =>
    assets ? path === assets || isUnder(path, assets) : isUnder(path, folder) || isUnder(file.path, folderOf(path));
  const paths = beside.paths.filter((path) => path !== file.path && isAsset(path));
  const finder = new BankFinder();
  let bytesRead = 0;
  for (const path of nearestFirst(paths, assets ?? folder).slice(0, MAX_FILES_SEARCHED)) {
    const bytes = beside.read(path);
    const bank = finder.locate(bytes);
    if (bank) return [{ path, bytes }, bank];
    bytesRead += bytes.length;
    if (bytesRead > MAX_BYTES_SEARCHED) break;
  }
  return undefined;
}

function loneContents(source: SongSource, kind: SongKind): Contents {
  const [side, bank] = findSideBank(source) ?? [];
  const header = readHeader(detached({ origin: 0, bytes: source.file.bytes }), 0, kind, bank?.driver?.pcmCount);
  const resources = readResources(bank, source.options.choices?.[PCM_CHOICE]);
  return {
    checksum: hashBytes(source.file.bytes),
    headers: { music: [], effect: [], [kind]: [header] },
    resources,
    sideEffects:
      bank && kind === 'music' ? [...readHeaders(detached(bank.layout.sections.effects), 'effect')] : undefined,
    sideBank: side && baseName(side.path),
    listedTimbres:
      side && bank && hasTrailingData(side.bytes, bank) ? timbresNamed(resources, [header]) : allTimbres(resources),
    warnings: side ? [] : ['No bank lies beside it, so it plays without its own timbres, tables and samples.'],
  };
}

export function readContents(source: SongSource): Contents {
  const { bytes } = source.file;
  const bank = locateBank(bytes);
  if (bank) return bankContents(source, bank);
  const kind = loneKind(bytes);
  const [driver] = kind ? [] : findDrivers(bytes);
  if (driver) throw new InputError(`the data of the V3 driver at offset ${hex(driver.offset, 4)} was not recognised`);
  return loneContents(source, source.options.sfx ? 'effect' : (kind ?? 'music'));
}
