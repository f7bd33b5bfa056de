import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import '../controls/control.ts';
import { decibels } from '../../library/editing/units.ts';
import { moveByArrows } from '../controls/arrow-keys.ts';
import {
  controlValue,
  GAME_CONTROLS,
  type GameControl,
  MOST_SEMITONES,
  pressControl,
} from '../state/songs/controls.ts';
import { firePad, pads } from '../state/songs/pads.ts';
import { playback } from '../state/songs/playback.ts';
import { View } from '../view.ts';

const DECIBELS_PER_STEP = 0.75;

function gameControl(control: GameControl): TemplateResult {
  const { name, label, kind } = control;
  const [id, value] = [`song.control.${name}`, controlValue(name)];
  const set = ({ detail }: CustomEvent<number>): void => playback.control(name, detail);
  if (kind === 'act') return html`<button data-learn=${id} @click=${() => pressControl(control)}>${label}</button>`;
  if (kind === 'switch')
    return html`<button data-learn=${id} aria-pressed=${value === 1} @click=${() => pressControl(control)}>${label}</button>`;
  return kind === 'volume'
    ? html`<mb-control data-learn=${id} label=${label} inverted .value=${value} .unit=${(steps: number) => decibels(steps * DECIBELS_PER_STEP)} @mb-input=${set}></mb-control>`
    : html`<mb-control data-learn=${id} label=${label} min=${-MOST_SEMITONES} max=${MOST_SEMITONES} .value=${value} .unit=${() => 'st'} @mb-input=${set}></mb-control>`;
}

/** A pad sounds as it goes down, as a drum does; a click with no pointer behind it comes from the keyboard. */
function pad(title: string, index: number): TemplateResult {
  return html`<button class="pad" role="menuitem" tabindex=${index === 0 ? 0 : -1} data-learn="song.pad.${index}" title=${title}
    @pointerdown=${(event: PointerEvent) => event.button === 0 && firePad(index)}
    @click=${(event: MouseEvent) => event.detail === 0 && firePad(index)}><span class="number muted">${index + 1}</span> <span>${title}</span></button>`;
}

/** A sound test: the effects on pads, and what a game can ask of the song's driver. */
@customElement('mb-pads-panel')
export class PadsPanel extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 8px;
        padding: 4px;
      }
      .controls {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
      }
      .controls button {
        flex: 1 0 30%;
      }
      mb-control {
        flex: 1 0 45%;
        order: 1;
      }
      .pads {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(84px, 1fr));
        gap: 4px;
      }
      .pad {
        position: relative;
        height: 48px;
        padding: 6px 4px 0;
        border-bottom: 2px solid color-mix(in srgb, var(--cool) 55%, var(--panel));
        font-size: 12px;
        line-height: 1.15;
        white-space: normal;
        overflow: hidden;
        overflow-wrap: anywhere;
      }
      .number {
        position: absolute;
        top: 1px;
        left: 4px;
        font-size: 9px;
      }
      .pad:active {
        background: var(--cool);
        color: var(--on-accent);
      }
    `,
  ];

  override render(): TemplateResult {
    const offered = playback.song.get()?.controls ?? [];
    const hint =
      pads.get().length > 0
        ? 'To fire one from a MIDI key or pad, press MIDI learn, then the pad here, then the key.'
        : 'Drop this game’s sound effects, and they go on pads here, to be fired over the song.';
    return html`
      <div class="controls" role="group" aria-label="What the game can do">${GAME_CONTROLS.filter(({ name }) => offered.includes(name)).map(gameControl)}</div>
      <div class="pads" role="menu" aria-label="Sound effects" ?hidden=${pads.get().length === 0} @keydown=${moveByArrows}>
        ${pads.get().map(({ item }, index) => pad(item.title, index))}
      </div>
      <p class="muted">${hint}</p>
    `;
  }
}
