import { algorithmByte, isCarrier, OPERATOR_OFFSETS, operatorByte } from '../../voices/registers.ts';
import type { FmVoice } from '../../voices/voice.ts';

/** A voice is register $B0, then four bytes for each of these. */
export const VOICE_GROUPS: readonly number[] = [0x30, 0x50, 0x60, 0x70, 0x80, 0x40];
export const VOICE_SIZE = 25;
/** Where in a voice its total levels start. */
export const LEVELS_AT = 21;

/** The bits of each group that the chip ignores. */
const SPARE_BITS: readonly number[] = [0x80, 0x20, 0x60, 0xe0, 0x00, 0x80];

/** Which operator, 0-3 for OP1-OP4, the byte in `column` of each group belongs to. */
export function operatorIn(order: readonly number[], column: number): number {
  return OPERATOR_OFFSETS.indexOf(order[column]);
}

/**
 * Writes an edit over the voice at `at`, keeping the bits that the chip ignores, so that only what was edited changes.
 * Bit 7 of a level tells some drivers where the track's volume goes; a new algorithm moves it to the new carriers.
 */
export function overwriteVoice(bytes: Uint8Array, at: number, voice: FmVoice, order: readonly number[]): void {
  const rewired = (bytes[at] & 7) !== voice.algorithm;
  bytes[at] = (bytes[at] & 0xc0) | algorithmByte(voice);
  for (let group = 0; group < VOICE_GROUPS.length; group++) {
    for (let column = 0; column < 4; column++) {
      const operator = operatorIn(order, column);
      const place = at + 1 + group * 4 + column;
      let spare = bytes[place] & SPARE_BITS[group];
      if (rewired && VOICE_GROUPS[group] === 0x40) spare = isCarrier(voice.algorithm, operator) ? 0x80 : 0;
      bytes[place] = spare | operatorByte(voice.operators[operator], VOICE_GROUPS[group]);
    }
  }
}
