import { baseName } from '../../../files/paths.ts';

/** Of a song's own file, of all that it includes, and of the whole with its repeats written out. Real ones have 100 KiB. */
export const MAX_SOURCE_BYTES = 1024 * 1024;

/** A line of source that says something. */
export interface Line {
  /** From 1. */
  readonly number: number;
  /** The path of its file, if that is not the one that was opened. */
  readonly file: string | undefined;
  /** Its length without its comment. */
  readonly size: number;
  /** In lower case. */
  readonly label: string | undefined;
  /** In lower case, or empty. */
  readonly command: string;
  /** The command as it is written, for messages. */
  readonly spelling: string;
  readonly operands: readonly string[];
}

/** `name equ 1`, `name set 1`, `name = 1` or `name := 1`. */
const DEFINITION = /^([\w.@]+):?(?:\s+(?:equ|set)\s|\s*:?=)(.*)$/i;
const COMMAND = /smps|dc\.|(?:d[bw]|if|else|elseif|endif|end[cmr]|rept|even|include)\b/;
/** In the first column any word but a command is a label, and needs no colon. */
const LABEL = new RegExp(String.raw`^(?:\s*([\w.@]+)::?|(?!${COMMAND.source})([\w.@]+)(?=\s|$))`, 'i');
const LONGEST_LABEL = 255;

/** Where the operands start in a line without its comment. */
export function operandsStart(code: string): number {
  const labelEnd = LABEL.exec(code)?.[0].length ?? 0;
  return labelEnd + (/^\s*[^\s$(]*/.exec(code.slice(labelEnd))?.[0].length ?? 0);
}

function partsOf(code: string): [label: string | undefined, command: string, operands: string[]] {
  const [, name, value] = DEFINITION.exec(code.trim()) ?? [];
  if (name !== undefined) return [name, 'equ', [value.trim()]];
  const [labelled = '', withColon, without] = LABEL.exec(code) ?? [];
  const start = operandsStart(code);
  const operands = code.slice(start).trim();
  return [
    withColon ?? without,
    code.slice(labelled.length, start).trim(),
    operands === '' ? [] : operands.split(',').map((operand) => operand.trim()),
  ];
}

export function readLines(text: string, file?: string): Line[] {
  const lines: Line[] = [];
  for (const [index, whole] of text.split('\n').entries()) {
    const code = whole.split(';', 1)[0].trimEnd();
    if (code === '' || code.startsWith('*')) continue;
    const [written, spelling, operands] = partsOf(code);
    const [label, command] = [written?.toLowerCase(), spelling.toLowerCase()];
    lines.push({ number: index + 1, file, size: code.length, label, command, spelling, operands });
  }
  return lines;
}

/** Reads only the first line that begins with the label, so that many files can be searched. */
export function definesLabel(text: string, label: string): boolean {
  if (label.length > LONGEST_LABEL) return false;
  const [line] = new RegExp(String.raw`^[ \t]*${label.replaceAll('.', '\\.')}(?![\w.@]).*`, 'im').exec(text) ?? [];
  return line !== undefined && readLines(line)[0].label === label;
}

export function placeOfLine({ number, file }: Line): string {
  return file === undefined ? `line ${number}` : `line ${number} of ${baseName(file)}`;
}
