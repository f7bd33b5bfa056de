import { signal } from '@lit-labs/signals';
import { DEFAULT_EFFECTS, type EffectSettings } from '../../audio/effect-settings.ts';
import { learnables } from './learnable.ts';

export const effects = signal<EffectSettings>(DEFAULT_EFFECTS);

export interface EffectField {
  readonly key: keyof EffectSettings;
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly unit: string;
}

export const EFFECT_FIELDS: readonly EffectField[] = [
  { key: 'chorus', label: 'Chorus', min: 0, max: 100, step: 1, unit: '%' },
  { key: 'delay', label: 'Delay', min: 0, max: 100, step: 1, unit: '%' },
  { key: 'delayMilliseconds', label: 'Delay time', min: 20, max: 1000, step: 5, unit: 'ms' },
  { key: 'delayFeedback', label: 'Delay feedback', min: 0, max: 90, step: 1, unit: '%' },
  { key: 'reverb', label: 'Reverb', min: 0, max: 100, step: 1, unit: '%' },
  { key: 'reverbSeconds', label: 'Reverb time', min: 0.5, max: 10, step: 0.5, unit: 's' },
];

export function setEffect(key: keyof EffectSettings, value: number): void {
  effects.set({ ...effects.get(), [key]: value });
}

for (const { key, label, min, max, step } of EFFECT_FIELDS) {
  learnables.set(`effects.${key}`, {
    label,
    min: min / step,
    max: max / step,
    get: () => Math.round(effects.get()[key] / step),
    set: (steps) => setEffect(key, steps * step),
  });
}
