import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { channelRoute, WIDEST_TRANSPOSE } from '../../midi/live/routing.ts';
import type { SongChannel } from '../../songs/song.ts';
import '../controls/control.ts';
import { changeChannel, outputIds, routing } from '../state/hardware/routing.ts';
import { planOf } from '../state/hardware/sending.ts';
import { playback } from '../state/songs/playback.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { inputValue, View } from '../view.ts';
import './destination-select.ts';
import { MIDI_CHANNELS, options, portChoices } from './options.ts';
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
    return html`<tr>
      <th scope="row" class="clipped" title=${name} style=${styleMap({ '--tint': CHANNEL_COLOURS[id] })}>${name}</th>
      <td><mb-destination-select .channel=${id}></mb-destination-select></td>
      <td>
        <select aria-label="${name} port" @change=${(event: Event) => changeChannel(id, { port: inputValue(event) || null })}>
          ${options([['', 'Main port'], ...portChoices(outputIds.get(), port)], port)}
        </select>
      </td>
      <td>
        <select aria-label="${name} MIDI channel" ?disabled=${!hasPort}
          @change=${(event: Event) => changeChannel(id, { channel: inputValue(event) === '' ? null : Number(inputValue(event)) })}>
          ${options([['', automatic], ...MIDI_CHANNELS], channel)}
        </select>
      </td>
      <td>
        <mb-control label="${name} transpose on the port" caption="" help="Semitones. Drums stay as they are."
          min=${-WIDEST_TRANSPOSE} max=${WIDEST_TRANSPOSE} .value=${transpose} ?disabled=${!hasPort}
          @mb-input=${(event: CustomEvent<number>) => changeChannel(id, { transpose: event.detail })}></mb-control>
      </td>
    </tr>`;
  }
}
