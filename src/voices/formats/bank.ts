import { MIDDLE_C } from '../../basics/midi.ts';
import { LFO_ENABLE } from '../../chips/fm/registers.ts';
import type { FmVoice } from '../voice.ts';

/** A bank's copy of register $22. */
export function readLfoByte(byte: number): number | null {
  return byte & LFO_ENABLE ? byte & 7 : null;
}

/** A bank has one LFO rate: the one that most of its voices want. */
export function sharedLfo(voices: readonly FmVoice[]): number | null {
  const votes = Array.from({ length: 8 }, (_, rate) => voices.filter(({ lfo }) => lfo === rate).length);
  const most = Math.max(...votes);
  return most > 0 ? votes.indexOf(most) : null;
}

export function lfoByte(voices: readonly FmVoice[]): number {
  const rate = sharedLfo(voices);
  return rate === null ? 0 : LFO_ENABLE | rate;
}

/** A bank's drum always sounds at one key. Transposed by this, it sounds as meant at middle C. */
export function drumTranspose(key: number): number {
  return key === 0 ? 0 : (key & 0x7f) - MIDDLE_C;
}
