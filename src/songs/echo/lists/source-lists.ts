import { nearestFirst } from '../../../files/file-set.ts';
import { baseName, folderOf } from '../../../files/paths.ts';
import { ASSEMBLY_FILE, Assembler, assemblyLabels, assemblyLists } from './assembly.ts';
import { C_FILE, cArrays, cList, RESOURCE_FILE, resources } from './c-source.ts';
import type { ListEntry, PointerList } from './pointer-list.ts';
import type { Project } from './project.ts';

/** Files that define one symbol; the nearest are kept. */
const MAX_NAMESAKES = 16;
/** Labels, arrays and resources in all. The largest real project that was tried has about a tenth of this. */
const MAX_SYMBOLS = 200_000;

interface Definition {
  readonly path: string;
  read(): ListEntry;
}

/** Lists in a game's source. They hold symbols, which any file of the project may define, in any of its languages. */
export class SourceLists {
  readonly #project: Project;
  readonly #assembler = new Assembler();
  readonly #resolved = new Map<string, ListEntry>();
  /** By symbol in lower case. */
  #definitions: Map<string, Definition[]> | undefined;
  #symbolsLeft = MAX_SYMBOLS;

  constructor(project: Project) {
    this.#project = project;
  }

  listsIn(path: string): PointerList[] {
    const text = this.#project.text(path);
    const lists = C_FILE.test(path) ? this.#take(cArrays(text)).map(([, body]) => cList(body)) : assemblyLists(text);
    return lists
      .filter((symbols) => symbols.length > 0)
      .map((symbols) => ({
        origin: baseName(path),
        entry: (slot) => (slot < symbols.length ? this.#resolve(symbols[slot], folderOf(path)) : undefined),
      }));
  }

  /** As many as the limit still allows. */
  #take<T>(symbols: Iterable<T>): T[] {
    const taken: T[] = [];
    for (const symbol of this.#symbolsLeft > 0 ? symbols : []) {
      taken.push(symbol);
      if (--this.#symbolsLeft === 0) break;
    }
    return taken;
  }

  #resolve(symbol: string, folder: string): ListEntry {
    const key = `${folder}/${symbol}`;
    const entry = this.#resolved.get(key) ?? this.#read(symbol, folder);
    this.#resolved.set(key, entry);
    return entry;
  }

  #read(symbol: string, folder: string): ListEntry {
    this.#definitions ??= this.#gather(folder);
    const namesakes = this.#definitions.get(symbol.toLowerCase()) ?? [];
    const paths = namesakes.map(({ path }) => path);
    const [nearest] = nearestFirst(paths, folder);
    return namesakes[paths.indexOf(nearest)]?.read() ?? { name: symbol, bytes: undefined };
  }

  #gather(folder: string): Map<string, Definition[]> {
    const definitions = new Map<string, Definition[]>();
    for (const kind of [RESOURCE_FILE, ASSEMBLY_FILE, C_FILE]) {
      const paths = this.#project.paths.filter((path) => kind.test(path));
      for (const path of nearestFirst(paths, folder)) {
        for (const [symbol, read] of this.#definedIn(path)) {
          const key = symbol.toLowerCase();
          const namesakes = definitions.get(key);
          if (!namesakes) definitions.set(key, [{ path, read }]);
          else if (namesakes.length < MAX_NAMESAKES && namesakes.at(-1)?.path !== path) namesakes.push({ path, read });
        }
      }
    }
    return definitions;
  }

  #definedIn(path: string): [string, () => ListEntry][] {
    const assembler = this.#assembler;
    const text = this.#project.text(path);
    const include = (named: string): ListEntry => this.#project.include(path, named);
    if (RESOURCE_FILE.test(path))
      return this.#take(resources(text)).map(([symbol, named]) => [symbol, () => include(named)]);
    if (C_FILE.test(path))
      return this.#take(cArrays(text)).map(([name, body]) => [name, () => ({ name, bytes: assembler.array(body) })]);
    return this.#take(assemblyLabels(text)).map(([label, at]) => [
      label,
      () => assembler.instrument(label, text.slice(at), include),
    ]);
  }
}
