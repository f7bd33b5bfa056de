import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { OPERATORS } from '../../library/editing/operators.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { View } from '../view.ts';
import './channel-strip.ts';
import './operator-column.ts';
import './voice-bytes.ts';

@customElement('mb-fm-editor')
export class FmEditor extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: grid;
        grid-template: auto 1fr auto / minmax(0, 1fr);
        gap: 8px;
      }
      .operators {
        display: grid;
        grid-template-columns: repeat(4, minmax(0, 1fr));
        gap: 8px;
      }
    `,
  ];

  @property({ attribute: false }) voice!: FmVoice;

  override render(): TemplateResult {
    return html`
      <mb-channel-strip .voice=${this.voice}></mb-channel-strip>
      <div class="operators">
        ${OPERATORS.map((index) => this.#column(index))}
      </div>
      <mb-voice-bytes .voice=${this.voice}></mb-voice-bytes>
    `;
  }

  /** A knob can send hundreds of edits a second, so only the column that one touches is drawn again. */
  #column(index: number): unknown {
    const { voice } = this;
    return guard(
      [voice.operators[index], voice.algorithm, voice.transpose],
      () => html`<mb-operator-column .voice=${voice} .index=${index}></mb-operator-column>`,
    );
  }
}
