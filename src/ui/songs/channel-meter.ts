import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Painter, type Surface, themeColour } from '../controls/canvas.ts';
import { peaks } from '../state/songs/activity.ts';
import { playback } from '../state/songs/playback.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { View } from '../view.ts';

const METER_FALL = 0.88;
const METER_DECIBELS = 42;

/** A channel's level. It moves every frame, so it is painted and not rendered. */
@customElement('mb-channel-meter')
export class ChannelMeter extends View {
  static override styles = css`
    canvas {
      display: block;
      width: 100%;
      height: 6px;
      border-radius: 3px;
      background: var(--well);
    }
  `;

  @property({ type: Number }) channel = 0;
  #level = 0;

  constructor() {
    super();
    new Painter(this, (surface) => this.#paint(surface));
  }

  override render(): TemplateResult {
    // Reading the status here starts the painter whenever the song starts.
    return html`<canvas aria-hidden="true" data-status=${playback.status.get()}></canvas>`;
  }

  #paint({ pen, width, height }: Surface): boolean {
    const peak = 1 + (20 * Math.log10(peaks[this.channel] / 255)) / METER_DECIBELS;
    peaks[this.channel] = 0;
    const isPlaying = playback.status.get() === 'playing';
    this.#level = isPlaying ? Math.max(peak, this.#level * METER_FALL) : 0;
    pen.fillStyle = (playback.audible.get() >> this.channel) & 1 ? CHANNEL_COLOURS[this.channel] : themeColour('edge');
    pen.fillRect(0, 0, width * this.#level, height);
    return isPlaying;
  }
}
