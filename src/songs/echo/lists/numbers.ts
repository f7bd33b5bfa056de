const NUMBER = /^(?:(\d+)u?|(?:\$|0x)([\da-f]+)u?|(\d[\da-f]*)h|(?:%|0b)([01]+))$/i;

function numberOf(text: string): number {
  const [, decimal, marked, suffixed, binary] = NUMBER.exec(text) ?? [];
  if (decimal !== undefined) return Number(decimal);
  return binary === undefined ? Number.parseInt(marked ?? suffixed ?? '', 16) : Number.parseInt(binary, 2);
}

/** Numbers between commas, as assemblers and C write them. Undefined if any is more than a plain number. */
export function numbersOf(text: string): number[] | undefined {
  const items = text.split(',').map((item) => item.trim());
  const numbers = items.filter((item) => item !== '').map(numberOf);
  return numbers.some(Number.isNaN) ? undefined : numbers;
}
