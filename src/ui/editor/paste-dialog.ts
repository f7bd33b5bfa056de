import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { sentenceOf } from '../../files/input-error.ts';
import { otherOrder } from '../../library/operator-order.ts';
import { ORDER_NAMES } from '../../library/wording.ts';
import type { OperatorOrder } from '../../voices/formats/smps.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { type PastedVoice, parseVoiceText } from '../../voices/voice-text.ts';
import { Dialog } from '../controls/dialog.ts';
import { inputValue } from '../view.ts';
import { change } from './gestures.ts';

@customElement('mb-paste-dialog')
class PasteDialog extends Dialog<FmVoice> {
  static override styles = [
    Dialog.styles,
    css`
      :host {
        --width: 560px;
      }
      textarea {
        padding: 8px;
        resize: none;
      }
      .verdict {
        min-height: 36px;
      }
      .bad {
        color: var(--bad);
      }
    `,
  ];

  @state() text = '';
  @state() order: OperatorOrder = 'diagram';

  protected override get heading(): string {
    return 'Paste a voice';
  }

  protected override renderBody(): TemplateResult {
    let [pasted, verdict]: [PastedVoice | undefined, TemplateResult] = [undefined, html``];
    try {
      pasted = parseVoiceText(this.text, this.order);
      verdict = this.#describe(pasted);
    } catch (error) {
      if (this.text.trim() !== '') verdict = html`<span class="bad">${sentenceOf(error)}</span>`;
    }
    return html`
      <textarea class="mono" rows="9" aria-label="Hex or SMPS2ASM text" spellcheck="false" ?autofocus=${!pasted}
        placeholder="25 SMPS bytes or 29 EIF bytes in hex, or the smpsVc… lines of a disassembly" .value=${this.text}
        @input=${(event: Event) => (this.text = inputValue(event))}></textarea>
      <div class="verdict row" role="status">${verdict}</div>
      <div class="actions">
        <button @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${!pasted} ?autofocus=${!!pasted} @click=${() => this.close(pasted?.voice)}>
          Replace the voice
        </button>
      </div>
    `;
  }

  #describe({ style }: PastedVoice): TemplateResult {
    if (style !== 'smps') return html`${style === 'eif' ? 'An EIF instrument of 29 bytes.' : 'An SMPS2ASM voice.'}`;
    return html`<span class="grow">25 SMPS bytes. They do not tell their operator order; ${ORDER_NAMES[this.order]} is assumed.</span>
      <button @click=${() => (this.order = otherOrder(this.order))}>Use the other order</button>`;
  }
}

/** Asks for a voice as text, which replaces all of the editor's but its name, as one step that can be undone. */
export async function pasteVoice(order: OperatorOrder, text = ''): Promise<void> {
  const pasted = await Object.assign(new PasteDialog(), { order, text }).ask();
  if (pasted) change('fm', 'step', ({ name }) => ({ ...pasted, name }));
}
