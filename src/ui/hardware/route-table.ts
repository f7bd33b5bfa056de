import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { channelRoute, WIDEST_TRANSPOSE } from '../../midi/live/routing.ts';
import type { SongChannel } from '../../songs/song.ts';
import { select } from '../controls/select.ts';
import { channelOptions, portOptions } from './options.ts';
import '../controls/control.ts';
import { changeChannel, outputIds, routing } from '../state/hardware/routing.ts';
import { planOf } from '../state/hardware/sending.ts';
import { playback } from '../state/songs/playback.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { View } from '../view.ts';
import './destination-select.ts';
import { tableStyles } from './table.styles.ts';

/** Where each of the open song's channels goes. */
@customElement('mb-route-table')
export class RouteTable extends View {
  static override styles = [
    View.styles,
    tableStyles,
    css`
      tbody th {
        border-left: 3px solid var(--tint);
        padding-left: 8px;
      }
      thead th:nth-child(1) { width: 19%; }
      thead th:nth-child(2) { width: 116px; }
      thead th:nth-child(4) { width: 92px; }
      thead th:nth-child(5) { width: 72px; }
    `,
  ];

  override render(): TemplateResult {
    return html`<table>
      <thead>
        <tr><th>Channel</th><th>Sounds</th><th>Port</th><th>MIDI channel</th><th>Transpose</th></tr>
      </thead>
      <tbody>${playback.song.get()?.channels.map((channel) => this.#row(channel))}</tbody>
    </table>`;
  }

  #row({ id, name }: SongChannel): TemplateResult {
    const { port, channel, transpose } = channelRoute(routing.get(), id);
    const sent = planOf(id)?.routes.get(id);
    const automatic = channel === null && sent ? `Auto (${sent.channel + 1})` : 'Auto';
    const hasPort = (port ?? routing.get().output) !== null;
    const portSelect = select({
      label: `${name} port`,
      options: portOptions(outputIds.get(), port, 'Main port'),
      value: port,
      choose: (chosen) => changeChannel(id, { port: chosen }),
    });
    const channelSelect = select<number | null>({
      label: `${name} MIDI channel`,
      disabled: !hasPort,
      options: [[null, automatic], ...channelOptions()],
      value: channel,
      choose: (chosen) => changeChannel(id, { channel: chosen }),
    });
    return html`<tr>
      <th scope="row" class="clipped" title=${name} style=${styleMap({ '--tint': CHANNEL_COLOURS[id] })}>${name}</th>
      <td><mb-destination-select .channel=${id}></mb-destination-select></td>
      <td>${portSelect}</td>
      <td>${channelSelect}</td>
      <td>
        <mb-control label="${name} transpose on the port" caption="" help="Semitones. Drums stay as they are."
          min=${-WIDEST_TRANSPOSE} max=${WIDEST_TRANSPOSE} .value=${transpose} ?disabled=${!hasPort}
          @mb-input=${(event: CustomEvent<number>) => changeChannel(id, { transpose: event.detail })}></mb-control>
      </td>
    </tr>`;
  }
}
