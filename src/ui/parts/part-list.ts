import { computed } from '@lit-labs/signals';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { Phase } from '../../engine/instrument/slot.ts';
import type { Part } from '../../midi/input/part.ts';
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
      ul {
        display: grid;
        gap: 4px;
        padding: 0;
        list-style: none;
      }
      li, .headings {
        display: grid;
        grid-template-columns: 16px minmax(0, 1fr) minmax(98px, 24%) minmax(78px, 19%) 28px;
        gap: 8px;
        align-items: center;
        padding: 2px 4px 2px 10px;
        border: 1px solid transparent;
      }
      li {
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
      li.selected {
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
        text-align: left;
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
      <ul>${repeat(parts, ({ slot }) => slot, row)}</ul>
    `;
  }

  #row(part: Part, removable: boolean): TemplateResult {
    const { slot, on, voice } = part;
    const isSelected = part === setup.selected.get();
    const classes = { selected: isSelected, off: !on, sounding: (soundingSlots.get() >> slot) & 1 };
    return html`<li class=${classMap(classes)} style="--tint: ${CHANNEL_COLOURS[slot]}">
      <input type="checkbox" aria-label="Part ${slot + 1} on" title="On or off" data-learn=${learnId(slot, 'on')} .checked=${live(on)}
        @change=${(event: Event) => setup.changePart(slot, { on: isChecked(event) })} />
      <button class="pick quiet" aria-label="Select part ${slot + 1}" aria-describedby="voice-${slot} route-${slot}"
        aria-current=${isSelected} data-learn=${learnId(slot, 'select')} @click=${() => setup.select(slot)}>
        <span class="number">${slot + 1}</span>
        <span id="voice-${slot}" class="voice clipped">${voice.name || 'Unnamed voice'}</span>
        <span id="route-${slot}" class="route clipped" title=${routeOf(part)}>${routeOf(part)}</span>
      </button>
      ${partControl(part, 'level', { caption: '', help: 'CC 7 moves it too.' })}
      ${partControl(part, 'pan', { caption: '', help: 'CC 10 moves it too.' })}
      <button class="quiet icon" aria-label="Remove part ${slot + 1}" title="Remove" ?disabled=${!removable}
        @click=${() => remove(part)}>${icon('close')}</button>
    </li>`;
  }
}
