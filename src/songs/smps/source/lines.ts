/** A line of source that says something. */
export interface Line {
  /** From 1. */
  readonly number: number;
  /** The name of its file, if that is not the one that was opened. */
  readonly file?: string;
  /** In lower case. */
  readonly label: string | undefined;
  /** As written, or empty. */
  readonly command: string;
  readonly operands: readonly string[];
}

const DEFINITION = /^([\w.@]+):?(?:\s+(?:equ|set)\s|\s*:?=)(.*)$/i;
/** In the first column a label needs no colon. */
const LABEL = /^(?:\s*([\w.@]+)::?|(?!smps|d[bw]\b|dc\.|if\b|else|endif\b|endc\b|even\b|include\b)([\w.@]+)(?=\s|$))/i;

/** Where the operands start in a line without its comment. */
export function operandsStart(code: string): number {
  const labelEnd = LABEL.exec(code)?.[0].length ?? 0;
  return labelEnd + (/^\s*[^\s$(]*/.exec(code.slice(labelEnd))?.[0].length ?? 0);
}

function readLine(code: string, number: number, file?: string): Line {
  const [, name, value] = DEFINITION.exec(code.trim()) ?? [];
  if (name !== undefined) return { number, file, label: name.toLowerCase(), command: 'equ', operands: [value.trim()] };
  const [labelled = '', withColon, without] = LABEL.exec(code) ?? [];
  const start = operandsStart(code);
  const operands = code.slice(start).trim();
  return {
    number,
    file,
    label: (withColon ?? without)?.toLowerCase(),
    command: code.slice(labelled.length, start).trim(),
    operands: operands === '' ? [] : operands.split(',').map((operand) => operand.trim()),
  };
}

export function readLines(text: string, file?: string): Line[] {
  return text.split('\n').flatMap((line, index) => {
    const code = line.split(';', 1)[0].trimEnd();
    return code === '' || code.startsWith('*') ? [] : [readLine(code, index + 1, file)];
  });
}

export function placeOfLine({ number, file }: Line): string {
  return file === undefined ? `line ${number}` : `line ${number} of ${file}`;
}
