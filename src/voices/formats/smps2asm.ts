import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { encodeText, oneLine } from '../../files/text.ts';
import { isCarrier } from '../registers.ts';
import type { FmVoice } from '../voice.ts';
import { checkVoiceCount, type PatchCodec } from './codec.ts';
import { buildVoice, type Field, readOperator } from './fields.ts';
import { eachLine, notANumber } from './lines.ts';
import { encodeSmpsVoice, TAKES_VOLUME } from './smps.ts';

/** Each `smpsVc` macro lists its field for OP4, OP3, OP2, OP1, in every game. The last one emits the voice. */
const OPERATOR_MACROS: Readonly<Record<string, Field>> = {
  Detune: 'dt',
  CoarseFreq: 'mul',
  RateScale: 'rs',
  AttackRate: 'ar',
  AmpMod: 'am',
  DecayRate1: 'd1r',
  DecayRate2: 'd2r',
  DecayLevel: 'sl',
  ReleaseRate: 'rr',
  TotalLevel: 'tl',
};
const MACROS: readonly string[] = ['Algorithm', 'Feedback', ...Object.keys(OPERATOR_MACROS)];
const MACRO_BY_LOWER_CASE = new Map(MACROS.map((macro) => [`smpsvc${macro.toLowerCase()}`, macro]));
/** Unless a song's header asks for the newer macros, `AmpMod` is the top three bits of its register. */
const OLD_AM_SHIFT = 2;
/** How we name a voice. The quotes keep a last `\` or `&` from joining the next line to the comment. */
const NAME_COMMENT = /^;\s*Name: "(.*)"$/i;

function numberOf(operand: string): number {
  const [, hexDigits, binaryDigits, decimalDigits] =
    /^(?:(?:\$|0x)([\da-f]{1,8})|%([01]{1,8})|(\d{1,9}))$/i.exec(operand.trim()) ?? [];
  if (hexDigits) return Number.parseInt(hexDigits, 16);
  if (binaryDigits) return Number.parseInt(binaryDigits, 2);
  if (decimalDigits) return Number(decimalDigits);
  throw notANumber(operand.trim());
}

/** Follows the voice macros of a source file and skips the rest. Like the macros, it keeps each value until it is set again. */
class VoiceAssembler {
  readonly voices: FmVoice[] = [];
  readonly #values = new Map<string, number[]>();
  /** For each open `if`, whether its present branch is skipped. */
  readonly #skipping: boolean[] = [];
  #amShift = OLD_AM_SHIFT;
  #name = '';
  unfinished = false;

  readLine(line: string): void {
    this.#name = NAME_COMMENT.exec(line)?.[1] ?? this.#name;
    const [, word = '', operands = ''] = /^(?:[\w.]+:\s*)?(\w+)\s*([^;]*)/.exec(line) ?? [];
    const keyword = word.toLowerCase();
    const skipping = this.#skipping.at(-1) ?? false;
    const macro = MACRO_BY_LOWER_CASE.get(keyword);
    // The disassemblies' only switch mends the original data, and is off.
    if (keyword === 'if') this.#skipping.push(skipping || /^(Fix\w+|0)$/i.test(operands.trim()));
    else if (keyword === 'else') this.#skipping.push(!this.#skipping.pop() || (this.#skipping.at(-1) ?? false));
    else if (keyword === 'endif' || keyword === 'endc') this.#skipping.pop();
    else if (skipping) return;
    else if (keyword === 'smpsheaderstartsong') this.#amShift = /,\s*\$?0*1\b/.test(operands) ? 0 : OLD_AM_SHIFT;
    else if (macro) this.#readMacro(macro, operands.split(',', 5));
  }

  #readMacro(macro: string, operands: readonly string[]): void {
    const count = macro in OPERATOR_MACROS ? 4 : 1;
    if (operands.length !== count)
      throw new InputError(`smpsVc${macro} takes ${count === 1 ? 'one value' : 'four values'}`);
    this.#values.set(macro, operands.map(numberOf).reverse());
    this.unfinished = macro !== 'TotalLevel';
    if (this.unfinished) return;
    checkVoiceCount(this.voices.push(this.#voice()));
    this.#name = '';
  }

  #voice(): FmVoice {
    const [[algorithm], [feedback], ...rows] = MACROS.map((macro) => {
      const values = this.#values.get(macro);
      if (!values) throw new InputError(`the voice has no smpsVc${macro} line`);
      return macro === 'AmpMod' ? values.map((value) => value >> this.#amShift) : values;
    });
    return buildVoice({ name: this.#name, algorithm, feedback }, 'diagram', (place) =>
      readOperator(Object.values(OPERATOR_MACROS), (row) => rows[row][place]),
    );
  }
}

/** The voices of SMPS2ASM source: a whole song, or just the macros of a voice. */
export function parseSmps2asm(text: string): FmVoice[] {
  const assembler = new VoiceAssembler();
  eachLine(text, (line) => assembler.readLine(line));
  if (assembler.unfinished) throw new InputError('the last voice ends before its smpsVcTotalLevel line');
  return assembler.voices;
}

function operandList(values: Iterable<number>): string {
  return Array.from(values, (value) => hex(value)).join(', ');
}

function macroLine(macro: string, values: readonly number[]): string {
  return `\t${`smpsVc${macro}`.padEnd(20)}${operandList(values)}`;
}

/** The bytes in a comment, as the disassemblies have them. */
function listingOf(voice: FmVoice): string[] {
  const bytes = encodeSmpsVoice(voice, 'diagram');
  const groups = [1, 5, 9, 13, 17, 21].map((start) => operandList(bytes.subarray(start, start + 4)));
  return [hex(bytes[0]), groups.slice(0, 3).join(', \t'), groups.slice(3).join(', \t')].map((row) => `;\t${row}`);
}

/** One voice, laid out as in the Sonic disassemblies. Carriers are marked, which the older macros allow and the newer need. */
export function printSmps2asm(voice: FmVoice, index = 0): string {
  const operators = voice.operators.map((operator, place) => ({
    ...operator,
    am: operator.am << OLD_AM_SHIFT,
    tl: operator.tl | (isCarrier(voice.algorithm, place) ? TAKES_VOLUME : 0),
  }));
  const lines = [
    `;\tVoice ${hex(index)}`,
    ...(voice.name ? [`;\tName: "${oneLine(voice.name)}"`] : []),
    ...(operators.some(({ am }) => am) ? [';\tUnder "smpsHeaderStartSong n, 1", write AmpMod $04 as $01.'] : []),
    ...listingOf(voice),
    macroLine('Algorithm', [voice.algorithm]),
    macroLine('Feedback', [voice.feedback]),
    macroLine('UnusedBits', [0]),
    ...Object.entries(OPERATOR_MACROS).map(([macro, field]) =>
      macroLine(macro, operators.map((operator) => operator[field]).reverse()),
    ),
  ];
  return `${lines.join('\n')}\n`;
}

export function hasVoiceMacros(text: string): boolean {
  return /smpsVcAlgorithm/i.test(text);
}

export const smps2asm: PatchCodec = {
  id: 'smps2asm',
  name: 'SMPS2ASM voice',
  extensions: [],
  // With a song header the file is a song first, and a source of voices only if no song format takes it.
  recognises: ({ text }) => hasVoiceMacros(text) && !/smpsHeaderChan/i.test(text),
  resembles: ({ text }) => hasVoiceMacros(text),
  read: ({ text }) => ({ voices: parseSmps2asm(text) }),
  writer: {
    extension: 'asm',
    kinds: ['fm'],
    capacity: 256,
    lacks: ['ssg', 'ams', 'fms', 'lfo', 'transpose'],
    fitName: oneLine,
    write: (voices) => encodeText(voices.map(printSmps2asm).join('\n')),
  },
};
