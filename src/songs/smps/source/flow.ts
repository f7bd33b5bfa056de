import { InputError } from '../../../files/input-error.ts';
import { mebibytes } from '../../../files/limits.ts';
import { oneLine } from '../../../files/text.ts';
import { type Line, MAX_SOURCE_BYTES, placeOfLine } from './lines.ts';
import type { OtherFiles } from './other-files.ts';

const MAX_INCLUDE_DEPTH = 8;
/** The file of SMPS2ASM's own macros, which are built in here. */
const MACRO_FILE = /smps2asm/i;

/** What is done with the lines that the flow comes to. */
export interface LineReader {
  /** The value of an expression, from what is defined above it. */
  valueSoFar(expression: string): number;
  defineLabel(line: Line): void;
  assemble(line: Line): void;
}

/** An `if` or `rept` that has not yet ended. */
interface Block {
  readonly opening: Line;
  readonly index: number;
  /** Whether its lines are now assembled. */
  active: boolean;
  /** How many more times that may begin: the passes of a `rept`, or 1 for an `if` that has taken no branch yet. */
  turns: number;
}

/** Decides which lines are assembled, and how often: it obeys `if`, `rept` and `include`, and gives faults their line. */
export class Flow {
  readonly #reader: LineReader;
  readonly #others: OtherFiles;
  #sizeLeft = MAX_SOURCE_BYTES;
  #line: Line | undefined;

  constructor(reader: LineReader, others: OtherFiles) {
    this.#reader = reader;
    this.#others = others;
  }

  run(lines: readonly Line[]): void {
    try {
      this.#runFile(lines, 0);
    } catch (error) {
      if (!(error instanceof InputError && this.#line)) throw error;
      throw new InputError(`${placeOfLine(this.#line)}: ${oneLine(error.message)}`);
    }
  }

  #runFile(lines: readonly Line[], depth: number): void {
    const blocks: Block[] = [];
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      const active = blocks.at(-1)?.active ?? true;
      this.#reach(line);
      if (active) this.#reader.defineLabel(line);
      switch (line.command) {
        case 'if':
          blocks.push({ opening: line, index, active: false, turns: active ? 1 : 0 });
          this.#branch(innermost(blocks, 'if', line), line);
          break;
        case 'elseif':
        case 'else':
          this.#branch(innermost(blocks, 'if', line), line);
          break;
        case 'endif':
        case 'endc':
          innermost(blocks, 'if', line);
          blocks.pop();
          break;
        case 'rept': {
          const turns = active ? this.#reader.valueSoFar(line.operands.join()) : 0;
          blocks.push({ opening: line, index, active: turns > 0, turns });
          break;
        }
        case 'endr':
        case 'endm': {
          // In a branch that is skipped, this may be the end of a macro.
          if (!active && blocks.at(-1)?.opening.command === 'if') break;
          const repeat = innermost(blocks, 'rept', line);
          if (--repeat.turns > 0) index = repeat.index;
          else blocks.pop();
          break;
        }
        case 'include':
          if (active) this.#include(line, depth + 1);
          break;
        default:
          if (active) this.#reader.assemble(line);
      }
    }
    const unended = blocks.at(-1)?.opening;
    if (!unended) return;
    this.#line = unended;
    throw new InputError(`this "${unended.command}" has no "${unended.command === 'if' ? 'endif' : 'endr'}"`);
  }

  #reach(line: Line): void {
    this.#line = line;
    this.#sizeLeft -= line.size;
    if (this.#sizeLeft < 0)
      throw new InputError(`written out in full, the source passes the limit of ${mebibytes(MAX_SOURCE_BYTES)}`);
  }

  #branch(condition: Block, { command, operands }: Line): void {
    condition.active = condition.turns > 0 && (command === 'else' || this.#reader.valueSoFar(operands.join()) !== 0);
    if (condition.active) condition.turns = 0;
  }

  #include(line: Line, depth: number): void {
    const path = line.operands.join().replace(/^(["'])(.*)\1$/, '$2');
    if (MACRO_FILE.test(path)) return;
    if (depth > MAX_INCLUDE_DEPTH) throw new InputError(`files include each other more than ${MAX_INCLUDE_DEPTH} deep`);
    this.#runFile(this.#others.included(path, line), depth);
  }
}

/** The block that this line carries on or ends. */
function innermost(blocks: readonly Block[], opening: 'if' | 'rept', { command }: Line): Block {
  const block = blocks.at(-1);
  if (block?.opening.command !== opening) throw new InputError(`this "${command}" has no "${opening}"`);
  return block;
}
