import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { folderOf } from '../../files/paths.ts';
import type { Item } from '../../jobs/collection.ts';
import { isOpenItem, playItem } from '../state/songs/controls.ts';
import { playlist } from '../state/songs/song.ts';
import { View } from '../view.ts';
import { listStyles } from './list.styles.ts';

function line(item: Item, index: number): TemplateResult {
  const folder = folderOf(item.path).slice(folderOf(playlist.get()[0].path).length).replace(/^\//, '');
  return html`<li>
    <button class="choose" data-learn="song.item.${index}" aria-current=${isOpenItem(item)} title=${item.path} @click=${() => playItem(item)}>
      <span class="grow clipped">${item.title}</span><span class="muted clipped">${item.kind === 'effect' ? 'effect' : folder}</span>
    </button>
  </li>`;
}

/** The music and effects of the open bank, ROM, folder or zip. */
@customElement('mb-playlist-panel')
export class PlaylistPanel extends View {
  static override styles = [View.styles, listStyles];

  override render(): TemplateResult {
    return html`<ul>${playlist.get().map(line)}</ul>`;
  }
}
