import type { OperatorOrder } from '../voices/formats/smps.ts';
import type { Source } from './entry.ts';

/** `1 voice`, `10,000 voices`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export const ORDER_NAMES: Readonly<Record<OperatorOrder, string>> = {
  diagram: '1-2-3-4 (most SMPS)',
  register: '1-3-2-4 (Sonic 2, V3)',
};

export function describeSource({ kind, label }: Source): string {
  if (kind === 'factory') return `Factory voice · ${label}`;
  if (kind === 'link') return 'From a link';
  if (kind === 'made') return label === '' ? 'Made here' : `Made from ${label}`;
  return `From ${label}`;
}
