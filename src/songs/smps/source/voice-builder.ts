import { InputError } from '../../../files/input-error.ts';
import { placeOf, TAKES_VOLUME } from '../../../voices/formats/smps.ts';
import { isCarrier } from '../../../voices/registers.ts';
import type { Emitter, Field } from './emitter.ts';
import type { Line } from './lines.ts';
import type { Arity } from './macros.ts';

/** A macro's name after `smpsVc`, and the shift and mask of its bits. */
type Part = readonly [name: string, shift: number, mask: number];

const FIRST_BYTE: readonly Part[] = [
  ['Algorithm', 0, 7],
  ['Feedback', 3, 7],
  ['UnusedBits', 6, 3],
];

/** The six groups of four bytes. The first release of the macros put the tremolo bit two places too low. */
function groups(isFirstRelease: boolean): readonly (readonly Part[])[] {
  return [
    [
      ['Detune', 4, 15],
      ['CoarseFreq', 0, 15],
    ],
    [
      ['RateScale', 6, 3],
      ['AttackRate', 0, 0x3f],
    ],
    [isFirstRelease ? ['AmpMod', 5, 7] : ['AmpMod', 7, 1], ['DecayRate1', 0, 0x1f]],
    [['DecayRate2', 0, 0xff]],
    [
      ['DecayLevel', 4, 15],
      ['ReleaseRate', 0, 15],
    ],
    [['TotalLevel', 0, 0xff]],
  ];
}

const macroName = (part: string): string => `smpsvc${part.toLowerCase()}`;

/** By name in lower case. */
export const VOICE_MACROS: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ...FIRST_BYTE.map(([name]) => [macroName(name), [1, name === 'UnusedBits' ? 5 : 1]] as const),
  ...groups(false)
    .flat()
    .map(([name]) => [macroName(name), [4, 4]] as const),
]);

/** Remembers the `smpsVc` macros, and emits a voice at each `smpsVcTotalLevel`. */
export class VoiceBuilder {
  /** The song does not name a release of the macros, so they mark the carriers for it. */
  isFirstRelease = true;
  readonly #out: Emitter;
  readonly #given = new Map<string, { line: Line; values: readonly number[] }>();

  constructor(out: Emitter) {
    this.#out = out;
  }

  take(line: Line, values: readonly number[]): void {
    this.#given.set(line.command, { line, values });
    if (line.command === macroName('TotalLevel')) this.#emit();
  }

  #fields(parts: readonly Part[], operand: number): Field[] {
    return parts.flatMap(([name, shift, mask]) => {
      const given = this.#given.get(macroName(name));
      if (!given && name !== 'UnusedBits') throw new InputError(`the voice has no smpsVc${name}`);
      const value = given?.values[operand];
      return given && value !== undefined ? [{ line: given.line, operand, value, shift, mask }] : [];
    });
  }

  #emit(): void {
    const emitByte = (fields: readonly Field[], extra = 0): void =>
      this.#out.tracedByte(
        fields.reduce((byte, { value, shift }) => byte | (value << shift), extra),
        fields,
      );
    const wiring = this.#fields(FIRST_BYTE, 0);
    emitByte(wiring);
    for (const parts of groups(this.isFirstRelease)) {
      for (let column = 0; column < 4; column++) {
        const operator = placeOf(column, this.#out.variant.rules.operatorOrder);
        // Operands run from OP4 down to OP1.
        const fields = this.#fields(parts, 3 - operator);
        if (parts[0][0] === 'AmpMod') fields.push(...this.#fields([['UnusedBits', 5, 3]], 4 - operator));
        const isMarked = parts[0][0] === 'TotalLevel' && this.isFirstRelease && isCarrier(wiring[0].value, operator);
        emitByte(fields, isMarked ? TAKES_VOLUME : 0);
      }
    }
  }
}
