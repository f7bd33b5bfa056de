import { concatBytes } from '../../files/archive.ts';
import { InputError } from '../../files/input-error.ts';
import { checkVoiceCount, MAX_VOICES, type PatchCodec } from './codec.ts';
import { decodeSmpsVoice, encodeSmpsVoice, type OperatorOrder, SMPS_VOICE_SIZE } from './smps.ts';

function recordsOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: bytes.length / SMPS_VOICE_SIZE }, (_, index) =>
    bytes.subarray(index * SMPS_VOICE_SIZE, (index + 1) * SMPS_VOICE_SIZE),
  );
}

/** The unused bits of the attack and second-decay registers are clear, and some operator has an attack. */
function isPlausible(record: Uint8Array): boolean {
  const attacks = record.subarray(5, 9);
  return (
    record.subarray(13, 17).every((byte) => byte < 0x20) &&
    attacks.every((byte) => (byte & 0x20) === 0) &&
    attacks.some((byte) => (byte & 0x1f) > 0)
  );
}

/** A bank has no header, so this is a weak test: ask it only after every song format has declined. */
export function isSmpsBank(bytes: Uint8Array): boolean {
  const count = bytes.length / SMPS_VOICE_SIZE;
  if (!Number.isInteger(count) || count === 0 || count > MAX_VOICES) return false;
  return 3 * recordsOf(bytes).filter(isPlausible).length >= 2 * count;
}

function bankCodec(
  id: string,
  name: string,
  order: OperatorOrder,
  markCarriers: boolean,
  capacity: number,
): PatchCodec {
  return {
    id,
    name,
    extensions: [],
    order,
    read({ bytes }, chosen = order) {
      const [count, rest] = [Math.floor(bytes.length / SMPS_VOICE_SIZE), bytes.length % SMPS_VOICE_SIZE];
      if (count === 0) throw new InputError(`it is shorter than one voice of ${SMPS_VOICE_SIZE} bytes`);
      checkVoiceCount(count);
      return {
        voices: recordsOf(bytes).map((record) => decodeSmpsVoice(record, chosen)),
        warnings:
          rest > 0 ? [`What follows the last whole voice (${rest} of ${SMPS_VOICE_SIZE} bytes) was ignored.`] : [],
      };
    },
    writer: {
      extension: 'bin',
      kinds: ['fm'],
      capacity,
      lacks: ['name', 'ssg', 'ams', 'fms', 'lfo', 'transpose'],
      write: (voices) => concatBytes(voices.map((voice) => encodeSmpsVoice(voice, order, markCarriers))),
    },
  };
}

export const smpsBank: PatchCodec = {
  ...bankCodec('smps-voice', 'SMPS voice', 'diagram', true, 256),
  resembles: ({ bytes }) => isSmpsBank(bytes),
};
export const sonic2Bank = bankCodec('sonic2-voice', 'Sonic 2 voice', 'register', true, 256);
export const v3Bank = bankCodec('v3-voice', 'V3 timbre', 'register', false, 128);
