import { InputError } from '../../files/input-error.ts';
import { algorithmByte, OPERATOR_OFFSETS, OPERATOR_REGISTERS, operatorByte, voiceFromRegisters } from '../registers.ts';
import type { FmVoice } from '../voice.ts';

/** Echo's FM instrument: $B0, then registers $30 to $9C by rising address. Source: sikthehedgehog/Echo doc/eif.txt. */
export const EIF_SIZE = 29;

function offsetOf(register: number): number {
  return register === 0xb0 ? 0 : 1 + ((register - 0x30) >> 2);
}

export function decodeEif(bytes: Uint8Array, name = ''): FmVoice {
  if (bytes.length < EIF_SIZE) {
    throw new InputError(`an EIF instrument needs ${EIF_SIZE} bytes, but there are only ${bytes.length}`);
  }
  return voiceFromRegisters(name, (register) => (register === 0xb4 ? 0 : bytes[offsetOf(register)]));
}

export function encodeEif(voice: FmVoice): Uint8Array {
  const bytes = new Uint8Array(EIF_SIZE);
  bytes[0] = algorithmByte(voice);
  for (const [index, operator] of voice.operators.entries()) {
    for (const group of OPERATOR_REGISTERS)
      bytes[offsetOf(group + OPERATOR_OFFSETS[index])] = operatorByte(operator, group);
  }
  return bytes;
}
