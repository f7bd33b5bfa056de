import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyName } from '../../basics/key-names.ts';
import { LANE_NAMES, Lane } from '../../chips/bus.ts';
import { EXTENDED_LIMITS } from '../../engine/instrument/rack.ts';
import { Phase } from '../../engine/instrument/slot.ts';
import type { ChannelUse } from '../../engine/instrument/status.ts';
import { playing } from '../state/playing/playing.ts';
import { setup } from '../state/setups/setup.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { View } from '../view.ts';

const CONSOLE_LANES = LANE_NAMES.slice(0, Lane.Dac + 1);
const PHASE_CLASSES = {
  [Phase.Free]: '',
  [Phase.Released]: 'released',
  [Phase.Pedalled]: 'pedalled',
  [Phase.Keyed]: 'keyed',
};

/** Each kind of channel in Extended mode: its name, its first lane, the lane after its last, and how many may sound. */
const KINDS = [
  ['FM', Lane.Fm, Lane.Psg, EXTENDED_LIMITS.fm],
  ['Square', Lane.Psg, Lane.Noise, EXTENDED_LIMITS.square],
  ['Noise', Lane.Noise, Lane.Dac, EXTENDED_LIMITS.noise],
  ['Sample', Lane.Dac, LANE_NAMES.length, EXTENDED_LIMITS.sample],
] as const;

function cell(use: ChannelUse | undefined, content: unknown = nothing): TemplateResult {
  const tint = use ? `--tint: ${CHANNEL_COLOURS[use.part]}` : '';
  return html`<div class="cell ${PHASE_CLASSES[use?.phase ?? Phase.Free]}" style=${tint}>${content}</div>`;
}

/** Which chip channel plays what, in each part's colour: solid under a key, outlined under the pedal, faint in release. */
@customElement('mb-chip-channels')
export class ChipChannels extends View {
  static override styles = [
    View.styles,
    css`
      .lanes, .kinds, .cells {
        display: grid;
        gap: 3px;
      }
      .lanes, .kinds {
        height: 54px;
        font-size: 11px;
      }
      .lanes {
        grid-template-columns: repeat(11, minmax(0, 1fr));
        text-align: center;
      }
      .kinds {
        grid-template-columns: 24fr 8fr minmax(54px, 4fr) 8fr;
        gap: 12px;
      }
      .lanes > *, .kinds > * {
        display: grid;
        grid-template-rows: auto 1fr;
        gap: 3px;
        white-space: nowrap;
      }
      .cells {
        grid-auto-flow: column;
        grid-template-rows: 1fr 1fr;
        gap: 2px;
      }
      .cell {
        display: grid;
        place-content: center;
        border: 1px solid var(--line);
        border-radius: 3px;
        background: var(--well);
        line-height: 1.25;
      }
      .keyed {
        border-color: var(--tint);
        background: var(--tint);
        color: var(--on-accent);
      }
      .pedalled, .released {
        background: color-mix(in srgb, var(--tint) 22%, var(--well));
      }
      .pedalled {
        border-color: var(--tint);
      }
    `,
  ];

  override render(): TemplateResult {
    const uses = playing.channelUses.get();
    return setup.current.get().mode === 'console' ? this.#console(uses) : this.#extended(uses);
  }

  #console(uses: readonly ChannelUse[]): TemplateResult {
    return html`<div class="lanes" role="list" aria-label="Chip channels">
      ${CONSOLE_LANES.map((name, lane) => {
        const use = uses.find((each) => each.chip === 0 && each.lane === lane);
        const what = use && html`<b>${keyName(use.key)}</b> <span>P${use.part + 1}</span>`;
        return html`<div role="listitem"><span class="muted">${name}</span> ${cell(use, what)}</div>`;
      })}
    </div>`;
  }

  #extended(uses: readonly ChannelUse[]): TemplateResult {
    return html`<div class="kinds" role="list" aria-label="Chip channels">
      ${KINDS.map(([name, first, end, limit]) => {
        const busy = uses.filter(({ lane }) => lane >= first && lane < end);
        return html`<div role="listitem">
          <span class="muted">${name} ${busy.length}/${limit}</span>
          <div class="cells">${Array.from({ length: limit }, (_, at) => cell(busy[at]))}</div>
        </div>`;
      })}
    </div>`;
  }
}
