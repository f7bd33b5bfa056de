import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { warningsOf } from '../../jobs/describe.ts';
import { tabbedPanelStyles, tabs } from '../controls/tabs.ts';
import { type SongPanelName, songPanel } from '../state/navigation.ts';
import { banks } from '../state/songs/opening.ts';
import { pads } from '../state/songs/pads.ts';
import { playback } from '../state/songs/playback.ts';
import { playlist } from '../state/songs/song.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './about-panel.ts';
import './bank-list.ts';
import './events-panel.ts';
import './pads-panel.ts';
import './playlist-panel.ts';
import './slots-panel.ts';
import './voices-panel.ts';

interface Panel {
  readonly name: SongPanelName;
  readonly content: TemplateResult;
  /** Whether the open song has anything for it. */
  applies(): boolean;
}

/** The first that applies is shown, until another is asked for. */
const PANELS: readonly Panel[] = [
  {
    name: 'Voices',
    content: html`<mb-voices-panel></mb-voices-panel>`,
    applies: () => playback.voices.get().length > 0,
  },
  { name: 'Bank', content: html`<mb-bank-list></mb-bank-list>`, applies: () => banks.get().length > 0 },
  { name: 'List', content: html`<mb-playlist-panel></mb-playlist-panel>`, applies: () => playlist.get().length > 1 },
  {
    name: 'Slots',
    content: html`<mb-slots-panel></mb-slots-panel>`,
    applies: () => Boolean(playback.song.get()?.slots?.length),
  },
  {
    name: 'Pads',
    content: html`<mb-pads-panel></mb-pads-panel>`,
    applies: () => pads.get().length > 0 || Boolean(playback.song.get()?.controls?.length),
  },
  {
    name: 'Events',
    content: html`<mb-events-panel></mb-events-panel>`,
    applies: () => Boolean(playback.song.get()?.listings?.length),
  },
  { name: 'About', content: html`<mb-about-panel></mb-about-panel>`, applies: () => true },
];

/** What there is to know and do about the open song, a tab at a time. */
@customElement('mb-song-panels')
export class SongPanels extends View {
  static override styles = [
    View.styles,
    tabbedPanelStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        overflow: hidden;
      }
      [role='tabpanel'] {
        padding: 4px;
      }
      .warning {
        flex: none;
        padding: 0 4px 0 10px;
        border-top: 1px solid var(--line);
        color: var(--accent);
        font-size: 12px;
      }
      .warning p {
        display: -webkit-box;
        margin: 4px 0;
        overflow: hidden;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 2;
      }
    `,
  ];

  override render(): TemplateResult {
    const panels = PANELS.filter((panel) => panel.applies());
    const shown = panels.find(({ name }) => name === songPanel.get()) ?? panels[0];
    const names = panels.map(({ name }) => [name, name] as const);
    return html`
      ${tabs('Song panels', names, shown.name, (name) => songPanel.set(name))}
      <div role="tabpanel" aria-label=${shown.name} tabindex="0">${shown.content}</div>
      ${shown.name === 'About' ? nothing : this.#warning()}
    `;
  }

  #warning(): TemplateResult | typeof nothing {
    const loaded = playback.loaded.get();
    const warnings = loaded ? warningsOf(loaded.song, loaded.timeline) : [];
    if (warnings.length === 0) return nothing;
    return html`<div class="warning row">
      ${icon('warning')}<p class="grow" title=${warnings.join('\n')}>${warnings[0]}</p>
      <button class="quiet" @click=${() => songPanel.set('About')}>${warnings.length > 1 ? `${warnings.length - 1} more` : 'More'}</button>
    </div>`;
  }
}
