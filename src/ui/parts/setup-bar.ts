import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { READY_SETUPS } from '../../library/setups/ready.ts';
import { type Option, select } from '../controls/select.ts';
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

/** The saved set-ups, after the present one if it is none of them. */
function setupSelect(): TemplateResult {
  const [all, twin] = [savedSetups.get(), namesake.get()];
  const options = all.map(({ id, setup: { name } }): Option<string | null> => [id, name]);
  if (!isSaved.get()) options.unshift([null, `${setup.current.get().name} (${twin ? 'changed' : 'not saved'})`]);
  const choose = (id: string | null): void => {
    const saved = all.find((each) => each.id === id);
    if (saved) loadSetup(saved.setup);
  };
  return select({ label: 'Set-up', options, value: twin && isSaved.get() ? twin.id : null, choose });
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
    return html`
      <div class="row">
        <h2>Set-up</h2>
        ${setupSelect()}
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
