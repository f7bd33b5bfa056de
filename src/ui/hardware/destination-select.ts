import { css, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { channelRoute, type Destination } from '../../midi/live/routing.ts';
import { type Option, select } from '../controls/select.ts';
import { changeChannel, routing } from '../state/hardware/routing.ts';
import { destinationOf } from '../state/hardware/sending.ts';
import { playback } from '../state/songs/playback.ts';
import { View } from '../view.ts';

const DESTINATIONS: readonly Option<Destination>[] = [
  ['here', 'Here'],
  ['port', 'Port'],
  ['both', 'Here + port'],
];

/** Where one of the open song's channels sounds. */
@customElement('mb-destination-select')
export class DestinationSelect extends View {
  static override styles = [
    View.styles,
    css`
      select {
        display: block;
        width: 100%;
        min-height: 24px;
      }
    `,
  ];

  @property({ type: Number }) channel = 0;

  override render(): TemplateResult {
    const port = channelRoute(routing.get(), this.channel).port ?? routing.get().output;
    const name = playback.song.get()?.channels.find(({ id }) => id === this.channel)?.name;
    return select({
      label: `${name} destination`,
      title: port === null ? 'Choose a port at the top of the page first.' : `Sound here, on ${port}, or both.`,
      disabled: port === null,
      options: DESTINATIONS,
      value: destinationOf(this.channel),
      choose: (destination) => changeChannel(this.channel, { destination }),
    });
  }
}
