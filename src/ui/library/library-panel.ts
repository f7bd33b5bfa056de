import { computed } from '@lit-labs/signals';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query as queryElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Entry } from '../../library/entry.ts';
import { EVERYTHING, type Query, type Shelf, tagCounts } from '../../library/search.ts';
import { type Option, optionsOf, select } from '../controls/select.ts';
import '../controls/menu.ts';
import { PacedView } from '../paced-view.ts';
import { current, currentId, entries, importProgress, openEntry, problem } from '../state/voices/library.ts';
import { query, remove, shown, toggleStar } from '../state/voices/library-actions.ts';
import { icon } from '../style/icons.ts';
import { inputValue, View } from '../view.ts';
import './entry-details.ts';
import type { EntryDetails } from './entry-details.ts';
import { backUp, chooseFiles, libraryMenu } from './library-menu.ts';
import './voice-list.ts';
import type { VoiceList } from './voice-list.ts';

const SHELF_NAMES: Readonly<Record<Shelf, string>> = {
  all: 'All voices',
  own: 'My voices',
  factory: 'Factory voices',
  edited: 'With unsaved edits',
};
/** Marks a tag among the filter's values. */
const TAG = '#';

const tags = computed(() => tagCounts(entries.get()));

/** The library at the left of the window: its search and filters, its list, and the current entry. */
@customElement('mb-library-panel')
export class LibraryPanel extends PacedView {
  static override styles = [
    View.styles,
    css`
      :host {
        height: 100%;
      }
      .library {
        gap: 6px;
        height: 100%;
        padding: 6px 8px 8px;
      }
      .row {
        gap: 4px;
      }
      header.row {
        gap: 0;
        margin: 0 -3px -3px 2px;
      }
      .count {
        margin-left: 6px;
        font-weight: 400;
      }
      mb-voice-list, .nothing {
        flex: 1 1 0;
        margin: 0 -3px;
      }
      .nothing {
        align-items: center;
        padding: 24px 12px;
        text-align: center;
      }
      select, progress {
        flex: 1;
      }
      .problem {
        padding: 8px;
        border: 1px solid var(--bad);
        border-radius: var(--radius);
        font-size: 12px;
      }
    `,
  ];

  @queryElement('mb-voice-list') private list!: VoiceList;
  @queryElement('mb-entry-details') private details!: EntryDetails;

  override render(): TemplateResult {
    const { text, starred } = query.get();
    const [listed, progress] = [shown.get(), importProgress.get()];
    return html`<div class="library stack">
      <header class="row">
        <h2 class="caption grow">Library<span class="count">${listed.length.toLocaleString('en')}</span></h2>
        <button class="quiet icon" aria-label="Import voices" title="Import voices, or drop them on the window"
          @click=${() => chooseFiles()}>${icon('folder')}</button>
        <mb-menu label="Library menu" .items=${libraryMenu()}>${icon('menu')}</mb-menu>
      </header>
      <input type="search" aria-label="Search the library" placeholder="Search" spellcheck="false" .value=${live(text)}
        @input=${(event: Event) => this.#filter({ text: inputValue(event) })} @keydown=${this.#onSearchKey} />
      <div class="row">
        ${this.#shelves()}
        <button class="icon" aria-label="Only starred voices" title="Only starred voices" aria-pressed=${starred}
          @click=${() => this.#filter({ starred: !starred })}>${icon('star')}</button>
      </div>
      ${progress === null ? nothing : html`<label class="row muted">Importing <progress .value=${progress}></progress></label>`}
      ${this.#problem()}
      <mb-voice-list label="Voices" .entries=${listed} .selectedId=${currentId.get()} ?hidden=${listed.length === 0}
        @mb-select=${({ detail }: CustomEvent<Entry>) => openEntry(detail)}
        @mb-star=${({ detail }: CustomEvent<Entry>) => toggleStar(detail)} @keydown=${this.#onListKey}></mb-voice-list>
      ${listed.length === 0 ? this.#nothingListed() : nothing}
      <mb-entry-details></mb-entry-details>
    </div>`;
  }

  #shelves(): TemplateResult {
    const { shelf, tag } = query.get();
    const byTag = tags.get().map(([name, count]): Option<string> => [TAG + name, `${name} (${count})`]);
    return select<string>({
      label: 'Voices to list',
      options: [...optionsOf(SHELF_NAMES), { group: 'Tags', options: byTag }],
      value: tag === null ? shelf : TAG + tag,
      choose: (value) =>
        this.#filter(
          value.startsWith(TAG) ? { shelf: 'all', tag: value.slice(1) } : { shelf: value as Shelf, tag: null },
        ),
    });
  }

  #problem(): TemplateResult | typeof nothing {
    if (problem.get() === null) return nothing;
    return html`<div class="problem stack"><p>${problem.get()}</p><button @click=${backUp}>Download a backup</button></div>`;
  }

  #nothingListed(): TemplateResult {
    const { text, shelf, starred } = query.get();
    const isNew = shelf === 'own' && text === '' && !starred;
    return html`<div class="nothing stack muted">
      <p>${isNew ? 'Drop patch files, a folder or a zip on the window, or save an edit.' : 'No voice matches.'}</p>
      <button @click=${() => this.#filter(EVERYTHING)}>List all voices</button>
    </div>`;
  }

  #filter(change: Partial<Query>): void {
    query.set({ ...query.get(), ...change });
    void this.updateComplete.then(() => this.list.rewind());
  }

  /** Down or Enter goes on to the list, where letters play notes again. */
  #onSearchKey(event: KeyboardEvent): void {
    const listed = shown.get();
    if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter') || listed.length === 0) return;
    event.preventDefault();
    openEntry(listed[0]);
    this.list.focus();
  }

  #onListKey(event: KeyboardEvent): void {
    const entry = current.get();
    if (event.key === 'F2') void this.details.startRenaming();
    if (event.key === 'Delete' && entry) remove([entry]);
  }
}
