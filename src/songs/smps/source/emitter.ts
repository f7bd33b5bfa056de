import { bigEndian, littleEndian } from '../../../basics/integers.ts';
import { hex } from '../../../files/hex.ts';
import { InputError } from '../../../files/input-error.ts';
import type { SongKind } from '../../song.ts';
import { usesAddresses } from '../program.ts';
import { BANK_START } from '../sequence/sequence.ts';
import type { Variant } from '../variants/variants.ts';
import type { Line } from './lines.ts';

/** A Z80 bank, and the reach of a 68k jump. */
const MAX_SIZE = 0x8000;

/** An operand of the source, and the bits of a byte that it gives. */
export interface Field {
  readonly line: Line;
  readonly operand: number;
  readonly value: number;
  readonly shift: number;
  readonly mask: number;
}

/** Collects the bytes of a song for one driver. */
export class Emitter {
  readonly variant: Variant;
  /** The address of the first byte. */
  readonly base: number;
  readonly bytes: number[] = [];
  /** By offset, where in the source the bytes come from that could be those of a voice. */
  readonly fields = new Map<number, readonly Field[]>();
  /** The offset of each header. The last is the one being assembled. */
  readonly headers: number[] = [];
  /** That of the first header. */
  kind: SongKind | undefined;
  /** Off while labels are still unknown, and values that depend on them meaningless. */
  readonly #checks: boolean;

  constructor(variant: Variant, checks: boolean) {
    this.variant = variant;
    this.base = usesAddresses(variant.rules) ? BANK_START : 0;
    this.#checks = checks;
  }

  get address(): number {
    return this.base + this.bytes.length;
  }

  byte(...values: number[]): void {
    for (const value of values) {
      this.#checkRange(value, -0x80, 0xff, 'a byte');
      if (this.bytes.push(value & 0xff) > MAX_SIZE)
        throw new InputError(`the song grows beyond ${MAX_SIZE / 1024} KiB`);
    }
  }

  tracedByte(value: number, fields: readonly Field[]): void {
    this.fields.set(this.bytes.length, fields);
    this.byte(value);
  }

  word(value: number, order: 'big' | 'little'): void {
    this.#checkRange(value, -0x8000, 0xffff, 'a word');
    this.byte(...(order === 'big' ? bigEndian(value, 2) : littleEndian(value, 2)));
  }

  headerPointer(address: number): void {
    if (usesAddresses(this.variant.rules)) this.word(address, 'little');
    else this.word(address - (this.headers.at(-1) ?? 0), 'big');
  }

  jumpPointer(address: number): void {
    const { jumpBias } = this.variant.rules;
    if (jumpBias === null) this.word(address, 'little');
    else this.word(address - this.address - jumpBias, 'big');
  }

  #checkRange(value: number, min: number, max: number, what: string): void {
    if (!this.#checks || (value >= min && value <= max)) return;
    if (!Number.isFinite(value)) throw new InputError('a value is divided by zero, or has too many digits');
    throw new InputError(`${value < 0 ? `-${hex(-value)}` : hex(value)} does not fit in ${what}`);
  }
}
