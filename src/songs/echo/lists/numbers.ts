const FORMS: readonly (readonly [RegExp, number])[] = [
  [/^(?:\$|0x)([0-9a-f]+)u?$/i, 16],
  [/^(\d[0-9a-f]*)h$/i, 16],
  [/^(?:%|0b)([01]+)$/i, 2],
  [/^(\d+)u?$/i, 10],
];

function numberOf(text: string): number {
  for (const [pattern, radix] of FORMS) {
    const digits = pattern.exec(text)?.[1];
    if (digits !== undefined) return Number.parseInt(digits, radix);
  }
  return Number.NaN;
}

/** Numbers between commas, as assemblers and C write them. Undefined if any is more than a plain number. */
export function numbersOf(text: string): number[] | undefined {
  const items = text.split(',').map((item) => item.trim());
  const numbers = items.filter((item) => item !== '').map(numberOf);
  return numbers.some(Number.isNaN) ? undefined : numbers;
}
