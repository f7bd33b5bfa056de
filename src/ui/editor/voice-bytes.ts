import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { hexBytes, hexDigits } from '../../files/hex.ts';
import { ORDER_NAMES } from '../../library/wording.ts';
import { encodeEif } from '../../voices/formats/eif.ts';
import { encodeSmpsVoice, type OperatorOrder } from '../../voices/formats/smps.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { optionsOf, select } from '../controls/select.ts';
import '../controls/menu.ts';
import { reportError } from '../state/notices.ts';
import { editor } from '../state/voices/editor.ts';
import { icon } from '../style/icons.ts';
import { copyText } from '../system/clipboard.ts';
import { View } from '../view.ts';

const TAKES_PASTE = 'dialog, textarea, input:read-write';

/** The voice as a driver stores it, live, with the bytes that differ from the saved voice marked. */
@customElement('mb-voice-bytes')
export class VoiceBytes extends View {
  static override styles = [
    View.styles,
    css`
      .panel {
        flex-wrap: wrap;
        gap: 4px;
        justify-content: end;
        padding: 3px 5px 3px 8px;
      }
      dl {
        display: grid;
        flex: 1 0 auto;
        grid-template-columns: 4em auto;
        font-size: var(--name-size);
        line-height: 1.45;
      }
      dt {
        color: var(--muted);
        font-weight: 600;
        letter-spacing: 0.06em;
      }
      dd {
        color: color-mix(in srgb, var(--text) 75%, var(--panel));
        font-family: var(--mono);
        word-spacing: -0.25ch;
        white-space: nowrap;
        user-select: all;
      }
      dd span:nth-child(4n + 1) {
        margin-right: 0.9ch;
      }
      .changed {
        color: var(--accent);
      }
      select {
        font-size: 12px;
      }
    `,
  ];

  @property({ attribute: false }) voice!: FmVoice;
  @state() private order: OperatorOrder = 'diagram';

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('paste', this.#onPaste);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('paste', this.#onPaste);
  }

  override render(): TemplateResult {
    const smps = (voice: FmVoice): Uint8Array => encodeSmpsVoice(voice, this.order);
    const copies = [
      { label: 'SMPS bytes as hex', run: () => copyText('the SMPS bytes', hexBytes(smps(this.voice))) },
      { label: 'EIF bytes as hex', run: () => copyText('the EIF bytes', hexBytes(encodeEif(this.voice))) },
      { label: 'SMPS2ASM text', run: () => this.#copyMacros().catch(reportError) },
    ];
    const label = 'Operator order of the SMPS bytes';
    return html`<div class="panel row">
      <dl>${this.#line('SMPS', smps)}${this.#line('EIF', encodeEif)}</dl>
      ${select({ label, title: label, options: optionsOf(ORDER_NAMES), value: this.order, choose: (order) => (this.order = order) })}
      <mb-menu label="Copy the voice as text" .items=${copies}>${icon('copy')} Copy</mb-menu>
      <button class="quiet" title="Paste hex or SMPS2ASM text" @click=${() => this.#paste()}>${icon('paste')} Paste…</button>
    </div>`;
  }

  #line(name: string, encode: (voice: FmVoice) => Uint8Array): TemplateResult {
    const saved = editor.saved.get();
    const before = encode(saved.kind === 'fm' ? saved : this.voice);
    const bytes = Array.from(
      encode(this.voice),
      (byte, at) => html`<span class=${byte === before[at] ? '' : 'changed'}>${hexDigits(byte)} </span>`,
    );
    return html`<dt>${name}</dt><dd>${bytes}</dd>`;
  }

  async #copyMacros(): Promise<void> {
    const { printVoiceText } = await import('../../voices/voice-text.ts');
    await copyText('the SMPS2ASM text', printVoiceText(this.voice, 'smps2asm'));
  }

  #paste(text?: string): void {
    import('./paste-dialog.ts').then(({ pasteVoice }) => pasteVoice(this.order, text)).catch(reportError);
  }

  readonly #onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text');
    const isTaken = event.composedPath().some((node) => node instanceof Element && node.matches(TAKES_PASTE));
    if (text && !isTaken) this.#paste(text);
  };
}
