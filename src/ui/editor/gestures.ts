import type { Field } from '../../library/editing/fields.ts';
import { sameData } from '../../library/same-data.ts';
import type { FmVoice, Voice } from '../../voices/voice.ts';
import { editor } from '../state/voices/editor.ts';

/** What the editor shows: the saved voice while it is being compared. */
export function shownVoice(): Voice {
  return editor.comparing.get() ? editor.saved.get() : editor.voice.get();
}

/**
 * Changes the editor's voice, if it is of this kind. A `drag` goes on until `editor.endGesture`, which the view calls
 * for every `mb-change`. It starts from the editor's voice, not a drawn one, as a MIDI knob may have moved since.
 */
export function change<Kind extends Voice['kind']>(
  kind: Kind,
  how: 'step' | 'drag',
  make: (voice: Extract<Voice, { kind: Kind }>) => Voice,
): void {
  const voice = editor.voice.get();
  if (voice.kind !== kind) return;
  const next = make(voice as Extract<Voice, { kind: Kind }>);
  if (!sameData(next, voice)) editor.edit(next, how === 'drag' ? { kind: 'drag' } : undefined);
}

export function setField(field: Field, value: number, how: 'step' | 'drag'): void {
  change('fm', how, (voice: FmVoice) => field.set(voice, value));
}
