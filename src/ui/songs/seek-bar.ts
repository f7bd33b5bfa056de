import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { clockTime } from '../../basics/clock-time.ts';
import { beatAt } from '../../engine/timeline/bars.ts';
import { SKIP_SECONDS } from '../state/songs/controls.ts';
import { playback } from '../state/songs/playback.ts';
import { inputValue, View } from '../view.ts';

/** The bar is a few hundred pixels for minutes of song, so ten moves a second look smooth. */
const REFRESH_MILLISECONDS = 100;
/** A seek to a bar line may land a hair before it. */
const EARLY_SECONDS = 0.02;
const KEY_SECONDS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** The time, and a bar to seek with. The song's loop and the A-B loop are marked on it. */
@customElement('mb-seek-bar')
export class SeekBar extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        gap: 8px;
        align-items: center;
      }
      .now {
        flex: none;
        width: 92px;
        font-size: 14px;
        font-weight: 600;
        white-space: nowrap;
      }
      .now span {
        font-size: 12px;
        font-weight: 400;
      }
      .track {
        position: relative;
        flex: 1;
        height: 28px;
      }
      .track div {
        position: absolute;
        top: 10px;
        height: 8px;
        border-radius: 4px;
      }
      .whole {
        width: 100%;
        background: var(--hover);
      }
      .past {
        background: color-mix(in srgb, var(--accent) 70%, var(--panel));
      }
      .track .loop,
      .track .span {
        top: 21px;
        height: 5px;
        border: 1.5px solid var(--cool);
        border-top: 0;
        border-radius: 0 0 2px 2px;
      }
      .track .span {
        top: 2px;
        border: 1.5px solid var(--good);
        border-bottom: 0;
        border-radius: 2px 2px 0 0;
      }
      input {
        position: absolute;
        left: -3px;
        width: calc(100% + 6px);
        height: 100%;
        margin: 0;
        background: none;
        appearance: none;
        cursor: pointer;
      }
      input::-webkit-slider-thumb {
        width: 6px;
        height: 18px;
        border-radius: 3px;
        background: var(--text);
        appearance: none;
      }
      input::-moz-range-thumb {
        width: 6px;
        height: 18px;
        border: 0;
        border-radius: 3px;
        background: var(--text);
      }
    `,
  ];

  /** A place to mark, in seconds. */
  @property({ type: Number }) mark: number | null = null;
  /** Where the thumb is being held. */
  @state() private held: number | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  override render(): TemplateResult | typeof nothing {
    const timeline = playback.timeline.get();
    if (!timeline) return nothing;
    const { seconds: length, loopSeconds, beatsPerBar } = timeline;
    const seconds = this.held ?? playback.seconds();
    const span = playback.repeat.get() ?? (this.mark === null ? null : { from: this.mark, to: this.mark });
    const stretch = (from: number, to: number): string =>
      `left: ${(100 * from) / length}%; width: ${(100 * (to - from)) / length}%`;
    const bar = Math.floor(beatAt(timeline, seconds + EARLY_SECONDS) / beatsPerBar) + 1;
    const loopText =
      loopSeconds === null ? 'The song does not loop.' : `The song loops back to ${clockTime(loopSeconds, 1)}.`;
    return html`
      <p class="now">${clockTime(seconds)} <span class="muted">bar ${bar}</span></p>
      <div class="track">
        <div class="whole"></div><div class="past" style=${stretch(0, seconds)}></div>
        ${loopSeconds === null ? nothing : html`<div class="loop" style=${stretch(loopSeconds, length)}></div>`}
        ${span ? html`<div class="span" style=${stretch(span.from, span.to)}></div>` : nothing}
        <input type="range" aria-label="Position" aria-valuetext="${clockTime(seconds)} of ${clockTime(length)}" title=${loopText}
          min="0" max=${length} step="any" .value=${live(String(seconds))} @keydown=${this.#onKey}
          @input=${this.#hold} @change=${this.#letGo} />
      </div>
      <span class="muted">${clockTime(length)}</span>
    `;
  }

  override updated(): void {
    clearTimeout(this.#timer);
    if (playback.status.get() !== 'playing') return;
    this.#timer = setTimeout(() => requestAnimationFrame(() => this.requestUpdate()), REFRESH_MILLISECONDS);
  }

  #hold(event: Event): void {
    this.held = Number(inputValue(event));
  }

  #letGo(event: Event): void {
    playback.seek(Number(inputValue(event)));
    this.held = null;
  }

  #onKey(event: KeyboardEvent): void {
    if (!(event.key in KEY_SECONDS)) return;
    event.preventDefault();
    playback.seek(playback.seconds() + KEY_SECONDS[event.key] * (event.shiftKey ? SKIP_SECONDS : 1));
  }
}
