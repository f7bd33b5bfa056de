import { nearestFirst } from '../../../files/file-set.ts';
import { baseName, folderOf } from '../../../files/paths.ts';
import { ASSEMBLY_FILE, Assembler, assemblyLabels, assemblyLists } from './assembly.ts';
import { C_FILE, cArrays, cLists, RESOURCE_FILE, resources } from './c-source.ts';
import { numbersOf } from './numbers.ts';
import type { ListEntry, PointerList } from './pointer-list.ts';
import type { Project } from './project.ts';

/** Files that define one symbol; the nearest are kept. */
const MAX_NAMESAKES = 16;

/** By lower-case symbol, then by the file that defines it: how to get its data. */
type Definitions = Map<string, Map<string, () => ListEntry>>;

/** Lists in a game's source. They hold symbols, which any file of the project may define, in any of its languages. */
export class SourceLists {
  readonly #project: Project;
  readonly #assembler = new Assembler();
  readonly #resolved = new Map<string, ListEntry>();
  #definitions: Definitions | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  listsIn(path: string): PointerList[] {
    const text = this.#project.text(path);
    return (C_FILE.test(path) ? cLists(text) : assemblyLists(text)).map((symbols) => ({
      origin: baseName(path),
      entry: (slot) => (slot < symbols.length ? this.#resolve(symbols[slot], folderOf(path)) : undefined),
    }));
  }

  #resolve(symbol: string, folder: string): ListEntry {
    const key = `${folder}/${symbol}`;
    const entry = this.#resolved.get(key) ?? this.#read(symbol, folder);
    this.#resolved.set(key, entry);
    return entry;
  }

  #read(symbol: string, folder: string): ListEntry {
    this.#definitions ??= this.#gather(folder);
    const byFile = this.#definitions.get(symbol.toLowerCase());
    const [nearest] = nearestFirst([...(byFile?.keys() ?? [])], folder);
    return byFile?.get(nearest)?.() ?? { name: symbol, bytes: undefined };
  }

  #gather(folder: string): Definitions {
    const definitions: Definitions = new Map();
    for (const kind of [RESOURCE_FILE, ASSEMBLY_FILE, C_FILE]) {
      const paths = this.#project.files.paths.filter((path) => kind.test(path));
      for (const path of nearestFirst(paths, folder)) {
        for (const [symbol, read] of this.#definedIn(path)) {
          const byFile = definitions.get(symbol.toLowerCase()) ?? new Map();
          if (!byFile.has(path) && byFile.size < MAX_NAMESAKES)
            definitions.set(symbol.toLowerCase(), byFile.set(path, read));
        }
      }
    }
    return definitions;
  }

  #definedIn(path: string): [string, () => ListEntry][] {
    const text = this.#project.text(path);
    const include = (named: string): ListEntry => this.#project.include(path, named);
    if (RESOURCE_FILE.test(path)) return resources(text).map(([symbol, named]) => [symbol, () => include(named)]);
    if (C_FILE.test(path)) return cArrays(text).map(([name, body]) => [name, () => inlineArray(name, body)]);
    return Array.from(assemblyLabels(text), ([label, at]) => [
      label,
      () => this.#assembler.instrument(label, text.slice(at), include),
    ]);
  }
}

function inlineArray(name: string, body: string): ListEntry {
  const numbers = numbersOf(body);
  return { name, bytes: numbers && Uint8Array.from(numbers) };
}
