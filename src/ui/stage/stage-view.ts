import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { pickList, pickListStyles } from '../controls/pick-list.ts';
import { type Option, select } from '../controls/select.ts';
import { reportError } from '../state/notices.ts';
import { changeStage } from '../state/setups/session.ts';
import { setList } from '../state/setups/set-list.ts';
import { setLists } from '../state/setups/shelf.ts';
import { playback } from '../state/songs/playback.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './set-list-editor.ts';
import './stage-display.ts';

/** The Stage view: the display, and the set list beside it. */
@customElement('mb-stage-view')
export class StageView extends View {
  static override styles = [
    View.styles,
    pickListStyles,
    css`
      :host {
        container-type: size;
      }
      .view {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(320px, 30cqw, 440px);
        gap: 8px;
        height: 100%;
      }
      .view.editing {
        grid-template-columns: minmax(0, 1fr) clamp(420px, 42cqw, 560px);
      }
      .scrolls {
        position: relative;
        flex: 1;
        min-height: 0;
        margin: 0 -6px;
        padding: 2px 6px;
        overflow-y: auto;
      }
      .line .pick {
        min-height: 40px;
        padding: 0 10px;
        font-size: 16px;
      }
      select {
        flex: 1;
      }
      .number {
        flex: none;
        width: 24px;
        font-size: 13px;
      }
      .empty {
        padding: 12px 4px;
        line-height: 1.5;
      }
      .adding button {
        flex: 1 1 auto;
        padding: 0 6px;
      }
      @container (aspect-ratio < 1) {
        .view, .view.editing {
          grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 1fr);
        }
      }
    `,
  ];

  @state() private editing = false;
  @query('[aria-checked=true]') private currentButton?: HTMLElement;

  override render(): TemplateResult {
    return html`<div class="view ${this.editing ? 'editing' : ''}">
      <mb-stage-display></mb-stage-display>
      <section class="panel stack" aria-label="Set list">
        <div class="row">
          ${this.#chooser()}
          <button aria-pressed=${this.editing} aria-label="Edit the set list" @click=${() => (this.editing = !this.editing)}>${icon('edit')}Edit</button>
        </div>
        <div class="adding row">
          <button @click=${() => setList.addSetup()}>${icon('plus')}Add this set-up</button>
          <button ?disabled=${playback.song.get() === null} @click=${() => setList.addSong().catch(reportError)}>${icon('plus')}Add open song</button>
        </div>
        <div class="scrolls">${this.editing ? html`<mb-set-list-editor></mb-set-list-editor>` : this.#items()}</div>
      </section>
    </div>`;
  }

  override updated(): void {
    this.currentButton?.scrollIntoView({ block: 'nearest' });
  }

  #chooser(): TemplateResult {
    const list = setList.list.get();
    const options = setLists.get().map(({ id, name }): Option<string> => [id, name]);
    if (!list || options.length < 2) return html`<h2 class="grow clipped">${list?.name ?? 'Set list'}</h2>`;
    const choose = (setListId: string): void => changeStage({ setListId, itemId: null });
    return select({ label: 'Chosen set list', options, value: list.id, choose });
  }

  #items(): TemplateResult {
    const [items, position] = [setList.items.get(), setList.position.get()];
    if (items.length === 0) {
      return html`<p class="empty muted">
        Get a sound ready, or open a song, then add it here. On stage, step through the list with Page Down, a footswitch or
        program changes. Notes that you are holding ring on.
      </p>`;
    }
    const lines = items.map(({ title, song }, at) => ({
      face: html`<span class="number muted">${at + 1}</span> <span class="grow clipped">${title}</span>
        ${song ? html`<span class="muted" title=${song.title} aria-hidden="true">♪</span>` : nothing}`,
      isPicked: at === position,
      pick: () => setList.goTo(at),
    }));
    return pickList('Items', lines);
  }
}
