import { css, html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { type Entry, latestVoice } from '../../library/entry.ts';
import { EVERYTHING, search } from '../../library/search.ts';
import type { Voice } from '../../voices/voice.ts';
import { Dialog } from '../controls/dialog.ts';
import { entries } from '../state/voices/library.ts';
import { toggleStar } from '../state/voices/library-actions.ts';
import { inputValue } from '../view.ts';
import './voice-list.ts';
import type { VoiceList } from './voice-list.ts';

@customElement('mb-voice-picker')
class VoicePicker extends Dialog<Voice> {
  static override styles = [
    Dialog.styles,
    css`
      mb-voice-list, .nothing {
        height: min(364px, 50vh);
      }
    `,
  ];

  kinds?: readonly Voice['kind'][];
  @state() private text = '';
  @state() private selectedId: string | null = null;
  @query('mb-voice-list') private list?: VoiceList;

  protected override get heading(): string {
    return 'Choose a voice';
  }

  protected override renderBody(): TemplateResult {
    const found = search(entries.get(), { ...EVERYTHING, text: this.text, kinds: this.kinds });
    const selected = found.find(({ id }) => id === this.selectedId) ?? found.at(0);
    const choose = (): void => selected && this.close(latestVoice(selected));
    const onKey = (event: KeyboardEvent): void => {
      if (/^(Arrow|Page)/.test(event.key)) this.list?.stepByKey(event);
      if (event.key !== 'Enter') return;
      // Or the same press would click the button that focus returns to.
      event.preventDefault();
      choose();
    };
    const list = html`<mb-voice-list label="Voices to choose from" .entries=${found} .selectedId=${selected?.id ?? null}
      @mb-select=${({ detail }: CustomEvent<Entry>) => (this.selectedId = detail.id)} @mb-choose=${choose}
      @mb-star=${({ detail }: CustomEvent<Entry>) => toggleStar(detail)}></mb-voice-list>`;
    return html`
      <input type="search" aria-label="Search for a voice" placeholder="Search names, tags and sources" autofocus
        @input=${(event: Event) => (this.text = inputValue(event))} @keydown=${onKey} />
      ${selected ? list : html`<p class="nothing muted">No voice matches.</p>`}
      <div class="actions">
        <button @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${!selected} @click=${choose}>Use this voice</button>
      </div>
    `;
  }
}

/** Asks for a voice of the library, of any kind or of these. Null if the user thinks better of it. */
export function pickVoice(kinds?: readonly Voice['kind'][]): Promise<Voice | null> {
  return Object.assign(new VoicePicker(), { kinds }).ask();
}
