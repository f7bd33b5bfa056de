import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { READY_SETUPS } from '../../library/setups/ready.ts';
import type { Setup } from '../../library/setups/setup.ts';
import '../controls/menu.ts';
import type { MenuItem } from '../controls/menu.ts';
import { setup } from '../state/setups/setup.ts';
import {
  deleteSetup,
  isSaved,
  leftBehind,
  loadReady,
  loadSetup,
  namesake,
  savedSetups,
  saveSetup,
  suggestedName,
} from '../state/setups/shelf.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import { choose, type Option } from './fields.ts';
import { askSetupName } from './name-dialog.ts';

async function save(): Promise<void> {
  const name = await askSetupName(suggestedName());
  if (name) saveSetup(name);
}

function menuItems(): MenuItem[] {
  const [saved, left] = [namesake.get(), leftBehind.get()];
  return [
    {
      label: left ? `Back to the unsaved “${left.name}”` : 'Back to the last unsaved set-up',
      disabled: !left,
      run: () => left && loadSetup(left),
    },
    { label: 'Delete the saved set-up', disabled: !saved, run: () => saved && deleteSetup(saved) },
  ];
}

/** Chooses, saves and starts set-ups. */
@customElement('mb-setup-bar')
export class SetupBar extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 8px 24px;
        justify-content: space-between;
      }
      select {
        width: 220px;
        font-weight: 600;
      }
      .ready {
        gap: 4px;
      }
      .ready .caption {
        margin-right: 4px;
      }
    `,
  ];

  override render(): TemplateResult {
    const current = setup.current.get();
    const saved = savedSetups.get().map(({ setup: each }): Option<Setup> => [each, each.name]);
    const unsaved: Option<Setup> = [current, `${current.name} (${namesake.get() ? 'changed' : 'not saved'})`];
    const shown = (isSaved.get() && namesake.get()?.setup) || current;
    return html`
      <div class="row">
        <h2>Set-up</h2>
        ${choose('Set-up', isSaved.get() ? saved : [unsaved, ...saved], shown, loadSetup)}
        <button aria-label="Save set-up" @click=${save}>Save</button>
        <mb-menu label="More for the set-up" .items=${menuItems()}>${icon('more')}</mb-menu>
      </div>
      <div class="row ready" role="group" aria-labelledby="ready">
        <span id="ready" class="caption">Start from</span>
        ${READY_SETUPS.map(({ name, does }) => html`<button title="${name}: ${does}" @click=${() => loadReady(name)}>${name}</button>`)}
      </div>
    `;
  }
}
