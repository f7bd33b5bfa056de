import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { type Entry, isFactory, latestVoice } from '../../library/entry.ts';
import { ORDER_NAMES } from '../../library/wording.ts';
import { nameFieldKeys } from '../controls/name-field.ts';
import { PacedView } from '../paced-view.ts';
import { current, entries } from '../state/voices/library.ts';
import { duplicate, remove, rename, setTags, swapOrder, toggleStar } from '../state/voices/library-actions.ts';
import { icon } from '../style/icons.ts';
import { inputValue, View } from '../view.ts';

/** The current entry's tags, and what can be done to it. */
@customElement('mb-entry-details')
export class EntryDetails extends PacedView {
  static override styles = [
    View.styles,
    css`
      .stack {
        gap: 4px;
        padding-top: 5px;
        border-top: 1px solid var(--line);
      }
      .row {
        gap: 0;
      }
      b {
        padding-left: 2px;
        font-weight: 600;
      }
      .starred svg {
        fill: currentColor;
      }
      button.starred {
        border-color: transparent;
        background: none;
      }
      .order {
        gap: 6px;
        font-size: 11px;
      }
    `,
  ];

  @state() private renaming = false;
  @query('.name') private nameField!: HTMLInputElement;

  async startRenaming(): Promise<void> {
    this.renaming = true;
    await this.updateComplete;
    this.nameField?.focus();
    this.nameField?.select();
  }

  override render(): unknown {
    const entry = current.get();
    if (!entry) return nothing;
    const tags = entry.tags.join(', ');
    const tagField = html`<input type="text" aria-label="Tags" placeholder="Tags, with commas between" spellcheck="false"
      .value=${tags} @keydown=${nameFieldKeys(tags)} @change=${(event: Event) => setTags(inputValue(event))} />`;
    return html`<div class="stack">
      ${this.renaming ? this.#nameField(latestVoice(entry).name) : this.#actions(entry)}
      ${keyed(entry.id, tagField)} ${this.#order(entry)}
    </div>`;
  }

  #nameField(name: string): TemplateResult {
    return html`<input class="name" type="text" aria-label="New name" maxlength="80" .value=${name}
      @keydown=${nameFieldKeys(name)} @change=${(event: Event) => rename(inputValue(event))}
      @blur=${() => (this.renaming = false)} />`;
  }

  #actions(entry: Entry): TemplateResult {
    return html`<div class="row">
      <b class="grow clipped">${latestVoice(entry).name}</b>
      <button class="quiet icon ${entry.starred ? 'starred' : ''}" aria-label="Star" title="Star"
        aria-pressed=${entry.starred} @click=${() => toggleStar(entry)}>${icon('star')}</button>
      <button class="quiet icon" aria-label="Rename" title="Rename (F2)" @click=${this.startRenaming}>${icon('edit')}</button>
      <button class="quiet icon" aria-label="Duplicate" title="Duplicate" @click=${duplicate}>${icon('copy')}</button>
      <button class="quiet icon" aria-label="Delete" title=${isFactory(entry) ? 'Factory voices stay' : 'Delete'}
        ?disabled=${isFactory(entry)} @click=${() => remove([entry])}>${icon('trash')}</button>
    </div>`;
  }

  #order({ source: { assumedOrder, label }, added }: Entry): TemplateResult | typeof nothing {
    if (!assumedOrder) return nothing;
    const ofThisFile = (entry: Entry): boolean =>
      entry.added === added && entry.source.label === label && entry.source.assumedOrder === assumedOrder;
    const swap = (): void =>
      swapOrder(
        entries
          .get()
          .filter(ofThisFile)
          .map(({ id }) => id),
      );
    return html`<div class="order row">
      <span class="grow muted">Operator order assumed: ${ORDER_NAMES[assumedOrder]}</span>
      <button title="Read every voice of this file in the other order" @click=${swap}>Swap order</button>
    </div>`;
  }
}
