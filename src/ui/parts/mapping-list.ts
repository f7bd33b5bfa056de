import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { KnobMode, Mapping } from '../../midi/input/mapping.ts';
import { checkbox } from '../controls/checkbox.ts';
import { type Option, select } from '../controls/select.ts';
import { knobOf } from '../midi-wording.ts';
import { learnables } from '../state/learnable.ts';
import { learn } from '../state/playing/learn.ts';
import { setup } from '../state/setups/setup.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

const MODES: readonly Option<KnobMode>[] = [
  ['takeover', 'Take over'],
  ['absolute', 'Jump'],
  ['complement', 'Endless 1 / 127'],
  ['offset', 'Endless 65 / 63'],
  ['signed', 'Endless 1 / 65'],
];

/** The set-up's learned knobs and keys, and the GenMDM map. */
@customElement('mb-mapping-list')
export class MappingList extends View {
  static override styles = [
    View.styles,
    css`
      ul {
        padding: 0;
        list-style: none;
      }
      li {
        padding: 5px 0;
        border-bottom: 1px solid var(--line);
      }
      p, .knob {
        font-size: 12px;
      }
      section {
        margin-top: 8px;
      }
      .learn {
        align-self: start;
      }
    `,
  ];

  override render(): TemplateResult {
    const mappings = learn.mappings.get();
    const help =
      mappings.length > 0
        ? '“Take over” waits until the knob reaches the control, so nothing jumps. An endless knob is named by what it sends for up and down.'
        : 'No knob is mapped yet. Pick any outlined control, in any view, then move a knob. Buttons also take a key, pad or footswitch.';
    return html`<div class="stack">
      ${mappings.length > 0 ? html`<ul aria-label="Mappings">${mappings.map((mapping, index) => this.#row(mapping, index))}</ul>` : nothing}
      <p class="muted">${help}</p>
      <button class="learn" aria-pressed=${learn.active.get()} @click=${() => learn.toggle()}>${icon('plus')}Map a control</button>
      <section>
        ${checkbox('GenMDM controller map', setup.current.get().genMdm, (genMdm) => setup.update({ genMdm }))}
        <p class="muted">
          Templates and projects made for GenMDM then edit the voice of each part that hears them. CC 1 becomes the LFO’s rate.
        </p>
      </section>
    </div>`;
  }

  #row(mapping: Mapping, index: number): TemplateResult {
    const target = learnables.get(mapping.target);
    const label = target?.label ?? mapping.target;
    const setMode = (mode: KnobMode): void => learn.replace(mapping, { ...mapping, mode });
    return html`<li class="row">
      <div id="mapping-${index}" class="grow">
        <div class="clipped">${label}</div>
        <div class="knob muted clipped" title=${knobOf(mapping)}>${knobOf(mapping)}</div>
      </div>
      ${target?.trigger ? nothing : select({ label: `Knob type for ${label}`, options: MODES, value: mapping.mode, choose: setMode })}
      <button class="quiet icon" aria-label="Forget" aria-describedby="mapping-${index}" title="Forget"
        @click=${() => learn.replace(mapping, null)}>${icon('close')}</button>
    </li>`;
  }
}
