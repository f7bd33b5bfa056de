import type { Drum, KitVoice } from '../../voices/voice.ts';
import type { Field } from './fields.ts';

export const DRUM_CAPTIONS = { attenuation: 'Level', pan: 'Pan', pitch: 'Pitch', group: 'Choke' } as const;
export type DrumKey = keyof typeof DRUM_CAPTIONS;

const USUAL_GROUPS = 16;

export function withDrum(kit: KitVoice, key: number, change: Partial<Drum>): KitVoice {
  return { ...kit, drums: kit.drums.map((drum) => (drum.key === key ? { ...drum, ...change } : drum)) };
}

/** One number of the drum that lies on this drum's key. */
export function drumField(drum: Drum, name: DrumKey): Field<KitVoice> {
  return {
    id: `drum.${DRUM_CAPTIONS[name].toLowerCase()}`,
    label: `${DRUM_CAPTIONS[name]} of the drum`,
    min: 0,
    max: name === 'group' ? Math.max(USUAL_GROUPS, drum.group) : 127,
    inverted: name === 'attenuation',
    get: ({ drums }) => (drums.find(({ key }) => key === drum.key) ?? drum)[name],
    set: (kit, value) => withDrum(kit, drum.key, { [name]: value }),
  };
}
