import { clamp } from '../../basics/clamp.ts';

/** The values that a control can take. */
interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

const HEX = /^(?:\$|0x)([0-9a-f]+)$/;
const QUANTITY = /^(×?)([+-]?(?:\d+\.?\d*|\.\d+))(.*)$/;
/** Units that are a multiple of another. */
const SCALED_UNITS: Readonly<Record<string, readonly [unit: string, factor: number]>> = {
  ms: ['s', 0.001],
  khz: ['hz', 1000],
};
const MOST_SEARCHED = 4096;

/** The nearest value of the range. */
export function snap(value: number, { min, max, step }: Range): number {
  const stepped = min + Math.round((value - min) / step) * step;
  return clamp(Number(stepped.toFixed(6)), min, max);
}

function plain(text: string): string {
  return text.toLowerCase().replace(/\s/g, '').replace('−', '-').replace(',', '.').replace(/^[x*]/, '×');
}

function quantityOf(text: string): { amount: number; unit: string } | undefined {
  const [, prefix, digits, suffix] = QUANTITY.exec(plain(text)) ?? [];
  if (digits === undefined) return undefined;
  const [unit, factor] = Object.hasOwn(SCALED_UNITS, suffix) ? SCALED_UNITS[suffix] : [prefix + suffix, 1];
  return { amount: Number(digits) * factor, unit };
}

/**
 * What someone means by typing `text`: a raw number (`31`, `$1F`), or else the value whose reading in `unitOf` is
 * nearest (`-12 dB`, `200 ms`, `off`). Undefined if it is neither.
 */
export function typedValue(text: string, range: Range, unitOf?: (value: number) => string): number | undefined {
  const [, hexDigits] = HEX.exec(plain(text)) ?? [];
  if (hexDigits) return snap(Number.parseInt(hexDigits, 16), range);
  const wanted = quantityOf(text);
  if (wanted?.unit === '') return snap(wanted.amount, range);
  const count = Math.round((range.max - range.min) / range.step);
  if (!unitOf || count > MOST_SEARCHED || plain(text) === '') return undefined;

  let nearest: number | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (let index = 0; index <= count; index++) {
    const value = snap(range.min + index * range.step, range);
    if (plain(unitOf(value)) === plain(text)) return value;
    const reading = quantityOf(unitOf(value));
    if (!wanted || reading?.unit !== wanted.unit) continue;
    const distance = Math.abs(reading.amount - wanted.amount);
    if (distance < least) [nearest, least] = [value, distance];
  }
  return nearest;
}
