import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { summarise } from '../../jobs/describe.ts';
import '../controls/menu.ts';
import type { MenuItem } from '../controls/menu.ts';
import { reportError } from '../state/notices.ts';
import { isOpening, openChosen, openDemo } from '../state/songs/opening.ts';
import { type Loaded, playback } from '../state/songs/playback.ts';
import { saveSong } from '../state/songs/song.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './channel-rows.ts';
import './piano-roll.ts';
import './song-panels.ts';
import './transport.ts';
import './welcome.ts';

const OPEN_MENU: readonly MenuItem[] = [
  { label: 'Files or a zip…', run: () => openChosen(false) },
  { label: 'A folder…', run: () => openChosen(true) },
  { label: 'SMPS demo', run: () => openDemo('smps') },
  { label: 'Echo demo', run: () => openDemo('echo') },
  { label: 'Sound Driver V3 demo', run: () => openDemo('v3') },
];

function showExport(): void {
  import('./export-dialog.ts').then(({ ExportDialog }) => new ExportDialog().ask(), reportError);
}

function heading({ song, timeline }: Loaded): TemplateResult {
  const canSave = song.savable && playback.edits.get().size > 0;
  return html`<div class="heading row">
    <h2 class="clipped">${song.title}</h2>
    <p class="grow clipped muted">${isOpening.get() ? 'Opening…' : `${song.formatName} · ${summarise(song, timeline)}`}</p>
    ${canSave ? html`<button title="Download the song’s own file, with your edits in its voices" @click=${() => saveSong().catch(reportError)}>Save song</button>` : nothing}
    <mb-menu label="Open" .items=${OPEN_MENU}><span class="row">${icon('folder')} Open</span></mb-menu>
    <button @click=${showExport}>${icon('download')} Export…</button>
  </div>`;
}

/** The open song: transport, piano roll, channels, and the panels beside them. */
@customElement('mb-songs-view')
export class SongsView extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        container-type: size;
      }
      .song {
        display: grid;
        grid-template:
          'heading heading' auto
          'transport transport' auto
          'roll roll' minmax(110px, 1fr)
          'rows panels' clamp(200px, 49%, 400px) / minmax(0, 3fr) minmax(0, 2fr);
        gap: 6px 8px;
        height: 100%;
      }
      .heading {
        grid-area: heading;
        padding-left: 2px;
      }
      h2 {
        max-width: 45%;
        font-size: 18px;
      }
      mb-transport {
        grid-area: transport;
      }
      mb-piano-roll {
        grid-area: roll;
      }
      .song mb-channel-rows {
        grid-area: rows;
        padding: 6px 8px;
      }
      .song mb-song-panels {
        grid-area: panels;
        padding: 0;
      }
      mb-songs-welcome {
        height: 100%;
      }
      @container (max-width: 900px) and (min-height: 720px) {
        .song {
          grid-template: 'heading' auto 'transport' auto 'roll' minmax(150px, 3fr) 'rows' fit-content(40%) 'panels' minmax(170px, 3fr) / minmax(0, 1fr);
        }
      }
    `,
  ];

  override render(): TemplateResult {
    const loaded = playback.loaded.get();
    if (!loaded) return html`<mb-songs-welcome></mb-songs-welcome>`;
    return html`<div class="song">
      ${heading(loaded)}
      <mb-transport></mb-transport>
      <mb-piano-roll></mb-piano-roll>
      <mb-channel-rows class="panel"></mb-channel-rows>
      <mb-song-panels class="panel"></mb-song-panels>
    </div>`;
  }
}
