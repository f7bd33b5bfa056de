import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { clamp } from '../../basics/clamp.ts';
import { range } from '../../basics/integers.ts';
import { type Mark, PSG_SILENT, withStroke } from '../../library/editing/psg-steps.ts';
import { decibels, signed } from '../../library/editing/units.ts';
import type { PsgStep, PsgVoice } from '../../voices/voice.ts';
import { followDrag } from '../controls/drag.ts';
import { editor } from '../state/voices/editor.ts';
import { View } from '../view.ts';
import { change } from './gestures.ts';

const OCTAVE = 12;
/** With more columns than this the bars touch, as a gap would be thinner than a pixel. */
const MOST_SPACED_COLUMNS = 160;

/** The values at the top and bottom, the one that bars grow from, and those that get a line. */
interface Axis {
  readonly top: number;
  readonly bottom: number;
  readonly base: number;
  readonly marks: readonly number[];
}

const VOLUME_AXIS: Axis = { top: 0, bottom: PSG_SILENT, base: PSG_SILENT, marks: [0, 3, 6, 9, 12, PSG_SILENT] };

function pitchAxis(steps: readonly PsgStep[]): Axis {
  const reach = OCTAVE * Math.max(1, ...steps.map(({ shift }) => Math.ceil(Math.abs(shift) / OCTAVE)));
  const top = Math.min(127, reach);
  return { top, bottom: -top, base: 0, marks: [top, Math.round(top / 2), 0, -Math.round(top / 2), -top] };
}

/**
 * One field of a PSG voice's steps as bars, drawn with the pointer.
 *
 * @fires mb-draw - `detail` is the step under the pointer, or null when the stroke ends.
 */
@customElement('mb-psg-lane')
export class PsgLane extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: relative;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--well);
        user-select: none;
      }
      .surface {
        position: absolute;
        inset: 0;
        cursor: crosshair;
        touch-action: none;
      }
      .plot {
        position: absolute;
        inset: 12px var(--right) 12px var(--left);
      }
      svg {
        position: absolute;
        width: 100%;
        height: 100%;
        overflow: visible;
      }
      path {
        vector-effect: non-scaling-stroke;
      }
      .grid {
        stroke: color-mix(in srgb, var(--line) 60%, transparent);
      }
      .loop {
        fill: color-mix(in srgb, var(--good) 7%, transparent);
      }
      .cursor {
        fill: rgb(255 255 255 / 8%);
      }
      .bars {
        fill: color-mix(in srgb, var(--tint) 30%, transparent);
      }
      .caps, .after {
        stroke: var(--tint);
        stroke-width: 2.5;
      }
      .after {
        opacity: 0.25;
      }
      .mark {
        position: absolute;
        right: calc(100% + 6px);
        color: var(--muted);
        font-size: 10px;
        white-space: nowrap;
        translate: 0 -50%;
      }
    `,
  ];

  @property({ attribute: false }) voice!: PsgVoice;
  @property() field: keyof PsgStep = 'attenuation';
  @property({ type: Number }) columns = 1;
  @property({ type: Number }) cursor = 0;
  /** The axis stays as it is under a stroke. */
  @state() private heldAxis?: Axis;
  @query('.plot') private plot!: HTMLElement;

  get #axis(): Axis {
    return this.heldAxis ?? (this.field === 'shift' ? pitchAxis(this.voice.steps) : VOLUME_AXIS);
  }

  override render(): TemplateResult {
    const { columns, field } = this;
    const { steps, loop } = this.voice;
    const { top, bottom, base, marks } = this.#axis;
    const yOf = (value: number): number => (value - top) / (bottom - top);
    const gap = columns > MOST_SPACED_COLUMNS ? 0 : 0.06;
    const cap = (step: PsgStep, at: number): string => `M${at + gap} ${yOf(step[field])}h${1 - 2 * gap}`;
    const repeats = loop === null ? [] : range(columns - steps.length);
    const afterwards = repeats.map((at) =>
      cap(steps[(loop ?? 0) + (at % (steps.length - (loop ?? 0)))], steps.length + at),
    );
    const reading = (value: number): string =>
      field === 'shift' ? `${signed(value)} st` : value === PSG_SILENT ? 'off' : decibels(2 * value);
    return html`<div class="surface" role="img" aria-label=${field === 'shift' ? 'Pitch steps' : 'Volume envelope'}
      @pointerdown=${this.#onDown}>
      <div class="plot">
        <svg viewBox="0 0 ${columns} 1" preserveAspectRatio="none">
          <path class="loop" d=${loop === null ? nothing : `M${loop} 0H${steps.length}V1H${loop}z`} />
          <path class="cursor" d="M${this.cursor} 0h1V1h-1z" />
          <path class="grid" d="${marks.map((value) => `M0 ${yOf(value)}H${columns}`).join('')}M${steps.length} 0V1" />
          <path class="bars" d=${steps.map((step, at) => `${cap(step, at)}V${yOf(base)}H${at + gap}z`).join('')} />
          <path class="caps" d=${steps.map(cap).join('')} />
          <path class="after" d=${afterwards.join('') || nothing} />
        </svg>
        ${marks.map((value) => html`<span class="mark" style="top: ${100 * yOf(value)}%">${reading(value)}</span>`)}
      </div>
    </div>`;
  }

  #markAt({ clientX, clientY }: PointerEvent): Mark {
    const { left, top, width, height } = this.plot.getBoundingClientRect();
    const axis = this.#axis;
    const down = clamp((clientY - top) / height, 0, 1);
    return {
      step: clamp(Math.floor((this.columns * (clientX - left)) / width), 0, this.columns - 1),
      value: Math.round(axis.top + down * (axis.bottom - axis.top)),
    };
  }

  #onDown(start: PointerEvent): void {
    if (start.button !== 0) return;
    this.heldAxis = this.#axis;
    let last = this.#markAt(start);
    const move = (event: PointerEvent): void => {
      const mark = this.#markAt(event);
      this.dispatchEvent(new CustomEvent('mb-draw', { detail: mark.step }));
      change('psg', 'drag', (voice) => withStroke(voice, this.field, last, mark));
      last = mark;
    };
    move(start);
    followDrag(start, {
      move,
      end: () => {
        this.heldAxis = undefined;
        this.dispatchEvent(new CustomEvent('mb-draw', { detail: null }));
        editor.endGesture();
      },
    });
  }
}
