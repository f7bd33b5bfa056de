import { InputError } from '../../../files/input-error.ts';
import { editSmpsVoice, SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import type { VoiceEdits } from '../../format.ts';
import { type Sequence, voiceTableSize } from './sequence.ts';

export function holdsVoices(sequence: Sequence): boolean {
  return voiceTableSize(sequence) >= SMPS_VOICE_SIZE;
}

/** A copy of the sequence's data with the edits in its voice table. */
export function withEditedVoices(sequence: Sequence, edits: VoiceEdits): Uint8Array {
  const data = new Uint8Array(sequence.data);
  for (const [index, voice] of edits) {
    if (voice.kind !== 'fm') throw new InputError('an SMPS voice table holds only FM voices');
    if (!(index >= 0 && (index + 1) * SMPS_VOICE_SIZE <= voiceTableSize(sequence))) {
      throw new InputError(`the edited voice "${voice.name}" is not stored with the song`);
    }
    const at = (sequence.voicesAt ?? 0) + index * SMPS_VOICE_SIZE;
    data.set(editSmpsVoice(data.subarray(at, at + SMPS_VOICE_SIZE), voice, sequence.rules.operatorOrder), at);
  }
  return data;
}
