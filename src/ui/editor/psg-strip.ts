import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { PSG_SILENT, PSG_STEP_SECONDS, withLength, withStroke } from '../../library/editing/psg-steps.ts';
import { decibels, duration, semitones } from '../../library/editing/units.ts';
import type { PsgStep, PsgVoice } from '../../voices/voice.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import '../controls/control.ts';
import { View } from '../view.ts';
import { change } from './gestures.ts';
import { stripStyles } from './styles.ts';

/** The noise control's bit for white noise, and its field for the rate. */
const WHITE = 4;
const RATE = 3;
/** The knob's range, about four seconds. Longer envelopes from files keep their length. */
const USUAL_STEPS = 256;
const USUAL_SHIFT = 48;

function wave(
  value: number | null,
  label: string,
  path: string,
): { value: number | null; label: string; face: unknown } {
  return { value, label, face: html`<svg viewBox="0 0 48 20" aria-hidden="true"><path d=${path} /></svg>${label}` };
}

const WAVES = [
  wave(null, 'Square', 'M2 18V2h11v16h11V2h11v16h11'),
  wave(WHITE, 'Noise', 'M2 18V2h3v16h2V2h6v16h3V2h2v16h7V2h3v16h2V2h2v16h4V2h6v16h4'),
  wave(0, 'Buzz', 'M2 18h3V2h3v16h15V2h3v16h15V2h3v16h2'),
];
const RATES = ['High', 'Middle', 'Low', 'Follows key'].map((label, value) => ({ value, label }));

const atStep = (step: number): string => duration(step * PSG_STEP_SECONDS);

/**
 * A PSG voice's waveform, length and loop, and one step's values, which is how the envelope is drawn by keyboard.
 * People count steps from 1.
 *
 * @fires mb-cursor - `detail` is the step to show, from 0.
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
  @property({ type: Number }) cursor = 0;

  override render(): TemplateResult {
    const { noise } = this.voice;
    const setNoise = (value: number | null): void => change('psg', 'step', (voice) => ({ ...voice, noise: value }));
    const group = (caption: string, content: unknown, name = ''): TemplateResult =>
      html`<div class="group panel ${name}"><span class="caption">${caption}</span>${content}</div>`;
    const waves = choice({
      label: 'Waveform',
      options: WAVES,
      value: noise === null ? null : noise & WHITE,
      choose: (kind) => setNoise(kind === null ? null : kind | ((noise ?? RATE) & RATE)),
    });
    const rates = choice({
      label: 'Noise pitch',
      options: RATES,
      value: noise === null ? null : noise & RATE,
      disabled: noise === null,
      choose: (rate) => setNoise(((noise ?? 0) & WHITE) | (rate ?? 0)),
    });
    return html`<div class="strip">
      ${group('Waveform', waves)} ${group('Noise pitch', rates, 'rates')} ${group('Envelope', this.#envelope())}
      ${group('One step', this.#step())}
    </div>`;
  }

  #envelope(): TemplateResult {
    const { steps, loop } = this.voice;
    const setLoop = (voice: PsgVoice, step: number): PsgVoice => ({ ...voice, loop: step === 0 ? null : step - 1 });
    return html`<div class="knobs">
      <mb-control knob label="Length in steps" caption="Length" help="A step is a sixtieth of a second." min="1" reset="16"
        .max=${Math.max(USUAL_STEPS, steps.length)} .value=${steps.length} .unit=${atStep}
        @mb-input=${({ detail }: CustomEvent<number>) => change('psg', 'drag', (voice) => withLength(voice, detail))}></mb-control>
      <mb-control knob label="Loop from step" caption="Loop" help="Where a held note goes back to after the last step."
        style="--tint: var(--good)" off="0" .max=${steps.length} .value=${(loop ?? -1) + 1}
        .unit=${(step: number) => (step === 0 ? 'off' : atStep(step - 1))}
        @mb-input=${({ detail }: CustomEvent<number>) => change('psg', 'drag', (voice) => setLoop(voice, detail))}></mb-control>
    </div>`;
  }

  #step(): TemplateResult {
    const { cursor } = this;
    const { attenuation, shift } = this.voice.steps[cursor];
    const reach = Math.max(USUAL_SHIFT, Math.abs(shift));
    const set = (field: keyof PsgStep, value: number): void =>
      change('psg', 'drag', (voice) => withStroke(voice, field, { step: cursor, value }, { step: cursor, value }));
    return html`<div class="knobs">
      <mb-control knob label="Step" style="--tint: var(--muted)" min="1" .max=${this.voice.steps.length} .value=${cursor + 1}
        .unit=${(step: number) => atStep(step - 1)}
        @mb-input=${({ detail }: CustomEvent<number>) => this.dispatchEvent(new CustomEvent('mb-cursor', { detail: detail - 1 }))}></mb-control>
      <mb-control knob inverted label="Volume of the step" caption="Volume" .max=${PSG_SILENT} .value=${attenuation}
        .unit=${(value: number) => (value === PSG_SILENT ? 'off' : decibels(2 * value))}
        @mb-input=${({ detail }: CustomEvent<number>) => set('attenuation', detail)}></mb-control>
      <mb-control knob label="Pitch of the step" caption="Pitch" style="--tint: var(--cool)" .min=${-reach} .max=${reach}
        .value=${shift} .unit=${semitones} @mb-input=${({ detail }: CustomEvent<number>) => set('shift', detail)}></mb-control>
    </div>`;
  }
}
