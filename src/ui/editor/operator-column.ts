import { signal } from '@lit-labs/signals';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { PLAIN_OPERATOR } from '../../library/editing/blank.ts';
import { operatorField, SSG_OFF } from '../../library/editing/fields.ts';
import { type Audition, isHeard, targetsOf, withOperator } from '../../library/editing/operators.ts';
import { operatorReading, SSG_SHAPES } from '../../library/editing/units.ts';
import { isCarrier } from '../../voices/registers.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import '../controls/control.ts';
import { editor } from '../state/voices/editor.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './envelope-graph.ts';
import { change, setField } from './gestures.ts';
import { operatorColumnStyles } from './operator-column.styles.ts';

const KNOBS = {
  ar: ['Attack', 'AR: how fast the level rises.'],
  d1r: ['Decay', 'D1R: how fast it falls to the sustain level.'],
  sl: ['Sustain', 'SL: the level at which the decay ends.'],
  d2r: ['Fade', 'D2R: how fast it falls from there while the key is held.'],
  rr: ['Release', 'RR: how fast it falls once the key is let go.'],
  tl: ['Level', "TL: a carrier's loudness, or a modulator's brightness."],
  mul: ['Ratio', "MUL: its frequency, as a multiple of the note's."],
  dt: ['Detune', 'DT: a slight offset of pitch, which makes operators beat.'],
  rs: ['Key rate', 'RS: how much faster the envelope runs on higher notes.'],
} as const;

/** Shapes 8-15, on a grid of 18 by 10. */
const SSG_PATHS = [
  ...['M0 0l6 10V0l6 10V0l6 10', 'M0 0l6 10h12', 'M0 0l6 10 6-10 6 10', 'M0 0l6 10V0h12'],
  ...['M0 10L6 0v10l6-10v10l6-10', 'M0 10L6 0h12', 'M0 10L6 0l6 10 6-10', 'M0 10L6 0v10h12'],
];
const SSG_OPTIONS = [
  { value: SSG_OFF, label: 'SSG off', face: html`<span>SSG <br />off</span>` },
  ...SSG_PATHS.map((path, shape) => ({
    value: 8 + shape,
    label: `SSG-EG ${8 + shape}: ${SSG_SHAPES[shape]}`,
    face: html`<svg viewBox="0 0 18 10" aria-hidden="true"><path d=${path} /></svg>`,
  })),
];

/** Outlives the voice, so that an operator can be taken into another. */
const copied = signal<Operator | null>(null);

/** Every field of one operator, under its envelope. */
@customElement('mb-operator-column')
export class OperatorColumn extends View {
  static override styles = [View.styles, choiceStyles, operatorColumnStyles];

  @property({ attribute: false }) voice!: FmVoice;
  /** 0-3 for OP1-OP4. */
  @property({ type: Number }) index = 0;

  override render(): TemplateResult {
    const { voice, index } = this;
    const ssg = operatorField(index, 'ssg');
    const classes = {
      carrier: isCarrier(voice.algorithm, index),
      unheard: !isHeard(voice.algorithm, index, editor.audition.get()),
    };
    return html`<section class="panel ${classMap(classes)}" role="group" aria-label="Operator ${index + 1}">
      ${this.#header()}
      <mb-envelope-graph .voice=${voice} .index=${index}></mb-envelope-graph>
      <div class="knobs">${(['ar', 'd1r', 'sl', 'd2r', 'rr'] as const).map((key) => this.#knob(key))}</div>
      <div class="knobs">${(['tl', 'mul', 'dt', 'rs'] as const).map((key) => this.#knob(key))}${this.#tremolo()}</div>
      ${choice({
        label: ssg.label,
        learn: ssg.id,
        options: SSG_OPTIONS,
        value: ssg.get(voice),
        choose: (shape) => setField(ssg, shape, 'step'),
      })}
    </section>`;
  }

  #header(): TemplateResult {
    const { voice, index } = this;
    const name = `OP${index + 1}`;
    const targets = targetsOf(voice.algorithm, index).map((target) => target + 1);
    const paste = (): void => change('fm', 'step', (now) => withOperator(now, index, copied.get() ?? {}));
    return html`<header>
      <span class="badge">${index + 1}</span>
      <span class="role grow clipped">${targets.length > 0 ? `Modulates ${targets.join(' ')}` : 'Carrier'}</span>
      ${this.#listenButton('muted', `Mute ${name}`, 'M')} ${this.#listenButton('soloed', `Solo ${name}`, 'S')}
      <button class="quiet" aria-label="Copy ${name}" title="Copy ${name}"
        @click=${() => copied.set(voice.operators[index])}>${icon('copy')}</button>
      <button class="quiet" aria-label="Paste into ${name}" title="Paste into ${name}" ?disabled=${!copied.get()}
        @click=${paste}>${icon('paste')}</button>
    </header>`;
  }

  #listenButton(what: keyof Audition, label: string, letter: string): TemplateResult {
    const isOn = ((editor.audition.get()[what] >> this.index) & 1) === 1;
    return html`<button class="quiet" aria-label=${label} title=${label} aria-pressed=${isOn} data-learn="fm.op${this.index + 1}.${what}"
      @click=${() => editor.toggleOperator(what, this.index)}>${letter}</button>`;
  }

  #knob(key: keyof typeof KNOBS): TemplateResult {
    const { voice, index } = this;
    const field = operatorField(index, key);
    const [caption, help] = KNOBS[key];
    // Full level on a modulator is a shriek, so a reset returns a level to where it was saved.
    const saved = editor.saved.get();
    const reset = key === 'tl' && saved.kind === 'fm' ? field.get(saved) : PLAIN_OPERATOR[key];
    return html`<mb-control knob label=${field.label} caption=${caption} help=${help} data-learn=${field.id}
      .min=${field.min} .max=${field.max} .inverted=${field.inverted} .value=${field.get(voice)} .reset=${reset}
      .unit=${(value: number) => operatorReading(field.set(voice, value), index, key)}
      @mb-input=${({ detail }: CustomEvent<number>) => setField(field, detail, 'drag')}></mb-control>`;
  }

  #tremolo(): TemplateResult {
    const field = operatorField(this.index, 'am');
    const value = field.get(this.voice);
    return html`<div class="switch">
      <span aria-hidden="true">Tremolo</span>
      <button aria-label="${field.label}, AM" title="AM: lets the LFO's tremolo reach this operator."
        aria-pressed=${value === 1} data-learn=${field.id} @click=${() => setField(field, 1 - value, 'step')}>AM</button>
      <span aria-hidden="true">${operatorReading(this.voice, this.index, 'am')}</span>
    </div>`;
  }
}
