import { type FileSet, nearestFirst } from '../../../files/file-set.ts';
import { baseName, folderOf, isUnder } from '../../../files/paths.ts';
import type { SongSource } from '../../format.ts';
import { suits } from '../instrument-files.ts';
import type { SlotUse } from '../usage.ts';
import { ASSEMBLY_FILE } from './assembly.ts';
import { C_FILE } from './c-source.ts';
import { numberedLists } from './numbered-files.ts';
import type { PointerList } from './pointer-list.ts';
import { Project } from './project.ts';
import { isRom, ROM_FILE, romLists } from './rom-list.ts';
import { SourceLists } from './source-lists.ts';
import { readTextList, textLists } from './text-list.ts';

const TEXT_FILE = /\.(txt|lst|list)$/i;
const MAX_ROMS = 4;
/** Slots looked up in all, over every list that is weighed. Each 16 KiB of an instrument or ROM counts as one more. */
const MAX_LOOK_UPS = 10_000;
const LOOK_UP_BITS = 14;

const isStandardList = (path: string): boolean => baseName(path).toLowerCase() === 'instruments.txt';

/** The files under `folder`; then the rest of those under its parent; and so on. */
function* widening(paths: readonly string[], folder: string): Generator<string[]> {
  let rest = nearestFirst(paths, folder);
  for (let above = folder; rest.length > 0; above = folderOf(above)) {
    yield rest.filter((path) => isUnder(path, above));
    rest = rest.filter((path) => !isUnder(path, above));
  }
}

/** A drop may hold several games, and a game several arrays, so a list must earn its place by suiting the stream. */
class ListSearch {
  readonly #files: FileSet;
  readonly #home: string;
  readonly #project: Project;
  readonly #sources: SourceLists;
  readonly #stream: Uint8Array;
  readonly #uses: readonly SlotUse[];
  #lookUps = 0;
  #roms = 0;

  /** `home` is the folder from which the search sets out. */
  constructor(files: FileSet, home: string, stream: Uint8Array, uses: readonly SlotUse[]) {
    this.#files = files;
    this.#home = home;
    this.#project = new Project(files, home);
    this.#sources = new SourceLists(this.#project);
    this.#stream = stream;
    this.#uses = uses;
  }

  /** The list in a file that the user named, whether it suits or not. */
  inFile(path: string): PointerList | undefined {
    const lists = [...this.#sources.listsIn(path), ...this.#romLists([path])];
    return this.#best(lists) ?? (ROM_FILE.test(path) ? undefined : (lists[0] ?? readTextList(this.#project, path)));
  }

  among(paths: readonly string[]): PointerList | undefined {
    const folder = this.#home;
    for (const nearby of widening(paths, folder)) {
      const own = nearby.find((path) => isStandardList(path) && isUnder(`${folder}/`, folderOf(path)));
      const list = own === undefined ? this.#best(this.#listsAmong(nearby)) : readTextList(this.#project, own);
      if (list) return list;
    }
    const roms = paths.filter((path) => ROM_FILE.test(path));
    return this.#best(this.#romLists(nearestFirst(roms, folder)));
  }

  /** In the order of trust. */
  *#listsAmong(paths: readonly string[]): Generator<PointerList> {
    for (const path of paths.filter(isStandardList)) yield readTextList(this.#project, path);
    for (const path of paths) if (TEXT_FILE.test(path) && !isStandardList(path)) yield* textLists(this.#project, path);
    for (const path of paths) if (ASSEMBLY_FILE.test(path) || C_FILE.test(path)) yield* this.#sources.listsIn(path);
    yield* numberedLists(this.#project.instruments, paths);
  }

  *#romLists(paths: readonly string[]): Generator<PointerList> {
    if (this.#uses.length === 0) return;
    const slots = Math.max(0, ...this.#uses.map(({ slot }) => slot)) + 1;
    for (const path of paths) {
      if (this.#roms >= MAX_ROMS || ++this.#lookUps > MAX_LOOK_UPS) return;
      const bytes = this.#files.read(path);
      this.#lookUps += bytes.length >> LOOK_UP_BITS;
      if (!isRom(bytes)) continue;
      this.#roms++;
      yield* romLists({ path, bytes }, this.#stream, slots);
    }
  }

  #best(lists: Iterable<PointerList>): PointerList | undefined {
    let best: PointerList | undefined;
    let bestScore = 0;
    for (const list of lists) {
      const score = this.#score(list);
      if (score > bestScore) [best, bestScore] = [list, score];
      if (bestScore === this.#uses.length || this.#lookUps > MAX_LOOK_UPS) break;
    }
    return best;
  }

  /** A point for each slot that holds what the stream takes it for, and two off for each that holds something else. */
  #score(list: PointerList): number {
    let score = 0;
    for (const { slot, type } of this.#uses) {
      const { name = '', bytes } = list.entry(slot) ?? {};
      this.#lookUps += 1 + ((bytes?.length ?? 0) >> LOOK_UP_BITS);
      if (bytes?.length) score += suits(bytes, type) && !/\.esf$/i.test(name) ? 1 : -2;
    }
    return score;
  }
}

/** The list that `options.assets` names or holds, or else the one nearest to the stream that suits it. */
export function findPointerList(
  { file, beside, options: { assets } }: SongSource,
  stream: Uint8Array,
  uses: readonly SlotUse[],
): PointerList | undefined {
  const searchFrom = (home: string): ListSearch => new ListSearch(beside, home, stream, uses);
  if (assets === undefined) return searchFrom(folderOf(file.path)).among(beside.paths);
  if (beside.paths.includes(assets)) return searchFrom(folderOf(assets)).inFile(assets);
  return searchFrom(assets).among(beside.paths.filter((path) => isUnder(path, assets)));
}
