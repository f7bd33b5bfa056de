import { type CSSResultGroup, css, html, type TemplateResult } from 'lit';
import { query } from 'lit/decorators.js';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

/** A modal dialog that is in the page only while it is open. `--width` and `--half-height` say how large it is. */
export abstract class Dialog<Answer> extends View {
  static override styles: CSSResultGroup = [
    View.styles,
    css`
      dialog {
        /* It hangs from the top, so that nothing moves under the pointer when a choice changes its height. */
        --top: max(16px, 50dvh - var(--half-height, 260px));
        width: var(--width, 460px);
        max-width: calc(100vw - 32px);
        max-height: calc(100dvh - var(--top) - 16px);
        margin-top: var(--top);
        padding: 20px;
        border: 1px solid var(--edge);
        border-radius: 10px;
        background: var(--panel);
        color: var(--text);
      }
      dialog::backdrop {
        background: rgb(0 0 0 / 60%);
      }
      dialog > * {
        flex: none;
      }
      dialog[open] {
        display: flex;
        flex-direction: column;
        gap: 12px;
      }
      .close {
        position: absolute;
        top: 16px;
        right: 14px;
      }
      h2 {
        padding-right: 28px;
      }
      .actions {
        display: flex;
        gap: 8px;
        align-items: center;
        justify-content: end;
      }
    `,
  ];

  @query('dialog') private dialog!: HTMLDialogElement;
  #answer: Answer | null = null;

  protected abstract get heading(): string;
  protected abstract renderBody(): TemplateResult;

  /** Null if it was dismissed. */
  async ask(): Promise<Answer | null> {
    document.body.append(this);
    await this.updateComplete;
    this.dialog.showModal();
    await new Promise((resolve) => this.dialog.addEventListener('close', resolve));
    this.remove();
    return this.#answer;
  }

  protected close(answer: Answer | null = null): void {
    this.#answer = answer;
    this.dialog.close();
  }

  override render(): TemplateResult {
    return html`<dialog aria-labelledby="heading">
      <h2 id="heading" class="clipped">${this.heading}</h2>
      ${this.renderBody()}
      <button class="close quiet icon" aria-label="Close" @click=${() => this.close()}>${icon('close')}</button>
    </dialog>`;
  }
}
