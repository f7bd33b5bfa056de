import { InputError } from '../../files/input-error.ts';
import { oneLine } from '../../files/text.ts';

/** Calls `visit` with each line that is not blank, trimmed, and puts the line's number before the cause of any fault. */
export function eachLine(text: string, visit: (line: string) => void): void {
  let number = 1;
  for (let start = 0; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = end > start ? text.slice(start, end).trim() : '';
    start = end + 1;
    try {
      if (line !== '') visit(line);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`on line ${number}, ${error.message}`) : error;
    }
  }
}

export function notANumber(word: string): InputError {
  return new InputError(`"${oneLine(word.slice(0, 20))}" is not a whole number`);
}

/** The first `count` words as decimal numbers. */
export function readNumbers(words: readonly string[], count: number): number[] {
  if (words.length < count) throw new InputError(`there are ${words.length} values where ${count} are needed`);
  return words.slice(0, count).map((word) => {
    if (!/^[+-]?\d{1,9}$/.test(word)) throw notANumber(word);
    return Number(word);
  });
}
