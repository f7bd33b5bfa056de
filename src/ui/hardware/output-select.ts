import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { changeRouting, outputIds } from '../state/hardware/routing.ts';
import { routing } from '../state/hardware/sending.ts';
import { inputValue, View } from '../view.ts';
import { options, portChoices } from './options.ts';

/** The main output: choosing a port here is all that it takes to hear a song on it. */
@customElement('mb-output-select')
export class OutputSelect extends View {
  static override styles = [
    View.styles,
    css`
      select {
        width: 100%;
      }
    `,
  ];

  override render(): TemplateResult {
    const { output } = routing.get();
    return html`<select
      aria-label="MIDI output"
      title="The port that songs are sent to. The Hardware tab has its settings."
      @change=${(event: Event) => changeRouting({ output: inputValue(event) || null })}
    >
      ${options([['', 'No output'], ...portChoices(outputIds.get(), output)], output)}
    </select>`;
  }
}
