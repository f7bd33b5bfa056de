import { type CSSResultGroup, css, html, type TemplateResult } from 'lit';
import { query } from 'lit/decorators.js';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

/** A modal dialog that is in the page only while it is open. */
export abstract class Dialog<Answer> extends View {
  static override styles: CSSResultGroup = [
    View.styles,
    css`
      dialog {
        width: var(--width, 460px);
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
