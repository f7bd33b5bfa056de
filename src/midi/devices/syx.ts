import type { FmVoice } from '../../voices/voice.ts';
import { dx7Losses, dx7Voice } from './dx7.ts';
import { tx81zLosses, tx81zVoice } from './tx81z.ts';
import { volcaVoice } from './volca-fm.ts';

/** A synth's own file for one voice: the SysEx that loads it on MIDI channel 1. */
export interface SyxFormat {
  readonly id: string;
  readonly name: string;
  write(voice: FmVoice): Uint8Array;
  /** What this voice loses, each as a phrase such as `SSG-EG`. */
  losses(voice: FmVoice): string[];
}

export const SYX_FORMATS: readonly SyxFormat[] = [
  { id: 'dx7', name: 'DX7 / Dexed', write: (voice) => Uint8Array.from(dx7Voice(voice)), losses: dx7Losses },
  { id: 'volca-fm', name: 'Volca FM', write: (voice) => Uint8Array.from(volcaVoice(voice)), losses: dx7Losses },
  { id: 'tx81z', name: 'TX81Z', write: (voice) => Uint8Array.from(tx81zVoice(voice).flat()), losses: tx81zLosses },
];
