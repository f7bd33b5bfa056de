import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import type { OpenOptions } from '../format.ts';
import type { Choice, SongKind } from '../song.ts';
import { type Variant, variantWithId } from './variants/variants.ts';

/** What the user has settled. The rest is worked out. */
export interface Answers {
  readonly variant?: Variant;
  readonly kind?: SongKind;
  readonly base?: number;
}

function parseBase(text: string): number {
  const digits = /^(?:\$|0x)?([\da-f]{1,4})h?$/i.exec(text.trim())?.[1];
  if (digits === undefined) throw new InputError(`the load address "${text}" is not a hex number up to $FFFF`);
  return Number.parseInt(digits, 16);
}

/** An answer to one of the song's choices overrules the option that it was first opened with. */
export function answersIn({ choices = {}, format, sfx, base }: OpenOptions): Answers {
  const kind = choices.kind ?? (sfx ? 'effect' : undefined);
  return {
    variant: variantWithId(choices.variant ?? format),
    kind: kind === 'music' || kind === 'effect' ? kind : undefined,
    base: choices.base ? parseBase(choices.base) : base,
  };
}

export function variantChoice(chosen: Variant, variants: readonly Variant[]): Choice {
  const options = variants.map(({ id, game }) => ({ value: id, label: game }));
  return { id: 'variant', label: 'Driver', value: chosen.id, options };
}

export function kindChoice(kind: SongKind): Choice {
  const options = [
    { value: 'music', label: 'Music' },
    { value: 'effect', label: 'Sound effect' },
  ];
  return { id: 'kind', label: 'Kind', value: kind, options };
}

export function baseChoice(base: number): Choice {
  return { id: 'base', label: 'Load address', value: hex(base, 4) };
}
