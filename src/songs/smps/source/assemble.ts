import { InputError } from '../../../files/input-error.ts';
import { oneLine } from '../../../files/text.ts';
import type { Variant } from '../variants/variants.ts';
import { Emitter } from './emitter.ts';
import { evaluate } from './expression.ts';
import { type Line, placeOfLine } from './lines.ts';
import { SONG_MACROS } from './macros.ts';
import { builtInNames } from './names.ts';
import { VOICE_MACROS, VoiceBuilder } from './voice-builder.ts';

export interface Target {
  readonly variant: Variant;
  /** As `smpsHeaderStartSong` counts them. */
  readonly driverNumber: number;
}

/** One reading of the source. The first finds the labels; the second, which knows them, makes the song. */
class Pass {
  readonly out: Emitter;
  readonly symbols = new Map<string, number>();
  /** Names used that no line has defined so far. */
  readonly wanted = new Set<string>();
  readonly #earlier: Pass | undefined;
  readonly #builtIn: (name: string) => number | undefined;
  readonly #voices: VoiceBuilder;
  /** For each open `if`: whether this branch is assembled, and whether one has been. */
  readonly #conditions: { line: Line; active: boolean; taken: boolean }[] = [];

  constructor({ variant, driverNumber }: Target, earlier?: Pass) {
    this.out = new Emitter(variant, earlier !== undefined);
    this.#earlier = earlier;
    this.#builtIn = builtInNames(variant, driverNumber);
    this.#voices = new VoiceBuilder(this.out);
  }

  run(lines: readonly Line[]): this {
    for (const line of lines) {
      try {
        if (!this.#branch(line) && this.#isActive) this.#assemble(line);
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${placeOfLine(line)}: ${oneLine(error.message)}`) : error;
      }
    }
    const open = this.#conditions.at(-1);
    if (open) throw new InputError(`${placeOfLine(open.line)}: this "if" has no "endif"`);
    return this;
  }

  get #isActive(): boolean {
    return this.#conditions.at(-1)?.active ?? true;
  }

  #value(text: string, mayLookAhead = true): number {
    return evaluate(text, (name) => {
      if (name === '*') return this.out.address;
      const value =
        this.symbols.get(name) ?? this.#builtIn(name) ?? (mayLookAhead ? this.#earlier?.symbols.get(name) : undefined);
      if (value !== undefined) return value;
      const written = text.slice(text.toLowerCase().indexOf(name)).slice(0, Math.min(name.length, 60));
      if (this.#earlier || !mayLookAhead) throw new InputError(`${written} is not defined`);
      this.wanted.add(name);
      return 0;
    });
  }

  /** True if the line is part of a conditional. */
  #branch(line: Line): boolean {
    const command = line.command.toLowerCase();
    if (command === 'if') this.#conditions.push({ line, active: false, taken: !this.#isActive });
    else if (!['elseif', 'else', 'endif', 'endc'].includes(command)) return false;
    const condition = this.#conditions.at(-1);
    if (!condition) throw new InputError(`this "${command}" has no "if"`);
    if (command.startsWith('end')) this.#conditions.pop();
    else {
      condition.active = !condition.taken && (command === 'else' || this.#value(line.operands.join(), false) !== 0);
      condition.taken ||= condition.active;
    }
    return true;
  }

  #assemble(line: Line): void {
    const { label, operands } = line;
    const command = line.command.toLowerCase();
    if (label !== undefined) {
      if (command !== 'equ' && this.symbols.has(label)) throw new InputError('this label is already defined');
      this.symbols.set(label, command === 'equ' ? this.#value(operands[0] ?? '') : this.out.address);
    }
    if (command === '' || command === 'equ' || (command === 'include' && /smps2asm/i.test(operands.join()))) return;

    const macro = SONG_MACROS.get(command);
    const takes = macro?.takes ?? VOICE_MACROS.get(command) ?? DIRECTIVES.get(command);
    if (!takes) throw new InputError(`${line.command.slice(0, 40)} is not an SMPS2ASM command that can be read here`);
    checkOperandCount(line, takes);
    const values = operands.map((operand) => this.#value(operand));
    if (macro) macro.emit(this.out, values);
    else if (VOICE_MACROS.has(command)) this.#voices.take(line, values);
    else this.#direct(command, line, values);
  }

  #direct(command: string, line: Line, values: readonly number[]): void {
    const { out } = this;
    if (command === 'smpsheaderstartsong') this.#voices.isFirstRelease = !values[1];
    else if (command === 'even') out.byte(...(out.address % 2 === 1 ? [0] : []));
    else if (command.endsWith('w')) for (const value of values) out.word(value, command === 'dw' ? 'little' : 'big');
    else
      for (const [operand, value] of values.entries())
        out.tracedByte(value, [{ line, operand, value, shift: 0, mask: 0xff }]);
  }
}

const DIRECTIVES: ReadonlyMap<string, readonly [number, number]> = new Map<string, readonly [number, number]>([
  ['smpsheaderstartsong', [1, 2]],
  ['even', [0, 0]],
  ...['dc.b', 'db', 'dc.w', 'dw'].map((name) => [name, [1, Infinity]] as const),
]);

function checkOperandCount({ command, operands }: Line, [fewest, most]: readonly [number, number]): void {
  if (operands.length >= fewest && operands.length <= most) return;
  const range = most === Infinity ? `${fewest} or more` : [...new Set([fewest, most])].join(' to ');
  throw new InputError(`${command} takes ${range} ${range === '1' ? 'value' : 'values'}, not ${operands.length}`);
}

/** Effects often borrow from each other, so this many more files may be drawn in. */
const MAX_BORROWED_FILES = 4;

/** `findLabel` gives the lines of another file that defines a label, and those are assembled behind the song. */
export function assemble(
  own: readonly Line[],
  target: Target,
  findLabel: (label: string) => readonly Line[] | undefined = () => undefined,
): Emitter {
  let lines = own;
  let survey = new Pass(target).run(lines);
  for (let files = 0; files < MAX_BORROWED_FILES; files++) {
    const missing = [...survey.wanted].find((name) => !survey.symbols.has(name));
    const more = missing === undefined ? undefined : findLabel(missing);
    if (!more) break;
    lines = [...lines, ...more];
    survey = new Pass(target).run(lines);
  }
  return new Pass(target, survey).run(lines).out;
}
