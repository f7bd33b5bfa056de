import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { SongVoice } from '../../songs/song.ts';
import { type Line, pickList, pickListStyles } from '../controls/pick-list.ts';
import { banks } from '../state/songs/opening.ts';
import { editor } from '../state/voices/editor.ts';
import { View } from '../view.ts';

function line({ label, voice }: SongVoice): Line {
  return {
    face: html`${voice.name.endsWith(label) ? nothing : html`<span class="mono muted">${label}</span>`}<span class="grow clipped">${voice.name}</span>`,
    isPicked: editor.voice.get() === voice,
    pick: () => editor.open(voice),
  };
}

/** The instruments of sample banks that were dropped without a song. */
@customElement('mb-bank-list')
export class BankList extends View {
  static override styles = [View.styles, pickListStyles];

  override render(): TemplateResult {
    return html`<p class="hint">Choose an instrument to put it on the keyboard. Its samples can be saved under Voice.</p>
      ${banks.get().map(({ name, voices }) => html`<h3 class="hint clipped">${name}</h3>${pickList(name, voices.map(line))}`)}`;
  }
}
