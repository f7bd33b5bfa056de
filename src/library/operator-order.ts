import type { PatchVoice } from '../voices/formats/codec.ts';
import type { OperatorOrder } from '../voices/formats/smps.ts';
import type { Entry } from './entry.ts';
import type { Change } from './library.ts';

export function otherOrder(order: OperatorOrder): OperatorOrder {
  return order === 'diagram' ? 'register' : 'diagram';
}

function swapped(voice: PatchVoice): PatchVoice {
  if (voice.kind !== 'fm') return voice;
  const [first, second, third, fourth] = voice.operators;
  return { ...voice, operators: [first, third, second, fourth] };
}

/** Makes an entry what it would be had its bytes been read in the other order. */
export function inOtherOrder({ voice, draft, source }: Entry): Change {
  const assumedOrder = otherOrder(source.assumedOrder ?? 'diagram');
  return { voice: swapped(voice), draft: draft && swapped(draft), source: { ...source, assumedOrder } };
}
