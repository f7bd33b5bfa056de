import type { NamedFile } from '../../files/file-set.ts';
import { folderOf } from '../../files/paths.ts';
import { isNamed, isNamesake, type Surroundings, sideFiles } from '../score/side-files.ts';
import { WaveStore } from '../score/wave-store.ts';
import { type Area, AreaType, LIVE_MAP, placeToneBanks, readAreaMap } from './area-map.ts';
import { scan } from './layout.ts';
import { ToneBank } from './tone-bank.ts';

const SIDE_EXTENSIONS = ['ton', 'snd', 'map', 'mp', 'bnk'];
const MAX_CANDIDATES = 32;
/** Twice sound RAM. A larger file beside the song is not searched. */
const MAX_SIDE_FILE_BYTES = 1024 * 1024;
/** Of all side files together: room for the most candidates, each as large as sound RAM. */
const MAX_SEARCHED_BYTES = 16 * 1024 * 1024;
const MAX_MAP_FILE_BYTES = 4096;

/** The tone banks that a song could use. */
export interface Candidates {
  /** Those of its own file in their order, then those beside it, the likeliest first. */
  readonly all: readonly ToneBank[];
  /** Those in its own file or, failing that, in one of its name or that the user named. */
  readonly related: readonly ToneBank[];
  readonly maps: readonly (readonly Area[])[];
  /** The song's own. */
  readonly folder: string;
}

export function toneBanksIn(file: NamedFile, store = new WaveStore()): ToneBank[] {
  return scan(file.bytes).toneBanks.map((place) => new ToneBank(file, place, store));
}

export function findCandidates(surroundings: Surroundings): Candidates {
  const { file } = surroundings;
  const store = new WaveStore();
  const own = toneBanksIn(file, store);
  const all = [...own];
  const maps = [readAreaMap(file.bytes, LIVE_MAP)];
  let scanned = 0;
  for (const side of sideFiles(surroundings, SIDE_EXTENSIONS)) {
    if (side.bytes.length <= MAX_MAP_FILE_BYTES) maps.push(readAreaMap(side.bytes, 0));
    if (side.bytes.length > MAX_SIDE_FILE_BYTES || all.length >= MAX_CANDIDATES || scanned > MAX_SEARCHED_BYTES)
      continue;
    scanned += side.bytes.length;
    all.push(...toneBanksIn(side, store));
  }
  const named = all.filter((bank) => isNamed(surroundings, bank.file.path));
  const namesakes = all.filter((bank) => isNamesake(bank.file.path, file.path));
  const related = [own, named, namesakes].find((banks) => banks.length > 0) ?? [];
  return { all, related, maps: maps.filter((map) => map !== undefined), folder: folderOf(file.path) };
}

/** By its address in a file that holds several banks, or else by a lone file's being just the size of its area. */
function mappedBank({ all, related, maps }: Candidates, number: number): ToneBank | undefined {
  const [first] = related.length > 0 ? related : all;
  for (const areas of first ? maps : []) {
    const offset = placeToneBanks(areas, scan(first.file.bytes)).get(number);
    const size = areas.find((area) => area.type === AreaType.Tones && area.number === number)?.size;
    const bank =
      all.find(({ file, place }) => file === first.file && place.offset === offset) ??
      all.find(({ file, place }) => place.offset === 0 && file.bytes.length === size);
    if (bank) return bank;
  }
  return undefined;
}

/**
 * Gives a bank to each number that the file's songs use, and says which were mere guesses. Without a map they go
 * in order; a lone bank serves for all.
 */
export function numberBanks(
  candidates: Candidates,
  numbers: readonly number[],
): Map<number, { bank: ToneBank; guessed: boolean }> {
  const { all, related, folder } = candidates;
  const pool = related.length > 0 ? related : all;
  const found = new Map<number, { bank: ToneBank; guessed: boolean }>();
  for (const [index, number] of numbers.entries()) {
    const mapped = mappedBank(candidates, number);
    const bank = mapped ?? pool[Math.min(index, pool.length - 1)];
    if (!bank) continue;
    const evident = pool.length === 1 && (pool === related || folderOf(bank.file.path) === folder);
    found.set(number, { bank, guessed: !mapped && !evident });
  }
  return found;
}
