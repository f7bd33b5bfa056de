import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { type PsgKey, psgFields } from '../../library/editing/psg-fields.ts';
import { PSG_SILENT, PSG_STEP_SECONDS } from '../../library/editing/psg-steps.ts';
import { decibels, duration, semitones } from '../../library/editing/units.ts';
import type { PsgVoice } from '../../voices/voice.ts';
import { type ChoiceOption, choice, choiceStyles } from '../controls/choice.ts';
import '../controls/control.ts';
import { chosenStep, stepIn } from '../state/voices/editor-fields.ts';
import { View } from '../view.ts';
import { change } from './gestures.ts';
import { stripStyles } from './strip.styles.ts';

function wave(value: number, label: string, path: string): ChoiceOption<number> {
  return { value, label, face: html`<svg viewBox="0 0 48 20" aria-hidden="true"><path d=${path} /></svg>${label}` };
}

const WAVES = [
  wave(0, 'Square', 'M2 18V2h11v16h11V2h11v16h11'),
  wave(1, 'Noise', 'M2 18V2h3v16h2V2h6v16h3V2h2v16h7V2h3v16h2V2h2v16h4V2h6v16h4'),
  wave(2, 'Buzz', 'M2 18h3V2h3v16h15V2h3v16h15V2h3v16h2'),
];
const RATES = ['High', 'Middle', 'Low', 'Follows key'].map((label, value) => ({ value, label }));

const atStep = (step: number): string => duration(step * PSG_STEP_SECONDS);

interface Knob {
  readonly caption: string;
  readonly help?: string;
  readonly tint?: string;
  readonly reset?: number;
  readonly off?: number;
  unit(value: number): string;
}

const KNOBS: Readonly<Record<Exclude<PsgKey, 'wave' | 'rate'>, Knob>> = {
  length: { caption: 'Length', help: 'A step is a sixtieth of a second.', reset: 16, unit: atStep },
  loop: {
    caption: 'Loop',
    help: 'Where a held note goes back to after the last step.',
    tint: '--tint: var(--good)',
    off: 0,
    unit: (step) => (step === 0 ? 'off' : atStep(step - 1)),
  },
  attenuation: { caption: 'Volume', unit: (value) => (value === PSG_SILENT ? 'off' : decibels(2 * value)) },
  shift: { caption: 'Pitch', tint: '--tint: var(--cool)', unit: semitones },
};

/**
 * A PSG voice's waveform, length and loop, and one step's values, which is how the envelope is drawn by keyboard.
 * People count steps from 1.
 */
@customElement('mb-psg-strip')
export class PsgStrip extends View {
  static override styles = [
    View.styles,
    choiceStyles,
    stripStyles,
    css`
      .group {
        flex: 1 1 auto;
      }
      .choice label {
        flex-direction: column;
        gap: 6px;
        min-width: 68px;
        min-height: 60px;
        font-size: 12px;
        white-space: nowrap;
      }
      .choice svg {
        width: var(--dial);
        fill: none;
        stroke: currentColor;
        stroke-width: 1.5;
        stroke-linejoin: round;
      }
      .rates .choice {
        display: grid;
        grid-template-columns: 1fr 1fr;
      }
      .rates label {
        min-width: 84px;
        min-height: 0;
      }
    `,
  ];

  @property({ attribute: false }) voice!: PsgVoice;

  override render(): TemplateResult {
    const group = (caption: string, content: unknown, name = ''): TemplateResult =>
      html`<div class="group panel ${name}"><span class="caption">${caption}</span>${content}</div>`;
    return html`<div class="strip">
      ${group('Waveform', this.#choice('wave', WAVES))} ${group('Noise pitch', this.#choice('rate', RATES), 'rates')}
      ${group('Envelope', html`<div class="knobs">${this.#knob('length')}${this.#knob('loop')}</div>`)}
      ${group('One step', html`<div class="knobs">${this.#stepKnob()}${this.#knob('attenuation')}${this.#knob('shift')}</div>`)}
    </div>`;
  }

  #choice(key: 'wave' | 'rate', options: readonly ChoiceOption<number>[]): TemplateResult {
    const { id, label, get, set } = psgFields(this.voice, 0)[key];
    const disabled = key === 'rate' && this.voice.noise === null;
    const choose = (value: number): void => change('psg', 'step', (voice) => set(voice, value));
    return choice({ label, options, disabled, learn: id, value: disabled ? -1 : get(this.voice), choose });
  }

  #knob(key: keyof typeof KNOBS): TemplateResult {
    const { id, label, min, max, inverted, get, set } = psgFields(this.voice, stepIn(this.voice))[key];
    const { caption, help, tint, reset, off, unit } = KNOBS[key];
    return html`<mb-control knob data-learn=${id} label=${label} caption=${caption} help=${ifDefined(help)} style=${ifDefined(tint)}
      reset=${ifDefined(reset)} off=${ifDefined(off)} .min=${min} .max=${max} .inverted=${inverted} .value=${get(this.voice)} .unit=${unit}
      @mb-input=${({ detail }: CustomEvent<number>) => change('psg', 'drag', (voice) => set(voice, detail))}></mb-control>`;
  }

  #stepKnob(): TemplateResult {
    return html`<mb-control knob data-learn="psg.step" label="Step" style="--tint: var(--muted)" min="1" .max=${this.voice.steps.length}
      .value=${stepIn(this.voice) + 1} .unit=${(step: number) => atStep(step - 1)}
      @mb-input=${({ detail }: CustomEvent<number>) => chosenStep.set(detail - 1)}></mb-control>`;
  }
}
