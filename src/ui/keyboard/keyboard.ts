import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { isBlackKey, keyName } from '../../basics/key-names.ts';
import { followDrag } from '../controls/drag.ts';
import './zones.ts';
import { baseKey, keyCaps, lift, press } from '../state/playing/local-keys.ts';
import { playing } from '../state/playing/playing.ts';
import { songKeys } from '../state/songs/activity.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { View } from '../view.ts';
import { edgesOf, fitRange, type KeyRange, keysOf } from './layout.ts';

const WHITE_KEY_PIXELS = matchMedia('(pointer: coarse)').matches ? 30 : 21;
/** A key is struck harder towards its front. */
const SOFTEST = 48;

/** The on-screen keys. They show the computer's keys, light what is played, and mark the song's notes. */
@customElement('mb-keyboard')
export class Keyboard extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      .keys {
        position: relative;
        flex: 1;
        contain: strict;
        touch-action: none;
        user-select: none;
      }
      .key {
        position: absolute;
        top: 0;
        flex-direction: column;
        gap: 1px;
        justify-content: end;
        height: 100%;
        min-height: 0;
        padding: 0 0 3px;
        border: 0;
        border-right: 1px solid var(--ground);
        border-radius: 0 0 4px 4px;
        background: linear-gradient(#b9c0cd, #dfe4ed 30%);
        color: #3b4354;
        font-size: 10px;
        font-weight: 600;
        line-height: 1.1;
        touch-action: none;
      }
      .key::before {
        content: attr(data-cap);
      }
      .black {
        z-index: 1;
        height: 60%;
        border: 1px solid #000;
        border-top: 0;
        border-radius: 0 0 3px 3px;
        background: linear-gradient(#10131a, #262c39);
        color: #b4bed1;
      }
      .lit {
        background: var(--accent);
        color: var(--on-accent);
      }
      .song:not(.lit) {
        background: var(--song);
        color: var(--on-accent);
      }
      small {
        font-size: 9px;
        font-weight: 400;
      }
    `,
  ];

  @state() private width = 0;
  readonly #observer = new ResizeObserver(([{ contentRect }]) => {
    this.width = contentRect.width;
  });
  #range: KeyRange = { lowest: 0, octaves: 0 };
  #edges = (key: number): [number, number] => edgesOf(this.#range, key);

  override firstUpdated(): void {
    this.#observer.observe(this);
  }

  override render(): TemplateResult {
    const range = fitRange(this.width, WHITE_KEY_PIXELS, baseKey.get());
    if (range.lowest !== this.#range.lowest || range.octaves !== this.#range.octaves) {
      this.#range = range;
      this.#edges = (key) => edgesOf(range, key);
    }
    return html`
      <mb-keyboard-zones .edges=${this.#edges}></mb-keyboard-zones>
      <div class="keys" role="group" aria-label="Keyboard" @pointerdown=${this.#onPointer} @contextmenu=${(event: Event) => event.preventDefault()}>
        ${keysOf(range).map((key) => this.#key(key))}
      </div>
    `;
  }

  #key(key: number): TemplateResult {
    const [left, right] = this.#edges(key);
    const channel = songKeys.get().get(key);
    const classes = `key ${isBlackKey(key) ? 'black' : ''} ${playing.litKeys.get().has(key) ? 'lit' : ''} ${channel === undefined ? '' : 'song'}`;
    const style = `left: ${100 * left}%; width: ${100 * (right - left)}%; --song: ${CHANNEL_COLOURS[channel ?? 0]}`;
    return html`<button class=${classes} style=${style} value=${key} tabindex="-1" aria-label=${keyName(key)} data-cap=${keyCaps.get()[key - baseKey.get()] ?? ''}>
      ${isBlackKey(key) ? nothing : html`<small>${key % 12 === 0 ? keyName(key) : '\u00a0'}</small>`}
    </button>`;
  }

  #onPointer(start: PointerEvent): void {
    if (start.button !== 0) return;
    start.preventDefault();
    const strike = ({ clientX, clientY }: PointerEvent): void => {
      const key = this.shadowRoot?.elementFromPoint(clientX, clientY)?.closest<HTMLButtonElement>('.key');
      if (!key) {
        lift(start.pointerId);
        return;
      }
      const { top, height } = key.getBoundingClientRect();
      press(
        start.pointerId,
        Number(key.value),
        Math.min(127, Math.round(SOFTEST + ((127 - SOFTEST) * (clientY - top)) / height)),
      );
    };
    strike(start);
    followDrag(start, { move: strike, end: () => lift(start.pointerId) });
  }
}
