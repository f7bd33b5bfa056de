import { computed } from '@lit-labs/signals';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { Phase } from '../../engine/instrument/slot.ts';
import type { Part } from '../../midi/input/part.ts';
import { moveByArrows } from '../controls/arrow-keys.ts';
import { routeOf } from '../midi-wording.ts';
import { notify } from '../state/notices.ts';
import { playing } from '../state/playing/playing.ts';
import { learnId } from '../state/setups/part-fields.ts';
import { setup } from '../state/setups/setup.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { icon } from '../style/icons.ts';
import { isChecked, View } from '../view.ts';
import { partControl } from './part-control.ts';

/** A bit for each part with a key or pedal holding a note. */
const soundingSlots = computed((): number =>
  playing.channelUses.get().reduce((bits, { part, phase }) => (phase > Phase.Released ? bits | (1 << part) : bits), 0),
);

function remove(part: Part): void {
  setup.removePart(part.slot);
  notify({ text: `Removed part ${part.slot + 1}.`, action: { label: 'Undo', run: () => setup.addPart(part) } });
}

/** A row for each part: its voice, what it hears, its level and pan. */
@customElement('mb-part-list')
export class PartList extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: relative;
        min-height: 0;
        padding: 0 2px 2px;
        overflow-y: auto;
      }
      [role='radiogroup'] {
        display: grid;
        gap: 4px;
      }
      .part, .headings {
        display: grid;
        grid-template-columns: 16px minmax(0, 1fr) minmax(98px, 24%) minmax(78px, 19%) 28px;
        gap: 8px;
        align-items: center;
        padding: 2px 4px 2px 10px;
        border: 1px solid transparent;
      }
      .part {
        border-radius: var(--radius);
        background: var(--raised);
      }
      .headings {
        position: sticky;
        z-index: 1;
        top: 0;
        padding-block: 0 5px;
        background: var(--panel);
      }
      h3 {
        grid-column: span 2;
        margin-left: -12px;
      }
      .part.selected {
        border-color: var(--tint);
      }
      input {
        width: 16px;
        height: 16px;
        margin: 0;
        accent-color: var(--tint);
      }
      .pick {
        display: grid;
        grid-template-columns: 24px minmax(0, 1fr);
        gap: 0 8px;
        padding: 2px 4px;
        border-color: transparent;
        color: var(--muted);
        text-align: left;
      }
      .pick:not(:hover) {
        background: none;
      }
      .number {
        grid-row: span 2;
        border: 1px solid var(--tint);
        border-radius: 50%;
        color: var(--tint);
        font-size: 11px;
        font-weight: 600;
        line-height: 22px;
        text-align: center;
      }
      .sounding .number {
        background: var(--tint);
        color: var(--on-accent);
      }
      .voice {
        color: var(--text);
        font-weight: 600;
      }
      .off .voice {
        color: var(--muted);
        text-decoration: line-through;
      }
      .route {
        font-size: 11px;
      }
    `,
  ];

  override render(): TemplateResult {
    const { parts } = setup.current.get();
    const row = (part: Part): TemplateResult => this.#row(part, parts.length > 1);
    return html`
      <div class="headings caption"><h3>Parts</h3><span>Level</span><span>Pan</span></div>
      <div role="radiogroup" aria-label="The selected part" @keydown=${moveByArrows}>
        ${repeat(parts, ({ slot }) => slot, row)}
      </div>
    `;
  }

  #row(part: Part, removable: boolean): TemplateResult {
    const { slot, on, voice } = part;
    const isSelected = part === setup.selected.get();
    const classes = { selected: isSelected, off: !on, sounding: (soundingSlots.get() >> slot) & 1 };
    return html`<div class="part ${classMap(classes)}" style="--tint: ${CHANNEL_COLOURS[slot]}">
      <input type="checkbox" aria-label="Part ${slot + 1} on" title="On or off" data-learn=${learnId(slot, 'on')} .checked=${live(on)}
        @change=${(event: Event) => setup.changePart(slot, { on: isChecked(event) })} />
      <button class="pick quiet" role="radio" aria-checked=${isSelected} tabindex=${isSelected ? 0 : -1}
        data-learn=${learnId(slot, 'select')} @click=${() => setup.select(slot)}>
        <span class="number"><span class="unseen">Part </span>${slot + 1}</span>
        <span class="voice clipped">${voice.name || 'Unnamed voice'}</span>
        <span class="route clipped" title=${routeOf(part)}>${routeOf(part)}</span>
      </button>
      ${partControl(part, 'level', { caption: '', help: 'CC 7 moves it too.' })}
      ${partControl(part, 'pan', { caption: '', help: 'CC 10 moves it too.' })}
      <button class="quiet icon" aria-label="Remove part ${slot + 1}" title="Remove" ?disabled=${!removable}
        @click=${() => remove(part)}>${icon('close')}</button>
    </div>`;
  }
}
