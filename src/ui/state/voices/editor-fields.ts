// Offers the editor's controls to MIDI learn, and holds which step or drum they act on.
import { computed, signal } from '@lit-labs/signals';
import { BLANK_PSG } from '../../../library/editing/blank.ts';
import { DRUM_CAPTIONS, type DrumKey, drumField } from '../../../library/editing/drum-fields.ts';
import { type Field, FM_FIELDS } from '../../../library/editing/fields.ts';
import { OPERATORS } from '../../../library/editing/operators.ts';
import { type PsgKey, psgFields } from '../../../library/editing/psg-fields.ts';
import { FACTORY_KIT } from '../../../voices/factory.ts';
import type { Drum, KitVoice, PsgVoice, Voice } from '../../../voices/voice.ts';
import { addTrigger, learnables } from '../learnable.ts';
import { editor } from './editor.ts';

const KICK = 36;

/** The step of a PSG envelope, from 0, and the key of a kit, that the editor's controls act on. */
export const chosenStep = signal(0);
export const chosenDrumKey = signal(KICK);

export function stepIn({ steps }: PsgVoice): number {
  return Math.min(chosenStep.get(), steps.length - 1);
}

export function drumIn({ drums }: KitVoice): Drum | undefined {
  return drums.find(({ key }) => key === chosenDrumKey.get()) ?? drums.at(0);
}

function editorVoice<Kind extends Voice>(kind: Kind['kind']): Kind | undefined {
  const voice = editor.voice.get();
  return voice.kind === kind ? (voice as Kind) : undefined;
}

/** Its knob does nothing while the editor has a voice of another kind. Its range may depend on the voice. */
function offer<Kind extends Voice>(kind: Kind['kind'], field: () => Field<Kind>): void {
  const { id, label, inverted } = field();
  // A knob turns the way of the control on screen, so up is louder although it lowers an attenuation.
  const mirror = (value: number): number => (inverted ? field().min + field().max - value : value);
  learnables.set(id, {
    label,
    get min(): number {
      return field().min;
    },
    get max(): number {
      return field().max;
    },
    get: () => {
      const voice = editorVoice<Kind>(kind);
      return voice ? mirror(field().get(voice)) : field().min;
    },
    set: (value) => {
      const voice = editorVoice<Kind>(kind);
      if (!voice || field().get(voice) === mirror(value)) return;
      editor.edit(field().set(voice, mirror(value)), { kind: 'sweep', knob: id, milliseconds: performance.now() });
    },
  });
}

const psgVoice = (): PsgVoice => editorVoice<PsgVoice>('psg') ?? BLANK_PSG;
const psg = computed(() => psgFields(psgVoice(), stepIn(psgVoice())));
const drum = computed(() => drumIn(editorVoice<KitVoice>('kit') ?? FACTORY_KIT) ?? FACTORY_KIT.drums[0]);

for (const field of FM_FIELDS) offer('fm', () => field);
for (const name of Object.keys(psg.get()) as PsgKey[]) offer('psg', () => psg.get()[name]);
for (const name of Object.keys(DRUM_CAPTIONS) as DrumKey[]) offer('kit', () => drumField(drum.get(), name));
learnables.set('psg.step', {
  label: 'Step',
  min: 1,
  get max(): number {
    return psgVoice().steps.length;
  },
  get: () => stepIn(psgVoice()) + 1,
  set: (step) => chosenStep.set(step - 1),
});
for (const operator of OPERATORS) {
  const number = operator + 1;
  addTrigger(`fm.op${number}.muted`, `Mute operator ${number}`, () => editor.toggleOperator('muted', operator));
  addTrigger(`fm.op${number}.soloed`, `Solo operator ${number}`, () => editor.toggleOperator('soloed', operator));
}
