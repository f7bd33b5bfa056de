import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Controller } from '../../basics/midi.ts';
import { Status } from '../../midi/input/message.ts';
import { playing } from '../state/playing/playing.ts';
import { inputValue, View } from '../view.ts';

const BEND_STEPS = 64;

function springBack({ target }: Event): void {
  (target as HTMLInputElement).value = '0';
  playing.setBend(0);
}

/** Pitch bend, which springs back, and modulation, which stays. Both follow a keyboard's own wheels. */
@customElement('mb-wheels')
export class Wheels extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        gap: 2px;
      }
      label {
        display: flex;
        flex-direction: column;
        gap: 3px;
        align-items: center;
        width: 27px;
        color: var(--muted);
        font-size: 10px;
      }
      input {
        flex: 1;
        width: 20px;
        height: 0;
        margin: 0;
        border: 1px solid var(--line);
        border-radius: 5px;
        background: linear-gradient(var(--well), var(--hover), var(--well));
        appearance: none;
        cursor: ns-resize;
        direction: rtl;
        touch-action: none;
        writing-mode: vertical-lr;
      }
      input::-webkit-slider-thumb {
        width: 18px;
        height: 5px;
        border-radius: 2px;
        background: var(--muted);
        appearance: none;
      }
      input::-moz-range-thumb {
        width: 18px;
        height: 5px;
        border: 0;
        border-radius: 2px;
        background: var(--muted);
      }
    `,
  ];

  constructor() {
    super();
    playing.performed.add(([status, a, b]) => {
      if ((status & 0xf0) === Status.Bend) this.#show('bend', b - BEND_STEPS);
      else if ((status & 0xf0) === Status.Control && a === Controller.Wheel) this.#show('modulation', b);
    });
  }

  #show(id: string, value: number): void {
    const wheel = this.shadowRoot?.querySelector<HTMLInputElement>(`#${id}:not(:active)`);
    if (wheel) wheel.value = String(value);
  }

  override render(): TemplateResult {
    return html`
      <label>
        <input id="bend" type="range" min=${-BEND_STEPS} max=${BEND_STEPS} value="0" @pointerup=${springBack} @pointercancel=${springBack} @blur=${springBack}
          @keyup=${(event: KeyboardEvent) => /^(Arrow|Page|Home|End)/.test(event.key) && springBack(event)}
          @input=${(event: Event) => playing.setBend(Number(inputValue(event)) / BEND_STEPS)} />
        Bend
      </label>
      <label>
        <input id="modulation" type="range" min="0" max="127" value="0" @input=${(event: Event) => playing.setModulation(Number(inputValue(event)))} />
        Mod
      </label>
    `;
  }
}
