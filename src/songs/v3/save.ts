import { InputError } from '../../files/input-error.ts';
import { editSmpsVoice, SMPS_VOICE_SIZE } from '../../voices/formats/smps.ts';
import type { VoiceEdits } from '../format.ts';
import type { Song } from '../song.ts';
import type { Layout } from './bank/layout.ts';
import { TIMBRE_ORDER } from './bank/resources.ts';
import { TABLE_SIZE, type V3Program } from './program.ts';
import { envelopeTable } from './tables.ts';

/** A copy of `file` in which only the edited timbres, and the tables of edited envelopes, differ. */
export function saveBank(file: Uint8Array, { sections }: Layout, song: Song, edits: VoiceEdits): Uint8Array {
  const saved = file.slice();
  const { timbres, envelopes } = (song.program as V3Program).bank.voices;
  for (const [index, voice] of edits) {
    const number = (voice.kind === 'fm' ? timbres : envelopes).indexOf(index);
    if (number < 0 || song.voices[index].standIn) {
      throw new InputError(`the bank has no place for the edited voice ${song.voices[index]?.label ?? index}`);
    }
    if (voice.kind === 'psg') {
      saved.set(envelopeTable(voice), sections.envelopes.origin + number * TABLE_SIZE);
    } else {
      const at = sections.timbres.origin + number * SMPS_VOICE_SIZE;
      saved.set(editSmpsVoice(file.subarray(at, at + SMPS_VOICE_SIZE), voice, TIMBRE_ORDER), at);
    }
  }
  return saved;
}
