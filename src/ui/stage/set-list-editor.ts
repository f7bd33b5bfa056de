import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { MOST_NAME_LENGTH, type SetListItem, type StageSettings } from '../../library/setups/setup.ts';
import { type Option, select } from '../controls/select.ts';
import { channelOptions } from '../hardware/options.ts';
import { knobOf } from '../midi-wording.ts';
import { reportError } from '../state/notices.ts';
import { learn } from '../state/playing/learn.ts';
import { changeStage, stage } from '../state/setups/session.ts';
import { setList } from '../state/setups/set-list.ts';
import { savedSetups } from '../state/setups/shelf.ts';
import { playback } from '../state/songs/playback.ts';
import { icon } from '../style/icons.ts';
import { inputValue, View } from '../view.ts';

const PROGRAM_OPTIONS: readonly Option<StageSettings['programs']>[] = [
  ['off', 'Choose voices'],
  ['any', 'Choose items, on any channel'],
  ...channelOptions('Choose items, on channel '),
];

function nameField(label: string, name: string, rename: (name: string) => void): TemplateResult {
  const commit = (event: Event): void => rename(inputValue(event).trim() || name);
  return html`<input class="grow" type="text" aria-label=${label} maxlength=${MOST_NAME_LENGTH} .value=${name} @change=${commit} />`;
}

/** The set list's name, items and ways of stepping. */
@customElement('mb-set-list-editor')
export class SetListEditor extends View {
  static override styles = [
    View.styles,
    css`
      ol {
        display: grid;
        gap: 4px;
        padding: 0;
        list-style: none;
      }
      li {
        display: grid;
        grid-template-columns: 20px minmax(0, 1fr) minmax(0, 1fr);
        gap: 4px 6px;
        align-items: center;
        padding: 6px;
        border-radius: var(--radius);
        background: var(--raised);
      }
      .number {
        grid-row: span 2;
        text-align: center;
      }
      .title {
        grid-column: span 2;
        gap: 2px;
      }
      .title input {
        margin-right: 4px;
      }
      li select, .song {
        border-color: var(--edge);
      }
      .song {
        padding: 0 6px;
      }
      .switches {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 6px 10px;
        align-items: center;
        font-size: 12px;
      }
      h3 {
        margin-top: 6px;
      }
    `,
  ];

  override render(): TemplateResult {
    const [list, items] = [setList.list.get(), setList.items.get()];
    const name = html`<div class="row">
      ${nameField('Set list name', list?.name ?? '', (text) => setList.rename(text))}
      <button @click=${() => setList.create()}>New list</button>
      <button class="quiet icon" aria-label="Delete the set list" title="Delete the set list" @click=${() => setList.delete()}>${icon('trash')}</button>
    </div>`;
    const row = (item: SetListItem, at: number): TemplateResult => this.#item(item, at + 1, items.length);
    return html`<div class="stack">
      ${list ? name : nothing}
      ${items.length > 0 ? html`<ol aria-label="Items">${repeat(items, ({ id }) => id, row)}</ol>` : nothing}
      <h3>Stepping</h3>
      <div class="switches">
        ${this.#switch('setList.next', 'Next', 'Page Down')} ${this.#switch('setList.previous', 'Previous', 'Page Up')}
        <span class="muted">Program changes</span>
        ${select({ label: 'Program changes', options: PROGRAM_OPTIONS, value: stage.get().programs, choose: (programs) => changeStage({ programs }) })}
      </div>
    </div>`;
  }

  #item(item: SetListItem, number: number, count: number): TemplateResult {
    const saved = savedSetups.get().map(({ id, setup }): Option<string> => [id, setup.name]);
    const gone: Option<string>[] =
      item.setupId === null || saved.some(([id]) => id === item.setupId) ? [] : [[item.setupId, 'A deleted set-up']];
    const options: Option<string | null>[] = [[null, 'Same set-up'], ...gone, ...saved];
    return html`<li>
      <span class="number muted">${number}</span>
      <div class="title row">
        ${nameField(`Title of item ${number}`, item.title, (title) => setList.changeItem(item, { title }))}
        <button class="quiet icon" aria-label="Move item ${number} up" ?disabled=${number === 1} @click=${() => setList.move(item, -1)}>${icon('up')}</button>
        <button class="quiet icon" aria-label="Move item ${number} down" ?disabled=${number === count} @click=${() => setList.move(item, 1)}>${icon('down')}</button>
        <button class="quiet icon" aria-label="Remove item ${number}" @click=${() => setList.remove(item)}>${icon('close')}</button>
      </div>
      ${select({ label: `Set-up of item ${number}`, options, value: item.setupId, choose: (setupId) => setList.changeItem(item, { setupId }) })}
      ${this.#song(item, number)}
    </li>`;
  }

  #song(item: SetListItem, number: number): TemplateResult {
    if (item.song) {
      return html`<div class="row">
        <span class="grow clipped">♪ ${item.song.title}</span>
        <button class="quiet icon" aria-label="Take the song off item ${number}" title="Take the song off"
          @click=${() => setList.changeItem(item, { song: null })}>${icon('close')}</button>
      </div>`;
    }
    return html`<button class="song" ?disabled=${playback.song.get() === null}
      @click=${() => setList.attachSong(item).catch(reportError)}><span class="clipped">Attach the open song</span></button>`;
  }

  #switch(target: string, name: string, key: string): TemplateResult {
    const mapping = stage.get().mappings.find((each) => each.target === target);
    return html`<span class="muted">${name}</span>
      <div class="row">
        <span class="grow clipped">${key}${mapping ? `, or ${knobOf(mapping)}` : ''}</span>
        <button aria-label="Footswitch for ${name.toLowerCase()}" @click=${() => learn.arm(target)}>Footswitch</button>
      </div>`;
  }
}
