import { InputError } from '../../../files/input-error.ts';
import { editSmpsVoice, SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import type { VoiceEdits } from '../../format.ts';
import type { SmpsProgram } from '../program.ts';

/** The bytes of the edited FM voices, by their address in a table that starts at `table`. PSG envelopes are not the song's. */
export function voiceChanges(program: SmpsProgram, edits: VoiceEdits, table: number): Map<number, number> {
  const indexes = new Map([...program.voiceSlots].map(([index, slot]) => [slot, index]));
  const changes = new Map<number, number>();
  for (const [slot, voice] of edits) {
    const index = indexes.get(slot);
    if (voice.kind !== 'fm') continue;
    if (index === undefined || index > 0xff || slot >= program.listedVoices) {
      throw new InputError("an edited voice is not in the song's own table");
    }
    const original = program.voices.subarray(slot * SMPS_VOICE_SIZE, (slot + 1) * SMPS_VOICE_SIZE);
    for (const [offset, byte] of editSmpsVoice(original, voice, program.rules.operatorOrder).entries()) {
      changes.set(table + index * SMPS_VOICE_SIZE + offset, byte);
    }
  }
  return changes;
}
