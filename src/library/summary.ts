import type { Intake } from './intake.ts';
import { counted, ORDER_NAMES } from './wording.ts';

export interface Summary {
  readonly text: string;
  readonly details: readonly string[];
}

/** What an import did, for the user. `setups` is how many set-ups and set lists it brought. */
export function summarise({ added, copies, updated, failures, warnings }: Intake, setups = 0): Summary {
  const lines = [...failures, ...warnings];
  const nothingRead = added.length + copies.length + updated + setups === 0;
  if (nothingRead && lines.length === 1) return { text: lines[0], details: [] };
  const assumed = added.find(({ source }) => source.assumedOrder)?.source.assumedOrder;
  const sentences = [
    added.length > 0 && `Added ${counted(added.length, 'voice')}.`,
    updated > 0 && `Restored stars, tags or edits of ${counted(updated, 'voice')}.`,
    setups > 0 && `Restored ${setups === 1 ? 'a set-up or set list' : `${setups} set-ups and set lists`}.`,
    copies.length === 1 && `One voice was already in the library, as “${copies[0].voice.name}”.`,
    copies.length > 1 && `${counted(copies.length, 'voice')} were already in the library.`,
    failures.length > 0 && `${counted(failures.length, 'item')} could not be read.`,
    assumed && `Bare SMPS voices do not tell their operator order; ${ORDER_NAMES[assumed]} was assumed.`,
  ];
  return {
    text: sentences.filter(Boolean).join(' ') || 'There was nothing new to add.',
    details: lines,
  };
}
