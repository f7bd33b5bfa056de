import { InputError } from '../../../files/input-error.ts';
import type { Variant } from '../variants/variants.ts';
import { Emitter } from './emitter.ts';
import { evaluate } from './expression.ts';
import { Flow, type LineReader } from './flow.ts';
import type { Line } from './lines.ts';
import { type Arity, SONG_MACROS } from './macros.ts';
import { builtInNames } from './names.ts';
import type { OtherFiles } from './other-files.ts';
import { VOICE_MACROS, VoiceBuilder } from './voice-builder.ts';

/** Effects often borrow from each other, so this many more files may be drawn in. */
const MAX_BORROWED_FILES = 4;

const DIRECTIVES: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ['smpsheaderstartsong', [1, 2]],
  ['even', [0, 0]],
  ...['dc.b', 'db', 'dc.w', 'dw'].map((name) => [name, [1, Infinity]] as const),
]);

export interface Target {
  readonly variant: Variant;
  /** As `smpsHeaderStartSong` counts them. */
  readonly driverNumber: number;
}

function checkOperandCount({ spelling, operands }: Line, [fewest, most]: Arity): void {
  if (operands.length >= fewest && operands.length <= most) return;
  const range = most === Infinity ? `${fewest} or more` : [...new Set([fewest, most])].join(' to ');
  throw new InputError(`${spelling} takes ${range} ${range === '1' ? 'value' : 'values'}, not ${operands.length}`);
}

function notDefined(name: string, expression: string): InputError {
  const start = expression.toLowerCase().indexOf(name);
  return new InputError(`${expression.slice(start, start + Math.min(name.length, 60))} is not defined`);
}

/** One reading of the source. The first, a survey, finds the labels; the second, which knows them, makes the song. */
class Pass implements LineReader {
  readonly out: Emitter;
  readonly #symbols = new Map<string, number>();
  /** Names that were used before any line defined them. */
  readonly #awaited = new Set<string>();
  readonly #survey: Pass | undefined;
  readonly #builtIn: (name: string) => number | undefined;
  readonly #voices: VoiceBuilder;

  constructor({ variant, driverNumber }: Target, survey?: Pass) {
    this.out = new Emitter(variant, survey !== undefined);
    this.#survey = survey;
    this.#builtIn = builtInNames(variant, driverNumber);
    this.#voices = new VoiceBuilder(this.out);
  }

  /** The first name that is used and nowhere defined. */
  get missing(): string | undefined {
    return [...this.#awaited].find((name) => !this.#symbols.has(name));
  }

  valueSoFar(expression: string): number {
    return this.#evaluate(expression, (name) => this.#defined(name));
  }

  defineLabel({ label, command, operands }: Line): void {
    if (label === undefined) return;
    if (command !== 'equ' && this.#symbols.has(label)) throw new InputError('this label is already defined');
    this.#symbols.set(label, command === 'equ' ? this.#value(operands[0] ?? '') : this.out.address);
  }

  assemble(line: Line): void {
    const { command, operands } = line;
    if (command === '' || command === 'equ') return;
    const macro = SONG_MACROS.get(command);
    const takes = macro?.takes ?? VOICE_MACROS.get(command) ?? DIRECTIVES.get(command);
    if (!takes) throw new InputError(`${line.spelling.slice(0, 40)} is not an SMPS2ASM command that can be read here`);
    checkOperandCount(line, takes);
    const values = operands.map((operand) => this.#value(operand));
    if (macro) macro.emit(this.out, values);
    else if (VOICE_MACROS.has(command)) this.#voices.take(line, values);
    else this.#direct(line, values);
  }

  #defined(name: string): number | undefined {
    return name === '*' ? this.out.address : (this.#symbols.get(name) ?? this.#builtIn(name));
  }

  /** To the survey, a name from further on is 0. */
  #ahead(name: string): number | undefined {
    if (this.#survey) return this.#survey.#symbols.get(name);
    this.#awaited.add(name);
    return 0;
  }

  #value(expression: string): number {
    return this.#evaluate(expression, (name) => this.#defined(name) ?? this.#ahead(name));
  }

  #evaluate(expression: string, lookUp: (name: string) => number | undefined): number {
    return evaluate(expression, (name) => {
      const value = lookUp(name);
      if (value === undefined) throw notDefined(name, expression);
      return value;
    });
  }

  #direct(line: Line, values: readonly number[]): void {
    const { out } = this;
    switch (line.command) {
      case 'smpsheaderstartsong':
        this.#voices.isFirstRelease = !values[1];
        break;
      case 'even':
        if (out.address % 2 === 1) out.byte(0);
        break;
      case 'dc.w':
      case 'dw':
        for (const value of values) out.word(value, line.command === 'dw' ? 'little' : 'big');
        break;
      default:
        for (const [operand, value] of values.entries())
          out.tracedByte(value, [{ line, operand, value, shift: 0, mask: 0xff }]);
    }
  }
}

/** A file that has a label which the song lacks is assembled behind it. */
export function assemble(own: readonly Line[], target: Target, others: OtherFiles): Emitter {
  const survey = new Pass(target);
  const surveying = new Flow(survey, others);
  const files = [own];
  surveying.run(own);
  while (files.length <= MAX_BORROWED_FILES) {
    const { missing } = survey;
    const borrowed = missing === undefined ? undefined : others.defining(missing);
    if (!borrowed) break;
    files.push(borrowed);
    surveying.run(borrowed);
  }
  const final = new Pass(target, survey);
  new Flow(final, others).run(files.flat());
  return final.out;
}
