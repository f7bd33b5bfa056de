import type { FileSet } from '../../../files/file-set.ts';
import { baseName, folderOf } from '../../../files/paths.ts';
import type { PointerList } from './pointer-list.ts';

const NUMBERED = /^instr_([0-9a-f]{1,2})\.(eif|eef|ewf|ins)$/i;

/** What dmf2esf writes: a file for each slot, numbered in hex. Each folder of them is one list. */
export function numberedLists(files: FileSet, paths: readonly string[]): PointerList[] {
  const folders = new Map<string, Map<number, string>>();
  for (const path of paths) {
    const number = NUMBERED.exec(baseName(path))?.[1];
    if (number === undefined) continue;
    const slots = folders.get(folderOf(path)) ?? new Map<number, string>();
    folders.set(folderOf(path), slots.set(Number.parseInt(number, 16), path));
  }
  return [...folders.values()].map((slots) => ({
    origin: 'the instr_XX files',
    entry: (slot) => {
      const path = slots.get(slot);
      return path === undefined ? undefined : { name: baseName(path), bytes: files.read(path) };
    },
  }));
}
