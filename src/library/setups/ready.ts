import { DRUM_CHANNEL, MIDDLE_C } from '../../basics/midi.ts';
import { Lane } from '../../chips/bus.ts';
import { PART_COUNT } from '../../engine/instrument/settings.ts';
import { newPart, type Obeys, type Part } from '../../midi/input/part.ts';
import { DEFAULT_VOICE, FACTORY_KIT, FACTORY_VOICES, generalMidiVoice } from '../../voices/factory.ts';
import type { Voice } from '../../voices/voice.ts';
import type { Setup } from './setup.ts';

const KEEPS_VOICE: Obeys = { pedals: true, wheels: true, mix: true, programs: false };
/** A band, by General MIDI program from 0: keys, bass, guitar, strings, brass and so on. */
const BAND = [4, 33, 27, 48, 61, 81, 89, 16, 11, 0, 73, 65, 36, 29, 80, 14];

/** A starting point. It sets the parts and the chips, and leaves mappings, effects and routing as they are. */
export interface ReadySetup {
  readonly name: string;
  readonly does: string;
  /** `voice` is the one being played, which a simple set-up keeps. */
  make(voice: Voice): Pick<Setup, 'parts' | 'selected'> & Partial<Setup>;
}

function factoryVoice(id: string): Voice {
  return FACTORY_VOICES.find((entry) => entry.id === id)?.voice ?? DEFAULT_VOICE;
}

function perChannel(count: number, make: (channel: number) => Part): Part[] {
  return Array.from({ length: count }, (_, channel) => make(channel));
}

/** As on the device, a channel plays one note, its voice is set by controllers alone, and FM sounds an octave up. */
function genMdmPart(channel: number): Part {
  const isFm = channel < Lane.Psg;
  const psg = factoryVoice(channel < Lane.Noise ? 'psg-square' : 'psg-snare');
  return newPart(channel, isFm ? DEFAULT_VOICE : psg, {
    channel,
    transpose: isFm ? 12 : 0,
    obeys: KEEPS_VOICE,
    settings: { keyMode: 'mono' },
  });
}

export const READY_SETUPS: readonly ReadySetup[] = [
  {
    name: 'Single',
    does: 'one voice on every key',
    make: (voice) => ({ parts: [newPart(0, voice)], selected: 0 }),
  },
  {
    name: 'Split',
    does: 'a bass below middle C',
    make: (voice) => ({
      parts: [
        newPart(0, voice, { lowKey: MIDDLE_C }),
        newPart(1, factoryVoice('finger-bass'), {
          highKey: MIDDLE_C - 1,
          transpose: -12,
          obeys: { ...KEEPS_VOICE, pedals: false },
        }),
      ],
      selected: 0,
    }),
  },
  {
    name: 'Layer',
    does: 'a pad under every note',
    make: (voice) => ({
      parts: [newPart(0, voice), newPart(1, factoryVoice('warm-pad'), { obeys: KEEPS_VOICE, settings: { level: 96 } })],
      selected: 0,
    }),
  },
  {
    name: 'Multitimbral',
    does: '16 channels for a DAW, drums on 10',
    make: () => ({
      parts: perChannel(PART_COUNT, (channel) =>
        newPart(channel, channel === DRUM_CHANNEL ? FACTORY_KIT : generalMidiVoice(BAND[channel]), { channel }),
      ),
      selected: 0,
    }),
  },
  {
    name: 'GenMDM',
    does: 'its ten channels and its controllers',
    make: () => ({ parts: perChannel(Lane.Noise + 1, genMdmPart), selected: 0, mode: 'console', genMdm: true }),
  },
];

export function readySetup({ name, make }: ReadySetup, from: Setup, voice: Voice): Setup {
  return { ...from, name, mode: 'extended', genMdm: false, ...make(voice) };
}

export function firstSetup(voice: Voice): Setup {
  const blank = { tuning: 0, mappings: [], effects: null, routing: null };
  return { ...blank, name: 'Single', mode: 'extended', genMdm: false, ...READY_SETUPS[0].make(voice) };
}
