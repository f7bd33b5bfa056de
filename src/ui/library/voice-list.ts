import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { clamp } from '../../basics/clamp.ts';
import { type Entry, isFactory, latestVoice } from '../../library/entry.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

const ROW_PIXELS = matchMedia('(pointer: coarse)').matches ? 36 : 26;
const SPARE_ROWS = 6;
const KIND_NAMES = { fm: 'FM', psg: 'PSG', kit: 'KIT', sampled: 'PCM' } as const;

const LONGEST_NOTE = 14;

/** A word beside the name: the family, the first tag, or else the kind. */
function noteOf(entry: Entry): string {
  const { source, tags, voice } = entry;
  if (isFactory(entry)) return source.label.length > LONGEST_NOTE ? source.label.split(' ')[0] : source.label;
  return tags[0] ?? KIND_NAMES[voice.kind];
}

/**
 * A list box of any number of entries, of which only the rows in sight exist.
 *
 * @fires mb-select - `detail` is the entry that was clicked or stepped to.
 * @fires mb-choose - It was double-clicked, or Enter was pressed.
 * @fires mb-star - Its star was clicked.
 */
@customElement('mb-voice-list')
export class VoiceList extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        min-height: 0;
      }
      [role='listbox'] {
        height: 100%;
        overflow-y: auto;
        overflow-anchor: none;
        border-radius: var(--radius);
        outline-offset: -2px;
        user-select: none;
      }
      [role='option'] {
        display: flex;
        gap: 6px;
        align-items: center;
        height: ${ROW_PIXELS}px;
        padding-left: 8px;
        border-radius: 4px;
        cursor: pointer;
      }
      [role='option']:hover {
        background: var(--raised);
      }
      [role='option'][aria-selected='true'] {
        background: color-mix(in srgb, var(--accent) 16%, var(--panel));
        box-shadow: inset 2px 0 var(--accent);
        color: var(--accent);
      }
      .name {
        min-width: 0;
      }
      .note {
        flex: 1 1 0;
        min-width: 22px;
        color: var(--muted);
        font-size: 11px;
        text-align: right;
      }
      .edited {
        flex: none;
        width: 6px;
        height: 6px;
        border-radius: 50%;
        background: var(--cool);
      }
      .star {
        display: grid;
        flex: none;
        place-items: center;
        width: 22px;
        height: 100%;
        margin-left: -4px;
        color: transparent;
      }
      .star svg {
        width: 13px;
      }
      [role='option']:is(:hover, [aria-selected='true']) .star {
        color: var(--muted);
      }
      .star.on svg {
        fill: var(--accent);
        stroke: var(--accent);
      }
    `,
  ];

  @property() label = '';
  @property({ attribute: false }) entries: readonly Entry[] = [];
  @property({ attribute: false }) selectedId: string | null = null;
  @state() private firstRow = 0;
  @state() private rowsInSight = 24;
  @query('[role=listbox]') private box!: HTMLElement;

  #clickedId?: string;
  readonly #resizes = new ResizeObserver(([{ contentRect }]) => {
    this.rowsInSight = Math.ceil(contentRect.height / ROW_PIXELS);
    this.#reveal();
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  override focus(): void {
    this.box.focus();
  }

  /** Moves the selection for an arrow, page, Home or End key; for fields that stand in for the list. */
  stepByKey(event: KeyboardEvent): void {
    const [page, all] = [this.rowsInSight - 1, this.entries.length];
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: all, Home: -all }[event.key];
    if (step === undefined || all === 0) return;
    event.preventDefault();
    this.#fire('mb-select', this.entries[clamp(this.#selectedRow + step, 0, all - 1)]);
  }

  get #selectedRow(): number {
    return this.entries.findIndex(({ id }) => id === this.selectedId);
  }

  override render(): TemplateResult {
    const count = this.entries.length;
    const from = Math.max(0, Math.min(this.firstRow, count - this.rowsInSight) - SPARE_ROWS);
    const rows = this.entries.slice(from, from + this.rowsInSight + 2 * SPARE_ROWS);
    const active = rows.findIndex(({ id }) => id === this.selectedId);
    return html`<div role="listbox" tabindex="0" aria-label=${this.label}
      aria-activedescendant=${active < 0 ? nothing : `row-${from + active}`} @keydown=${this.#onKey}
      @scroll=${() => (this.firstRow = Math.floor(this.box.scrollTop / ROW_PIXELS))}>
      <div role="none" style="height: ${count * ROW_PIXELS}px; padding-top: ${from * ROW_PIXELS}px">
        ${rows.map((entry, index) => this.#row(entry, from + index))}
      </div>
    </div>`;
  }

  override updated(changed: PropertyValues<this>): void {
    // A clicked row stays under the pointer, for a double click.
    if (changed.has('selectedId') && this.selectedId !== this.#clickedId) this.#reveal();
    this.#clickedId = undefined;
  }

  /** Back to the top, or to the selection, after the entries became other ones. */
  async rewind(): Promise<void> {
    await this.updateComplete;
    this.box.scrollTop = 0;
    this.#reveal();
  }

  #row(entry: Entry, row: number): TemplateResult {
    const name = latestVoice(entry).name || entry.source.label || 'Untitled';
    return html`<div role="option" id="row-${row}" aria-selected=${entry.id === this.selectedId}
      aria-posinset=${row + 1} aria-setsize=${this.entries.length}
      @click=${() => this.#onClick(entry)} @dblclick=${() => this.#fire('mb-choose', entry)}>
      <span class="name clipped">${name}</span>
      <span class="edited" role="img" aria-label="edited" title="Edited since it was saved" ?hidden=${!entry.draft}></span>
      <span class="note clipped">${noteOf(entry)}</span>
      <span class="star ${entry.starred ? 'on' : ''}" role="img" aria-label="starred" aria-hidden=${!entry.starred}
        @click=${(event: Event) => this.#onStar(event, entry)}>${icon('star')}</span>
    </div>`;
  }

  #reveal(): void {
    const row = this.#selectedRow;
    if (row < 0 || !this.box) return;
    // A row to spare on each side shows where the next step leads.
    const lowest = (row + 2) * ROW_PIXELS - this.box.clientHeight;
    this.box.scrollTop = Math.min((row - 1) * ROW_PIXELS, Math.max(lowest, this.box.scrollTop));
  }

  #onKey(event: KeyboardEvent): void {
    const selected = this.entries[this.#selectedRow];
    this.stepByKey(event);
    if (event.key !== 'Enter' || !selected) return;
    event.preventDefault();
    this.#fire('mb-choose', selected);
  }

  #onClick(entry: Entry): void {
    this.#clickedId = entry.id;
    this.#fire('mb-select', entry);
  }

  #onStar(event: Event, entry: Entry): void {
    event.stopPropagation();
    this.#fire('mb-star', entry);
  }

  #fire(type: string, detail: Entry): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
