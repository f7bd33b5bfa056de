import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { PSG_STEP_SECONDS } from '../../library/editing/psg-steps.ts';
import { duration } from '../../library/editing/units.ts';
import { MAX_PSG_STEPS } from '../../voices/formats/eef.ts';
import type { PsgStep, PsgVoice } from '../../voices/voice.ts';
import { followDrag } from '../controls/drag.ts';
import { editor } from '../state/voices/editor.ts';
import { chosenStep, stepIn } from '../state/voices/editor-fields.ts';
import { View } from '../view.ts';
import { change } from './gestures.ts';
import './psg-lane.ts';
import './psg-strip.ts';

/** Half a second. The lanes show a whole number of these, with room after the last step to draw more. */
const COLUMN_RUN = 30;
const SPARE_COLUMNS = 4;
const TIME_MARKS = 5;

@customElement('mb-psg-editor')
export class PsgEditor extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        --left: 50px;
        --right: 12px;
        display: grid;
        grid-template: auto 1fr / minmax(0, 1fr);
        gap: 8px;
      }
      .lanes {
        display: grid;
        grid-template-rows: auto minmax(110px, 4fr) auto auto minmax(90px, 3fr);
        gap: 4px;
        padding: 6px 8px 8px;
      }
      .hint {
        margin-left: 10px;
        font-size: 11px;
      }
      [field='attenuation'] {
        --tint: var(--accent);
      }
      [field='shift'] {
        --tint: var(--cool);
      }
      .ruler {
        position: relative;
        height: 34px;
        margin: 0 calc(var(--right) + 1px) -8px calc(var(--left) + 1px);
        font-size: 10px;
        white-space: nowrap;
        cursor: ew-resize;
        touch-action: none;
        user-select: none;
      }
      .ruler > * {
        position: absolute;
      }
      .time {
        top: 18px;
        padding-left: 4px;
        border-left: 1px solid var(--edge);
        color: var(--muted);
      }
      .track, .loop {
        height: 15px;
        border-radius: 3px;
        line-height: 15px;
      }
      .track {
        width: 100%;
        padding-left: 6px;
        background: var(--raised);
        color: var(--muted);
      }
      .loop {
        min-width: 3px;
        overflow: hidden;
        background: var(--good);
        color: var(--well);
        font-weight: 700;
        text-align: center;
      }
    `,
  ];

  @property({ attribute: false }) voice!: PsgVoice;
  /** The scale stays as it is under a stroke that makes the envelope longer. */
  @state() private heldColumns?: number;

  get #columns(): number {
    const { length } = this.voice.steps;
    const roomy = Math.min(MAX_PSG_STEPS, COLUMN_RUN * Math.ceil((length + SPARE_COLUMNS) / COLUMN_RUN));
    return Math.max(length, this.heldColumns ?? roomy);
  }

  override render(): TemplateResult {
    const cursor = stepIn(this.voice);
    const lane = (field: keyof PsgStep): TemplateResult =>
      html`<mb-psg-lane field=${field} .voice=${this.voice} .columns=${this.#columns} .cursor=${cursor}
        @mb-draw=${this.#onDraw}></mb-psg-lane>`;
    return html`
      <mb-psg-strip .voice=${this.voice}></mb-psg-strip>
      <div class="lanes panel">
        <p><span class="caption">Volume</span><span class="hint muted">Draw the steps. Draw past the end for more.</span></p>
        ${lane('attenuation')} ${this.#ruler()}
        <p class="caption">Pitch</p>
        ${lane('shift')}
      </div>
    `;
  }

  #ruler(): TemplateResult {
    const { steps, loop } = this.voice;
    const percent = (count: number): string => `${(100 * count) / this.#columns}%`;
    const marks = Array.from({ length: TIME_MARKS }, (_, mark) => Math.round((mark * this.#columns) / TIME_MARKS));
    return html`<div class="ruler" aria-hidden="true" title="Drag to set the loop point; past the end for none"
      @pointerdown=${this.#onRuler}>
      <span class="track">${loop === null ? 'No loop: the note ends by itself. Click here to set a loop point.' : ''}</span>
      <span class="loop" ?hidden=${loop === null}
        style="left: ${percent(loop ?? 0)}; width: ${percent(steps.length - (loop ?? 0))}">
        ${loop === steps.length - 1 ? 'hold' : 'loop'}
      </span>
      ${marks.map((step) => html`<span class="time" style="left: ${percent(step)}">${duration(step * PSG_STEP_SECONDS)}</span>`)}
    </div>`;
  }

  #onDraw({ detail: step }: CustomEvent<number | null>): void {
    this.heldColumns = step === null ? undefined : this.#columns;
    if (step !== null) chosenStep.set(step);
  }

  #onRuler(start: PointerEvent): void {
    const { left, width } = (start.currentTarget as Element).getBoundingClientRect();
    const move = ({ clientX }: PointerEvent): void => {
      const step = Math.max(0, Math.floor((this.#columns * (clientX - left)) / width));
      change('psg', 'drag', (voice) => ({ ...voice, loop: step < voice.steps.length ? step : null }));
    };
    move(start);
    followDrag(start, { move, end: () => editor.endGesture() });
  }
}
