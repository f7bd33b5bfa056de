import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { referencePitch } from '../../library/editing/envelope.ts';
import {
  dragHandle,
  envelopeCurves,
  envelopeHandles,
  heldX,
  KEY_OFF_X,
  levelY,
  type Point,
  STAGE_FIELDS,
  type Stage,
} from '../../library/editing/envelope-plot.ts';
import { withOperator } from '../../library/editing/operators.ts';
import { operatorReading } from '../../library/editing/units.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { followDrag } from '../controls/drag.ts';
import { editor } from '../state/voices/editor.ts';
import { View } from '../view.ts';
import './envelope-playhead.ts';
import { change } from './gestures.ts';

const TIME_MARKS = [
  { x: heldX(0.01), text: '10 ms' },
  { x: heldX(0.2), text: '0.2 s' },
  { x: heldX(1), text: '1 s' },
  { x: KEY_OFF_X, text: 'key up' },
];
/** At 12, 24 and 48 dB down. */
const LEVEL_MARKS = [128, 256, 512].map(levelY);
const GRID = [...TIME_MARKS.map(({ x }) => `M${x} 0V1`), ...LEVEL_MARKS.map((y) => `M0 ${y}H1`)].join('');
const REACH_PIXELS = 36;
/** A hand wobbles, so each axis of a drag wakes only after this many pixels. */
const WAKE_PIXELS = 4;

function pathOf(points: readonly Point[]): string {
  return `M${points.map(({ x, y }) => `${x.toFixed(4)} ${y.toFixed(4)}`).join('L')}`;
}

/** An operator's envelope at middle C, with a handle at the end of each stage. Its knobs do the same by keyboard. */
@customElement('mb-envelope-graph')
export class EnvelopeGraph extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: relative;
        overflow: clip;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--well);
        user-select: none;
        -webkit-user-select: none;
      }
      .surface {
        position: absolute;
        inset: 0;
        touch-action: none;
      }
      .surface.near {
        cursor: grab;
      }
      .plot {
        position: absolute;
        inset: 9px 9px 18px;
      }
      svg {
        position: absolute;
        width: 100%;
        height: 100%;
        overflow: visible;
      }
      path {
        fill: none;
        stroke-linejoin: round;
        vector-effect: non-scaling-stroke;
      }
      stop {
        stop-color: var(--tint);
      }
      .grid {
        stroke: color-mix(in srgb, var(--line) 60%, transparent);
      }
      .area {
        fill: url(#glow);
      }
      .curve {
        stroke: var(--tint);
        stroke-width: 1.8;
      }
      .early {
        stroke: var(--tint);
        stroke-dasharray: 2 3;
        opacity: 0.5;
      }
      .mark {
        position: absolute;
        top: calc(100% + 4px);
        color: var(--muted);
        font-size: calc(var(--name-size) - 1.5px);
        white-space: nowrap;
        translate: -50%;
      }
      .handle {
        position: absolute;
        width: 9px;
        height: 9px;
        border: 1.5px solid var(--tint);
        border-radius: 50%;
        background: var(--well);
        translate: -50% -50%;
      }
      .handle.near {
        background: var(--tint);
        box-shadow: 0 0 0 4px color-mix(in srgb, var(--tint) 25%, transparent);
      }
      .reading {
        position: absolute;
        inset: auto 0 0;
        border-radius: var(--radius);
        background: var(--well);
        font-size: calc(var(--name-size) - 0.5px);
        text-align: center;
      }
      @container voice (width < 940px) {
        .mark:nth-of-type(2) {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) voice!: FmVoice;
  /** 0-3 for OP1-OP4. */
  @property({ type: Number }) index = 0;
  /** The handle that the pointer holds or is near. */
  @state() private near?: Stage;
  @query('.plot') private plot!: HTMLElement;
  #dragging = false;

  get #handles(): [Stage, Point][] {
    const handles = envelopeHandles(this.voice.operators[this.index], referencePitch(this.voice));
    return Object.entries(handles) as [Stage, Point][];
  }

  override render(): TemplateResult {
    const { note, earlyRelease } = envelopeCurves(this.voice.operators[this.index], referencePitch(this.voice));
    const curve = pathOf(note);
    return html`<div class="surface ${this.near ? 'near' : ''}" role="img" aria-label="OP${this.index + 1} envelope"
      @pointerdown=${this.#onDown} @pointermove=${this.#onHover} @pointerleave=${this.#onHover}>
      <div class="plot">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none">
          <linearGradient id="glow" x2="0" y2="1"><stop stop-opacity="0.34" /><stop offset="1" stop-opacity="0.03" /></linearGradient>
          <path class="grid" d="${GRID}M0 1H1" />
          <path class="area" d="${curve}V1z" />
          <path class="early" d=${pathOf(earlyRelease)} />
          <path class="curve" d=${curve} />
        </svg>
        <mb-envelope-playhead></mb-envelope-playhead>
        ${TIME_MARKS.map(({ x, text }) => html`<span class="mark" style="left: ${100 * x}%">${text}</span>`)}
        ${this.#handles.map(
          ([stage, { x, y }]) => html`<span class="handle ${stage === this.near ? 'near' : ''}" data-stage=${stage}
            style="left: ${100 * x}%; top: ${100 * y}%"></span>`,
        )}
      </div>
      ${this.near ? html`<span class="reading">${this.#reading(this.near)}</span>` : nothing}
    </div>`;
  }

  #reading(stage: Stage): string {
    const { rate, level } = STAGE_FIELDS[stage];
    const name = { attack: 'Attack', decay: 'Decay', sustain: 'Fade', release: 'Release' }[stage];
    const to = level ? ` to ${operatorReading(this.voice, this.index, level)}` : '';
    return `${name} ${operatorReading(this.voice, this.index, rate)}${to}`;
  }

  #nearest({ clientX, clientY }: PointerEvent): [Stage, Point] | undefined {
    const { left, top, width, height } = this.plot.getBoundingClientRect();
    const distance = ([, { x, y }]: [Stage, Point]): number =>
      Math.hypot(left + x * width - clientX, top + y * height - clientY);
    return this.#handles.sort((a, b) => distance(a) - distance(b)).find((handle) => distance(handle) < REACH_PIXELS);
  }

  #onHover(event: PointerEvent): void {
    if (!this.#dragging) this.near = event.type === 'pointerleave' ? undefined : this.#nearest(event)?.[0];
  }

  #onDown(start: PointerEvent): void {
    const [stage, handle] = this.#nearest(start) ?? [];
    if (!stage || !handle || start.button !== 0) return;
    const { width, height } = this.plot.getBoundingClientRect();
    const [operator, pitch] = [this.voice.operators[this.index], referencePitch(this.voice)];
    const { rate, level } = STAGE_FIELDS[stage];
    const target: { x?: number; y?: number } = {};
    this.near = stage;
    this.#dragging = true;
    followDrag(start, {
      move: ({ clientX, clientY }) => {
        const [right, down] = [clientX - start.clientX, clientY - start.clientY];
        if ('x' in target || Math.abs(right) >= WAKE_PIXELS) target.x = handle.x + right / width;
        if ('y' in target || Math.abs(down) >= WAKE_PIXELS) target.y = handle.y + down / height;
        const moved = dragHandle(operator, pitch, stage, target);
        const fields = { [rate]: moved[rate], ...(level && { [level]: moved[level] }) };
        change('fm', 'drag', (voice) => withOperator(voice, this.index, fields));
      },
      end: () => {
        this.#dragging = false;
        editor.endGesture();
      },
    });
  }
}
