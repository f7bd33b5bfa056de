import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { dismiss, type Notice, notices } from '../state/notices.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

const MOST_DETAILS = 200;
/** For plain news, and for what asks something of its reader. */
const SHORT_MILLISECONDS = 8000;
const LONG_MILLISECONDS = 30_000;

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
    action?.run();
    dismiss(notice);
  };
  return html`<div class="notice ${tone ?? 'news'}" role=${tone === 'problem' ? 'alert' : nothing}>
    <div class="text"><p>${text}</p>${details?.length ? renderDetails(details) : nothing}</div>
    ${action ? html`<button class="action" @click=${act}>${action.label}</button>` : nothing}
    <button class="quiet icon" aria-label="Dismiss" @click=${() => dismiss(notice)}>${icon('close')}</button>
  </div>`;
}

/** News and problems, the newest first. They have a place of their own in the window, and so cover no control. */
@customElement('mb-notices')
export class Notices extends View {
  static override styles = [
    View.styles,
    css`
      .notice {
        display: grid;
        grid-template: 'text close' auto 'action action' auto / minmax(0, 1fr) auto;
        align-items: start;
        padding: 3px 4px 3px 9px;
        border-top: 1px solid var(--edge);
        border-left: 3px solid var(--cool);
        background: color-mix(in srgb, var(--cool) 10%, var(--raised));
        overflow-wrap: anywhere;
      }
      .problem {
        border-left-color: var(--bad);
        background: color-mix(in srgb, var(--bad) 10%, var(--raised));
      }
      .text {
        padding: 5px 0;
      }
      .action {
        grid-area: action;
        justify-self: start;
        margin-bottom: 5px;
      }
      .quiet {
        grid-area: close;
      }
      ul {
        max-height: 180px;
        padding: 4px 0 0 18px;
        overflow: auto;
      }
      @media (max-width: 1199px) {
        .notice {
          grid-template: 'text action close' auto / minmax(0, 1fr) auto auto;
          align-items: center;
        }
        .action {
          margin: 0 8px;
        }
      }
    `,
  ];

  readonly #timed = new WeakSet<Notice>();

  override render(): TemplateResult {
    return html`<section aria-label="Notices" aria-live="polite">${repeat(notices.get().toReversed(), (notice) => notice, renderNotice)}</section>`;
  }

  override updated(): void {
    for (const notice of notices.get()) if (!this.#timed.has(notice)) this.#dismissLater(notice);
  }

  /** It waits for a user who is reading it, or is in another window. */
  #dismissLater(notice: Notice): void {
    this.#timed.add(notice);
    const milliseconds = notice.tone === 'problem' || notice.action ? LONG_MILLISECONDS : SHORT_MILLISECONDS;
    setTimeout(() => {
      const isWanted = document.hidden || this.matches(':hover, :focus-within');
      if (isWanted && notices.get().includes(notice)) this.#dismissLater(notice);
      else dismiss(notice);
    }, milliseconds);
  }
}
