import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { MOST_NAME_LENGTH } from '../../library/setups/setup.ts';
import { Dialog } from '../controls/dialog.ts';
import { savedSetups } from '../state/setups/shelf.ts';
import { inputValue } from '../view.ts';

@customElement('mb-setup-name-dialog')
class NameDialog extends Dialog<string> {
  @state() name = '';

  protected override get heading(): string {
    return 'Save the set-up';
  }

  protected override renderBody(): TemplateResult {
    const name = this.name.trim();
    const replaces = savedSetups.get().some(({ setup }) => setup.name === name);
    const submit = (event: Event): void => {
      event.preventDefault();
      this.close(name);
    };
    return html`<form class="stack" @submit=${submit}>
      <input type="text" aria-label="Set-up name" maxlength=${MOST_NAME_LENGTH} autofocus .value=${this.name}
        @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
        @input=${(event: Event) => (this.name = inputValue(event))} />
      <p class="muted">
        ${replaces ? 'This replaces the saved set-up of that name, in set lists too.' : 'It keeps the parts and their voices, mappings, effects and ports.'}
      </p>
      <div class="actions">
        <button type="button" @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${name === ''}>${replaces ? 'Replace' : 'Save'}</button>
      </div>
    </form>`;
  }
}

export function askSetupName(name: string): Promise<string | null> {
  return Object.assign(new NameDialog(), { name }).ask();
}
