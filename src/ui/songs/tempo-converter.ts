import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { hex } from '../../files/hex.ts';
import { describeConversions } from '../../jobs/describe.ts';
import { TEMPO_MODE_NAMES, type TempoMode } from '../../songs/smps/tempo.ts';
import { optionsOf, select } from '../controls/select.ts';
import '../controls/control.ts';
import { View } from '../view.ts';

/** An SMPS main tempo, as each of the other drivers would need it. */
@customElement('mb-tempo-converter')
export class TempoConverter extends View {
  static override styles = [
    View.styles,
    css`
      select {
        min-height: 24px;
      }
    `,
  ];

  @property() mode: TempoMode = 'countdown';
  @property({ type: Number }) value = 0;

  override render(): TemplateResult {
    return html`<div class="stack">
      <h3>Tempo converter</h3>
      <div class="row">
        ${select({ label: 'Driver to convert from', options: optionsOf(TEMPO_MODE_NAMES), value: this.mode, choose: (mode) => (this.mode = mode) })}
        <mb-control class="grow" label="Main tempo" max="255" .value=${this.value} .unit=${(value: number) => hex(value)} @mb-input=${this.#setValue}></mb-control>
      </div>
      <output>${describeConversions(this).map(({ label, text }) => html`<p><span class="muted">${label}:</span> ${text}</p>`)}</output>
    </div>`;
  }

  #setValue({ detail }: CustomEvent<number>): void {
    this.value = detail;
  }
}
