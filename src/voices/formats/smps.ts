import { InputError } from '../../files/input-error.ts';
import {
  algorithmByte,
  isCarrier,
  OPERATOR_OFFSETS,
  operatorByte,
  REGISTER_ORDER,
  voiceFromRegisters,
} from '../registers.ts';
import type { FmVoice } from '../voice.ts';

/**
 * How four operators lie in a file. `diagram` is OP1, OP2, OP3, OP4, as in most SMPS drivers;
 * `register` is OP1, OP3, OP2, OP4, the chip's rising addresses, as in Sonic 2 and V3.
 */
export type OperatorOrder = 'diagram' | 'register';

export const SMPS_VOICE_SIZE = 25;

/** After $B0 come four bytes for each of these registers. */
const GROUPS: readonly number[] = [0x30, 0x50, 0x60, 0x70, 0x80, 0x40];
const LEVELS = 21;
/** Not part of the level: it tells a Z80 driver to add the track's volume to this operator. */
export const TAKES_VOLUME = 0x80;

/** The place, 0-3, of OP1-OP4 (`operator` 0-3) among four stored ones. */
export function placeOf(operator: number, order: OperatorOrder): number {
  return order === 'diagram' ? operator : REGISTER_ORDER[operator];
}

/** The voice in the first 25 bytes. */
export function decodeSmpsVoice(bytes: Uint8Array, order: OperatorOrder, name = ''): FmVoice {
  if (bytes.length < SMPS_VOICE_SIZE) {
    throw new InputError(`a voice needs ${SMPS_VOICE_SIZE} bytes, but there are only ${bytes.length}`);
  }
  return voiceFromRegisters(name, (register) => {
    if (register === 0xb0) return bytes[0];
    const group = GROUPS.indexOf(register & 0xf0);
    return group < 0 ? 0 : bytes[1 + 4 * group + placeOf(OPERATOR_OFFSETS.indexOf(register & 0x0c), order)];
  });
}

/** 25 bytes, with bit 7 set in the carriers' levels unless `markCarriers` is false. */
export function encodeSmpsVoice(voice: FmVoice, order: OperatorOrder, markCarriers = true): Uint8Array {
  const bytes = new Uint8Array(SMPS_VOICE_SIZE);
  bytes[0] = algorithmByte(voice);
  for (const [index, operator] of voice.operators.entries()) {
    const place = placeOf(index, order);
    for (const [group, register] of GROUPS.entries()) bytes[1 + 4 * group + place] = operatorByte(operator, register);
    if (markCarriers && isCarrier(voice.algorithm, index)) bytes[LEVELS + place] |= TAKES_VOLUME;
  }
  return bytes;
}

/**
 * A copy of the 25 `original` bytes that holds `voice`. Only the bits of changed fields differ, so junk in unused bits
 * survives. A new algorithm moves the volume marks to its carriers, if the original had any.
 */
export function editSmpsVoice(original: Uint8Array, voice: FmVoice, order: OperatorOrder): Uint8Array {
  const old = decodeSmpsVoice(original, order);
  const [before, after] = [encodeSmpsVoice(old, order, false), encodeSmpsVoice(voice, order, false)];
  const edited = after.map((byte, offset) => original[offset] ^ before[offset] ^ byte);
  const marked = edited.subarray(LEVELS).some((level) => level & TAKES_VOLUME);
  if (marked && voice.algorithm !== old.algorithm) edited.set(encodeSmpsVoice(voice, order).subarray(LEVELS), LEVELS);
  return edited;
}
