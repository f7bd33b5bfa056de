import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { CHANNEL_FIELDS, type ChannelKey, LFO_OFF } from '../../library/editing/fields.ts';
import { channelReading } from '../../library/editing/units.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import '../controls/control.ts';
import { View } from '../view.ts';
import { algorithmDiagram, describeAlgorithm } from './algorithm-diagram.ts';
import { setField } from './gestures.ts';
import { stripStyles } from './strip.styles.ts';

const ALGORITHMS = Array.from({ length: 8 }, (_, value) => ({
  value,
  label: describeAlgorithm(value),
  face: html`${algorithmDiagram(value)}<span class="number" aria-hidden="true">${value}</span>`,
}));

const KNOBS = {
  feedback: ['Feedback', 'OP1 modulates itself: from a sine, through a saw, to noise.'],
  transpose: ['Transpose', 'Added to the keys that you play. Songs ignore it.'],
  lfo: ['Rate', 'The chip has one LFO, which all its channels share.'],
  fms: ['Vibrato', 'FMS. Needs the LFO to run.'],
  ams: ['Tremolo', 'AMS. Needs the LFO to run, and reaches the operators whose AM is on.'],
} as const;

/** What an FM voice's four operators share: algorithm, feedback, transposition and LFO. */
@customElement('mb-channel-strip')
export class ChannelStrip extends View {
  static override styles = [
    View.styles,
    choiceStyles,
    stripStyles,
    css`
      .algorithms {
        flex: 8 1 600px;
      }
      .voice {
        flex: 1 1 auto;
      }
      .lfo {
        flex: 1.5 1 auto;
      }
      .choice label {
        height: calc(var(--dial) + 28px);
        --carrier: color-mix(in srgb, var(--accent) 42%, #59606e);
        --modulator: color-mix(in srgb, var(--cool) 30%, #7b8496);
      }
      .choice label:is(:hover, :has(:checked)) {
        --carrier: var(--accent);
        --modulator: var(--cool);
      }
      .number {
        position: absolute;
        bottom: 1px;
        left: 5px;
        font-size: 10px;
        font-weight: 600;
      }
      .diagram {
        width: 100%;
        height: 100%;
        font-size: 8.4px;
        font-weight: 700;
        text-anchor: middle;
      }
      .carrier {
        color: var(--carrier);
      }
      .modulator {
        color: var(--modulator);
      }
      .wire, rect {
        fill: none;
        stroke: currentColor;
      }
      .modulator rect, .carrier text {
        fill: var(--well);
      }
      .carrier rect, .modulator text {
        fill: currentColor;
      }
      .idle {
        --tint: var(--edge);
      }
      @container voice (width < 940px) {
        .algorithms {
          flex: 2 1 280px;
        }
        .choice {
          display: grid;
          grid-template-columns: repeat(4, minmax(0, 1fr));
        }
        .choice label {
          height: 60px;
        }
      }
    `,
  ];

  @property({ attribute: false }) voice!: FmVoice;

  override render(): TemplateResult {
    const { algorithm } = CHANNEL_FIELDS;
    const isStill = this.voice.lfo === null;
    return html`<div class="strip">
      <div class="algorithms group panel">
        <span class="caption">Algorithm</span>
        ${choice({
          label: algorithm.label,
          learn: algorithm.id,
          options: ALGORITHMS,
          value: this.voice.algorithm,
          choose: (value) => setField(algorithm, value, 'step'),
        })}
      </div>
      <div class="voice group panel">
        <span class="caption">Voice</span>
        <div class="knobs">${this.#knob('feedback')}${this.#knob('transpose')}</div>
      </div>
      <div class="lfo group panel">
        <span class="caption">LFO</span>
        <div class="knobs">${this.#knob('lfo')}${this.#knob('fms', isStill)}${this.#knob('ams', isStill)}</div>
      </div>
    </div>`;
  }

  /** An `idle` knob is grey, because it does nothing for now. */
  #knob(key: Exclude<ChannelKey, 'algorithm'>, idle = false): TemplateResult {
    const field = CHANNEL_FIELDS[key];
    const [caption, help] = KNOBS[key];
    const off = key === 'lfo' ? LFO_OFF : undefined;
    return html`<mb-control knob class=${idle ? 'idle' : ''} label=${field.label} caption=${caption} help=${help}
      data-learn=${field.id} .min=${field.min} .max=${field.max} .value=${field.get(this.voice)}
      .reset=${off ?? 0} .off=${off} .centre=${off}
      .unit=${(value: number) => channelReading(key, value)}
      @mb-input=${({ detail }: CustomEvent<number>) => setField(field, detail, 'drag')}></mb-control>`;
  }
}
