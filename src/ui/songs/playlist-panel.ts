import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { folderOf, isUnder } from '../../files/paths.ts';
import type { Item } from '../../jobs/collection.ts';
import { type Line, pickList, pickListStyles } from '../controls/pick-list.ts';
import { isOpenItem, itemLearnId, playItem } from '../state/songs/controls.ts';
import { playlist } from '../state/songs/song.ts';
import { View } from '../view.ts';

/** The deepest folder that holds them all. */
function commonFolder(items: readonly Item[]): string {
  let folder = folderOf(items[0]?.path ?? '');
  while (!items.every(({ path }) => isUnder(path, folder))) folder = folderOf(folder);
  return folder;
}

function line(item: Item, index: number, root: string): Line {
  const note = item.kind === 'effect' ? 'effect' : folderOf(item.path).slice(root.length).replace(/^\//, '');
  return {
    face: html`<span class="grow clipped">${item.title}</span><span class="muted clipped">${note}</span>`,
    title: item.path,
    learn: itemLearnId(index),
    isPicked: isOpenItem(item),
    pick: () => playItem(item),
  };
}

/** The music and effects of the open bank, ROM, folder or zip. */
@customElement('mb-playlist-panel')
export class PlaylistPanel extends View {
  static override styles = [View.styles, pickListStyles];

  override render(): TemplateResult {
    const items = playlist.get();
    const root = commonFolder(items);
    const lines = items.map((item, index) => line(item, index, root));
    return pickList('Songs', lines);
  }
}
