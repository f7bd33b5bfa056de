import { css, html, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { View } from '../view.ts';
import { moveByArrows } from './arrow-keys.ts';

export interface MenuItem {
  readonly label: string;
  readonly disabled?: boolean;
  run(): void;
}

const MARGIN = 4;

/** A button that opens a list of commands. What is slotted in is the button's face. */
@customElement('mb-menu')
export class Menu extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        flex: none;
      }
      .opener {
        display: flex;
        padding: 0 6px;
      }
      [popover] {
        inset: auto;
        margin: 0;
        padding: 4px;
        border: 1px solid var(--edge);
        border-radius: 8px;
        background: var(--raised);
        box-shadow: 0 8px 24px rgb(0 0 0 / 50%);
      }
      [popover] button {
        display: flex;
        justify-content: start;
        width: 100%;
        color: var(--text);
      }
    `,
  ];

  @property() label = '';
  @property({ attribute: false }) items: readonly MenuItem[] = [];
  @state() private open = false;
  @query('.opener') private opener!: HTMLElement;
  @query('[popover]') private list!: HTMLElement;

  override render(): TemplateResult {
    return html`
      <button class="opener quiet" popovertarget="list" aria-haspopup="menu" aria-expanded=${this.open}
        aria-label=${this.label} title=${this.label}><slot></slot></button>
      <div id="list" popover role="menu" aria-label=${this.label} @beforetoggle=${this.#place}
        @toggle=${() => this.open && this.list.querySelector<HTMLElement>('button:enabled')?.focus()} @keydown=${this.#onKey}>
        ${this.items.map(
          (item) => html`<button class="quiet" role="menuitem" ?disabled=${item.disabled}
            @click=${() => this.#choose(item)}>${item.label}</button>`,
        )}
      </div>
    `;
  }

  /** It grows towards the middle of the window, so its own size need not be known. */
  #place(event: ToggleEvent): void {
    this.open = event.newState === 'open';
    const { left, right, top, bottom } = this.opener.getBoundingClientRect();
    const across = left < innerWidth / 2 ? `left: ${left}px` : `right: ${innerWidth - right}px`;
    const down = top < innerHeight / 2 ? `top: ${bottom + MARGIN}px` : `bottom: ${innerHeight - top + MARGIN}px`;
    this.list.style.cssText = `${across}; ${down}`;
  }

  #choose(item: MenuItem): void {
    this.list.hidePopover();
    item.run();
  }

  #onKey(event: KeyboardEvent): void {
    moveByArrows(event);
    if (event.key !== 'Escape') return;
    // Or it would be taken for Panic.
    event.preventDefault();
    this.list.hidePopover();
  }
}
