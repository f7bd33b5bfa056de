import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { dismiss, type Notice, notices } from '../state/notices.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

const MOST_DETAILS = 200;

function renderDetails(details: readonly string[]): TemplateResult {
  const more = details.length - MOST_DETAILS;
  return html`<details>
    <summary class="muted">Details</summary>
    <ul tabindex="0">${details.slice(0, MOST_DETAILS).map((line) => html`<li>${line}</li>`)}${more > 0 ? html`<li>And ${more} more.</li>` : nothing}</ul>
  </details>`;
}

function renderNotice(notice: Notice): TemplateResult {
  const { text, tone, details, action } = notice;
  const act = (): void => {
    dismiss(notice);
    action?.run();
  };
  return html`<div class="notice row ${tone ?? 'news'}" role=${tone === 'problem' ? 'alert' : nothing}>
    <div class="grow"><p>${text}</p>${details?.length ? renderDetails(details) : nothing}</div>
    ${action ? html`<button @click=${act}>${action.label}</button>` : nothing}
    <button class="quiet icon" aria-label="Dismiss" @click=${() => dismiss(notice)}>${icon('close')}</button>
  </div>`;
}

@customElement('mb-notices')
export class Notices extends View {
  static override styles = [
    View.styles,
    css`
      .notice {
        width: min(440px, 80vw);
        padding: 8px 8px 8px 12px;
        border: 1px solid var(--edge);
        border-left: 3px solid var(--cool);
        border-radius: 8px;
        background: var(--raised);
        box-shadow: 0 8px 24px rgb(0 0 0 / 55%);
        overflow-wrap: anywhere;
      }
      .problem {
        border-left-color: var(--bad);
      }
      ul {
        max-height: 180px;
        padding: 4px 0 0 18px;
        overflow: auto;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<section class="stack" aria-label="Notices" aria-live="polite">${repeat(notices.get(), (notice) => notice, renderNotice)}</section>`;
  }
}
