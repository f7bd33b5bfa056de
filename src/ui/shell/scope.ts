import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SCOPE_SAMPLES } from '../../audio/graph.ts';
import { clamp } from '../../basics/clamp.ts';
import { Painter, type Surface, themeColour } from '../controls/canvas.ts';
import { sound } from '../state/sound.ts';
import { View } from '../view.ts';

const SHOWN_SAMPLES = 768;
const METER_WIDTH = 4;
const METERS_WIDTH = 2 * METER_WIDTH + 8;
const METER_DECIBELS = 54;
const METER_FALL = 0.9;
const SILENCE = 10 ** (-METER_DECIBELS / 20);
/** Quiet sounds are drawn larger, up to this level. */
const LEAST_FULL_SCALE = 0.08;
/** Painting goes on through gaps this long, such as the one before an echo. */
const LINGER_MILLISECONDS = 1200;

function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (const sample of samples) peak = Math.max(peak, Math.abs(sample));
  return peak;
}

/** The steepest rise through zero. Starting there holds a steady wave still. */
function trigger(samples: Float32Array): number {
  let [best, steepest] = [0, 0];
  for (let at = 1; at < samples.length - SHOWN_SAMPLES; at++) {
    const slope = samples[at] - samples[at - 1];
    if (samples[at - 1] < 0 && samples[at] >= 0 && slope > steepest) [best, steepest] = [at, slope];
  }
  return best;
}

/** The output's waveform, and its left and right levels. */
@customElement('mb-scope')
export class Scope extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: relative;
      }
      canvas {
        position: absolute;
        width: 100%;
        height: 100%;
        border-radius: var(--radius);
        background: var(--well);
      }
    `,
  ];

  readonly #painter = new Painter(this, (surface) => this.#paint(surface));
  readonly #sides = [new Float32Array(SCOPE_SAMPLES), new Float32Array(SCOPE_SAMPLES)];
  readonly #levels = [0, 0];
  #lastSign = Number.NEGATIVE_INFINITY;

  constructor() {
    super();
    sound.reports.add(() => {
      this.#lastSign = performance.now();
      this.#painter.request();
    });
  }

  override render(): TemplateResult {
    return html`<canvas role="img" aria-label="Scope and level meter"></canvas>`;
  }

  #paint(surface: Surface): boolean {
    const analysers = sound.state.get() === 'running' ? sound.graph?.analysers : undefined;
    for (const [side, samples] of this.#sides.entries()) {
      if (analysers) analysers[side].getFloatTimeDomainData(samples);
      else samples.fill(0);
      this.#levels[side] = Math.max(peakOf(samples), this.#levels[side] * METER_FALL);
      this.#paintMeter(surface, side);
    }
    const level = Math.max(...this.#levels);
    this.#paintWave(surface, level);
    if (level > SILENCE) this.#lastSign = performance.now();
    return performance.now() - this.#lastSign < LINGER_MILLISECONDS;
  }

  #paintWave({ pen, width, height }: Surface, level: number): void {
    const [mono, right] = this.#sides;
    for (let at = 0; at < SCOPE_SAMPLES; at++) mono[at] = (mono[at] + right[at]) / 2;
    const [start, span, scale] = [
      trigger(mono),
      width - METERS_WIDTH - 6,
      (height / 2 - 3) / Math.max(LEAST_FULL_SCALE, level),
    ];
    pen.beginPath();
    for (let x = 0; x < span; x += 0.5)
      pen.lineTo(4 + x, height / 2 - scale * mono[start + Math.floor((x / span) * SHOWN_SAMPLES)]);
    pen.strokeStyle = themeColour(level > SILENCE ? 'accent' : 'edge');
    pen.lineWidth = 1.25;
    pen.lineJoin = 'round';
    pen.stroke();
  }

  #paintMeter({ pen, width, height }: Surface, side: number): void {
    const level = this.#levels[side];
    const [x, full] = [width - METERS_WIDTH + 2 + side * (METER_WIDTH + 2), height - 8];
    const lit = full * clamp(1 + (20 * Math.log10(level)) / METER_DECIBELS, 0, 1);
    pen.fillStyle = themeColour('raised');
    pen.fillRect(x, 4, METER_WIDTH, full);
    pen.fillStyle = themeColour(level >= 1 ? 'bad' : 'good');
    pen.fillRect(x, 4 + full - lit, METER_WIDTH, lit);
  }
}
