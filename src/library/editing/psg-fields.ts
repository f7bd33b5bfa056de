import type { PsgStep, PsgVoice } from '../../voices/voice.ts';
import type { Field } from './fields.ts';
import { PSG_SILENT, withLength, withStroke } from './psg-steps.ts';

/** The noise control's bit for white noise, and its field for the rate. */
const WHITE = 4;
const RATE = 3;
/** By waveform: square, noise, buzz. */
const NOISE_KINDS = [null, WHITE, 0];
/** A knob's range, about four seconds. Longer envelopes from files keep their length. */
const USUAL_STEPS = 256;
const USUAL_SHIFT = 48;

export type PsgKey = 'wave' | 'rate' | 'length' | 'loop' | keyof PsgStep;

/** The numbers of a PSG voice, with the ranges that suit this one. `attenuation` and `shift` are those of one step. */
export function psgFields({ steps }: PsgVoice, step: number): Readonly<Record<PsgKey, Field<PsgVoice>>> {
  const plain = { min: 0, inverted: false };
  const ofStep = (key: keyof PsgStep): Pick<Field<PsgVoice>, 'get' | 'set'> => ({
    get: (voice) => voice.steps[step][key],
    set: (voice, value) => withStroke(voice, key, { step, value }, { step, value }),
  });
  const reach = Math.max(USUAL_SHIFT, Math.abs(steps[step].shift));
  return {
    wave: {
      ...plain,
      id: 'psg.wave',
      label: 'Waveform',
      max: NOISE_KINDS.length - 1,
      get: ({ noise }) => NOISE_KINDS.indexOf(noise === null ? null : noise & WHITE),
      set: (voice, wave) => {
        const kind = NOISE_KINDS[wave];
        return { ...voice, noise: kind === null ? null : kind | ((voice.noise ?? RATE) & RATE) };
      },
    },
    rate: {
      ...plain,
      id: 'psg.noisePitch',
      label: 'Noise pitch',
      max: RATE,
      get: ({ noise }) => (noise ?? RATE) & RATE,
      set: (voice, rate) => (voice.noise === null ? voice : { ...voice, noise: (voice.noise & WHITE) | rate }),
    },
    length: {
      ...plain,
      id: 'psg.length',
      label: 'Length in steps',
      min: 1,
      max: Math.max(USUAL_STEPS, steps.length),
      get: (voice) => voice.steps.length,
      set: withLength,
    },
    // People count steps from 1, which leaves 0 for no loop.
    loop: {
      ...plain,
      id: 'psg.loop',
      label: 'Loop from step',
      max: steps.length,
      get: ({ loop }) => (loop ?? -1) + 1,
      set: (voice, from) => ({ ...voice, loop: from === 0 ? null : from - 1 }),
    },
    attenuation: {
      ...plain,
      ...ofStep('attenuation'),
      id: 'psg.step.volume',
      label: 'Volume of the step',
      max: PSG_SILENT,
      inverted: true,
    },
    shift: { ...plain, ...ofStep('shift'), id: 'psg.step.pitch', label: 'Pitch of the step', min: -reach, max: reach },
  };
}
