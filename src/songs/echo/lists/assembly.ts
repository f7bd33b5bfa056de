import { concatBytes } from '../../../files/archive.ts';
import { EIF_SIZE } from '../../../voices/formats/eif.ts';
import { END_MARK } from '../instrument-files.ts';
import { numbersOf } from './numbers.ts';
import type { ListEntry } from './pointer-list.ts';

export const ASSEMBLY_FILE = /\.(68k|asm|s|x68|inc|i|a68|src)$/i;

/** A label stands in the first column, or has a colon. */
const LABEL = /^(?:([a-z_][\w.]*)(?::+|(?=\s)|$)|[ \t]+([a-z_][\w.]*):+)/gim;
const LIST_MACRO = /^(?:[\w.]+:)?[ \t]*Echo_List(?:Entry[ \t]+([\w.]+)|End\b)/gim;
const LEADING_LABEL = /^(?:\s*[\w.]+:+|[a-z_]\w*(?=\s|$))/i;
const INCLUDED_PATH = /^(?:"([^"]*)"|'([^']*)'|([^\s,]+))\s*(?:,(.*))?/;
const COMMENT = /^\s*\*.*|(;|\/\/).*/;
const NO_DATA: Partial<ListEntry> = { bytes: new Uint8Array() };
/** Ten times the longest real stream in this form. A long line, or one that yields much data, counts as several. */
const MAX_LINES = 150_000;
const AS_ONE_LINE = { OperandCharacters: 24, Characters: 128, Bytes: 256, ArrayItems: 16 } as const;
const MAX_DATA_BYTES = 1 << 20;

type Include = (path: string) => ListEntry;
type Directive = (operands: string, include: Include) => Partial<ListEntry>;

function included(operands: string, include: Include): ListEntry {
  const [, doubleQuoted, singleQuoted, bare, range = ''] = INCLUDED_PATH.exec(operands) ?? [];
  const { name, bytes } = include(doubleQuoted ?? singleQuoted ?? bare ?? '');
  const [start = 0, length = Number.POSITIVE_INFINITY] = numbersOf(range) ?? [];
  return { name, bytes: bytes?.subarray(start, start + length) };
}

/** Numbers of `size` bytes each, high byte first. */
function listed(size: number): Directive {
  return (operands) => {
    const numbers = numbersOf(operands);
    if (!numbers) return { bytes: undefined };
    const bytes = new Uint8Array(numbers.length * size);
    for (let at = 0; at < bytes.length; at++)
      bytes[at] = numbers[Math.floor(at / size)] >> (8 * (size - 1 - (at % size)));
    return { bytes };
  };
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
  ['dc.b', listed(1)],
  ['dc.w', listed(2)],
  ['dc.l', listed(4)],
  ['db', listed(1)],
  ['byte', listed(1)],
  ['dcb.b', repeated],
  ['hex', hexRun],
]);

/** The labels of each run of `Echo_ListEntry` lines. The last may be empty. */
export function assemblyLists(text: string): string[][] {
  const lists: string[][] = [[]];
  for (const [, label] of text.matchAll(LIST_MACRO)) {
    const labels = lists[lists.length - 1];
    if (label === undefined && labels.length > 0) lists.push([]);
    else if (label !== undefined && label.toLowerCase() !== 'macro') labels.push(label);
  }
  return lists;
}

/** Each label, and where the text after it begins. */
export function* assemblyLabels(text: string): Generator<[string, number]> {
  for (const match of text.matchAll(LABEL)) yield [match[1] ?? match[2], match.index + match[0].length];
}

/** A line's parts. In the first column any word but a directive is a label. */
function partsOf(line: string): { hasLabel: boolean; directive: string; operands: string } {
  const code = line.replace(COMMENT, '');
  const [first = ''] = LEADING_LABEL.exec(code) ?? [];
  const label = DIRECTIVES.has(first.toLowerCase()) ? '' : first;
  const [, word = '', operands = ''] = /^(\S*)\s*(.*)/.exec(code.slice(label.length).trim()) ?? [];
  return { hasLabel: label !== '', directive: word.toLowerCase().replace(/^\./, ''), operands };
}

interface Statement extends Partial<ListEntry> {
  readonly hasLabel: boolean;
}

/** Reads data directives. Its work is bounded over all that it is asked, however many lists name however much. */
export class Assembler {
  #linesLeft = MAX_LINES;

  /** The instrument after a label. It ends at the next label once it is whole, for envelopes may share their ends. */
  instrument(label: string, text: string, include: Include): ListEntry {
    const pieces: Uint8Array[] = [];
    let [name, size, isWhole] = [label, 0, false];
    for (const statement of this.#dataRun(text, include)) {
      if (statement.hasLabel && (isWhole || size === EIF_SIZE)) break;
      name = statement.name ?? name;
      if (!statement.bytes) return { name, bytes: undefined };
      pieces.push(statement.bytes);
      size += statement.bytes.length;
      isWhole ||= statement.name !== undefined || statement.bytes.includes(END_MARK);
    }
    return { name, bytes: size > 0 ? concatBytes(pieces) : undefined };
  }

  /** The bytes of a text that is data alone, as dmf2esf can write a stream. It ends at the first line that is not. */
  stream(text: string): Uint8Array {
    const pieces: Uint8Array[] = [];
    for (const { bytes } of this.#dataRun(text, (name) => ({ name, bytes: undefined }))) {
      if (!bytes) break;
      pieces.push(bytes);
    }
    return concatBytes(pieces);
  }

  /** The bytes between the braces of a C array. */
  array(body: string): Uint8Array | undefined {
    if (!this.#affords(body.length / AS_ONE_LINE.Characters)) return undefined;
    const numbers = this.#affords(body.split(',').length / AS_ONE_LINE.ArrayItems) ? numbersOf(body) : undefined;
    return numbers && new Uint8Array(numbers);
  }

  #affords(lines: number): boolean {
    this.#linesLeft -= Math.floor(lines);
    return this.#linesLeft >= 0;
  }

  /** The run of labels and data directives with which `text` begins. Data that cannot be had comes without `bytes`. */
  *#dataRun(text: string, include: Include): Generator<Statement> {
    for (const [line] of text.matchAll(/.+/g)) {
      if (!this.#affords(1 + line.length / AS_ONE_LINE.Characters)) return;
      const { hasLabel, directive, operands } = partsOf(line);
      if (!this.#affords(operands.length / AS_ONE_LINE.OperandCharacters)) return;
      const data = directive === '' ? NO_DATA : DIRECTIVES.get(directive)?.(operands, include);
      if (!data || !this.#affords((data.bytes?.length ?? 0) / AS_ONE_LINE.Bytes)) return;
      yield { name: data.name, bytes: data.bytes, hasLabel };
    }
  }
}
