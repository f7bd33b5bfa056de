import { InputError } from '../../../files/input-error.ts';

const MAX_DEPTH = 32;
const TOKEN = /\$[\da-f]+|%[01]+|[\w.@]+|~~|<<|>>|<=|>=|<>|==|!=|&&|\|\||\S/g;

type Operator = (a: number, b: number) => number | boolean;

/** From the loosest binding to the tightest. As in the AS assembler, bit operators bind tighter than arithmetic. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  {
    '=': (a, b) => a === b,
    '==': (a, b) => a === b,
    '<>': (a, b) => a !== b,
    '!=': (a, b) => a !== b,
    '<': (a, b) => a < b,
    '>': (a, b) => a > b,
    '<=': (a, b) => a <= b,
    '>=': (a, b) => a >= b,
  },
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => Math.imul(a, b), '/': (a, b) => Math.trunc(a / b), '#': (a, b) => a % b },
  { '!': (a, b) => a ^ b },
  { '|': (a, b) => a | b },
  { '&': (a, b) => a & b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
];

const OPERATORS = new Map(
  LEVELS.flatMap((operators, level) => Object.entries(operators).map(([token, apply]) => [token, { level, apply }])),
);

const NUMBER_FORMS: readonly (readonly [RegExp, number])[] = [
  [/^(?:\$|0x)([\da-f]+)$/, 16],
  [/^(\d[\da-f]*)h$/, 16],
  [/^%([01]+)$/, 2],
  [/^(\d+)$/, 10],
];

/** The value of an operand. `lookUp` gets names in lower case, and `*` for the present address. */
export function evaluate(text: string, lookUp: (name: string) => number): number {
  const tokens = text.toLowerCase().match(TOKEN) ?? [];
  const fault = (): InputError =>
    new InputError(text === '' ? 'a value is missing' : `"${text.slice(0, 40)}" is not a value`);
  let at = 0;

  function term(depth: number): number {
    const token = tokens[at++];
    if (token === undefined || depth > MAX_DEPTH) throw fault();
    if (token === '-') return -term(depth + 1);
    if (token === '+') return term(depth + 1);
    if (token === '~') return ~term(depth + 1);
    if (token === '~~') return Number(term(depth + 1) === 0);
    if (token === '(') {
      const value = operation(0, depth + 1);
      if (tokens[at++] !== ')') throw fault();
      return value;
    }
    if (/^[a-z_.@*]/.test(token)) return lookUp(token);
    for (const [form, radix] of NUMBER_FORMS) {
      const digits = form.exec(token)?.[1];
      if (digits !== undefined) return Number.parseInt(digits, radix);
    }
    throw fault();
  }

  /** Reads on for as long as the operators are of level `loosest` or tighter. */
  function operation(loosest: number, depth: number): number {
    let value = term(depth);
    for (let next = OPERATORS.get(tokens[at]); next && next.level >= loosest; next = OPERATORS.get(tokens[at])) {
      at++;
      value = Number(next.apply(value, operation(next.level + 1, depth)));
    }
    return value;
  }

  const value = operation(0, 0);
  if (at < tokens.length) throw fault();
  return value;
}
