import { concatBytes } from '../../../files/archive.ts';
import { numbersOf } from './numbers.ts';
import type { ListEntry } from './pointer-list.ts';

export const ASSEMBLY_FILE = /\.(68k|asm|s|x68|inc|i|a68|src)$/i;

/** A label stands in the first column, or has a colon. */
const LABEL = /^(?:([a-z_][\w.]*)(?::+|(?=\s)|$)|[ \t]+([a-z_][\w.]*):+)/gim;
const LIST_MACRO = /^(?:[\w.]+:)?[ \t]*Echo_List(?:Entry[ \t]+([\w.]+)|End\b)/gim;
const STATEMENT = /^(?:([\w.]+):+)?\s*(\S*)\s*(.*)$/;
const INCLUDED_PATH = /^(?:"([^"]*)"|'([^']*)'|([^\s,]+))\s*(?:,(.*))?/;
/** Bounds on what one label may be followed by. */
const MAX_DATA_TEXT = 200_000;
const MAX_DATA_BYTES = 1 << 20;

type Include = (path: string) => ListEntry;
type Directive = (operands: string, include: Include) => Partial<ListEntry>;

function included(operands: string, include: Include): ListEntry {
  const [, doubleQuoted, singleQuoted, bare, range = ''] = INCLUDED_PATH.exec(operands) ?? [];
  const { name, bytes } = include(doubleQuoted ?? singleQuoted ?? bare ?? '');
  const [start = 0, length = Number.POSITIVE_INFINITY] = numbersOf(range) ?? [];
  return { name, bytes: bytes?.subarray(start, start + length) };
}

function listed(operands: string): Partial<ListEntry> {
  const numbers = numbersOf(operands);
  return { bytes: numbers && Uint8Array.from(numbers) };
}

function repeated(operands: string): Partial<ListEntry> {
  const [count, value = 0] = numbersOf(operands) ?? [];
  return { bytes: count <= MAX_DATA_BYTES ? new Uint8Array(count).fill(value) : undefined };
}

function hexRun(operands: string): Partial<ListEntry> {
  return { bytes: Uint8Array.from(operands.match(/[0-9a-f]{2}/gi) ?? [], (pair) => Number.parseInt(pair, 16)) };
}

const DIRECTIVES = new Map<string, Directive>([
  ['incbin', included],
  ['binclude', included],
  ['dc.b', listed],
  ['db', listed],
  ['byte', listed],
  ['dcb.b', repeated],
  ['hex', hexRun],
]);

/** The labels of each run of `Echo_ListEntry` lines. */
export function assemblyLists(text: string): string[][] {
  const lists: string[][] = [[]];
  for (const [, label] of text.matchAll(LIST_MACRO)) {
    if (label === undefined) lists.push([]);
    else if (label.toLowerCase() !== 'macro') lists[lists.length - 1].push(label);
  }
  return lists.filter((labels) => labels.length > 0);
}

/** Each label, and where the text after it begins. */
export function* assemblyLabels(text: string): Generator<[string, number]> {
  for (const match of text.matchAll(LABEL)) yield [match[1] ?? match[2], match.index + match[0].length];
}

/** The data after a label, up to the next label or anything else that is not data. Labels in a row share it. */
export function assemblyData(label: string, text: string, start: number, include: Include): ListEntry {
  const pieces: Uint8Array[] = [];
  let [name, size] = [label, 0];
  for (const line of text.slice(start, start + MAX_DATA_TEXT).split('\n')) {
    const [, nextLabel, word = '', operands = ''] =
      STATEMENT.exec(line.replace(/^\s*\*.*|(;|\/\/).*/, '').trim()) ?? [];
    if (nextLabel !== undefined && pieces.length > 0) break;
    if (word === '') continue;
    const piece = DIRECTIVES.get(word.toLowerCase().replace(/^\./, ''))?.(operands, include);
    if (!piece) break;
    name = piece.name ?? name;
    if (!piece.bytes) return { name, bytes: undefined };
    pieces.push(piece.bytes);
    size += piece.bytes.length;
    if (size > MAX_DATA_BYTES) break;
  }
  return { name, bytes: pieces.length > 1 ? concatBytes(pieces) : pieces[0] };
}
