import { baseName } from '../../../files/paths.ts';
import { INSTRUMENT_FILE } from '../instrument-files.ts';
import type { PointerList } from './pointer-list.ts';
import type { Project } from './project.ts';

const EMPTY_SLOT = '-';
/** Room for a comment or several on each of the 256 slots. */
const MAX_LINES = 4096;
const COMMENT = /^(#|;|\/\/)/;

function pathsIn(text: string): string[] {
  return text
    .split('\n', MAX_LINES)
    .map((line) => line.trim().replace(/^"(.*)"$/, '$1'))
    .filter((line) => line !== '' && !COMMENT.test(line));
}

/** One path a line, from slot 0, or `-` for an empty slot. */
export function readTextList(project: Project, path: string): PointerList {
  const paths = pathsIn(project.text(path));
  return {
    origin: baseName(path),
    entry: (slot) => ((paths[slot] ?? EMPTY_SLOT) === EMPTY_SLOT ? undefined : project.include(path, paths[slot])),
  };
}

/** The list in a text file of any name, if most of its lines name instruments. */
export function textLists(project: Project, path: string): PointerList[] {
  const paths = pathsIn(project.text(path)).filter((line) => line !== EMPTY_SLOT);
  const instruments = paths.filter((line) => INSTRUMENT_FILE.test(line));
  return 2 * instruments.length > paths.length ? [readTextList(project, path)] : [];
}
