import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { SetListItem } from '../../library/setups/setup.ts';
import type { Part } from '../../midi/input/part.ts';
import { keyRange } from '../midi-wording.ts';
import { setList } from '../state/setups/set-list.ts';
import { setup } from '../state/setups/setup.ts';
import { savedSetups } from '../state/setups/shelf.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import { isAwake } from './wake-lock.ts';

const MOST_PARTS_SHOWN = 4;

function partLine(part: Part): TemplateResult {
  const range = part.highKey - part.lowKey < 127 ? html` <span class="muted">${keyRange(part)}</span>` : nothing;
  return html`<li class="clipped" style="--tint: ${CHANNEL_COLOURS[part.slot]}">${part.voice.name}${range}</li>`;
}

/** What is on now and what comes next, to be read from across a stage. */
@customElement('mb-stage-display')
export class StageDisplay extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        container-type: size;
      }
      .board {
        display: grid;
        grid-template-rows: auto minmax(0, 1fr) auto auto;
        gap: 2.5cqh;
        height: 100%;
        padding: 14px 3.5cqw 3cqh;
        background: var(--well);
      }
      .now {
        align-content: center;
        overflow: hidden;
      }
      h2 {
        display: -webkit-box;
        overflow: hidden;
        color: var(--accent);
        /* A longer title is set smaller, so that it fits in two lines. */
        font-size: min(19cqh, clamp(7cqw, 250cqw / var(--letters), 13cqw));
        font-weight: 700;
        letter-spacing: -0.02em;
        line-height: 1.2;
        overflow-wrap: anywhere;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 2;
      }
      ul {
        display: flex;
        flex-wrap: wrap;
        gap: 2px 1.2em;
        margin-top: 1.5cqh;
        padding: 0;
        font-size: clamp(15px, 2.8cqw, 30px);
        list-style: none;
      }
      li[style]::before {
        display: inline-block;
        width: 0.6em;
        height: 0.6em;
        margin-right: 0.4em;
        border-radius: 50%;
        background: var(--tint);
        content: '';
      }
      .problem {
        color: var(--bad);
      }
      .next {
        padding-top: 2.5cqh;
        border-top: 1px solid var(--line);
      }
      .next p {
        font-size: min(9cqh, 6.5cqw);
        font-weight: 600;
      }
      .steps button {
        flex: 1;
        height: clamp(44px, 10cqh, 80px);
        font-size: 16px;
      }
      .steps button:last-child {
        flex: 2;
      }
    `,
  ];

  override render(): TemplateResult {
    const [items, position] = [setList.items.get(), setList.position.get()];
    const [item, next]: (SetListItem | undefined)[] = [items[position], items[position + 1]];
    const { name, parts } = setup.current.get();
    const title = item?.title ?? (parts.length === 1 ? parts[0].voice.name : name);
    const ending = items.length > 0 ? 'End of the list' : 'No set list yet';
    return html`<section class="board panel" aria-label="On stage">
      <div class="row caption">
        <span class="grow">Now${item ? ` · ${position + 1} of ${items.length}` : ''}</span>
        <span>${isAwake.get() ? 'Screen stays on' : 'Screen may sleep'}</span>
      </div>
      <div class="now">
        <h2 aria-live="polite" style=${styleMap({ '--letters': Math.max(1, title.length) })}>${title}</h2>
        ${this.#details(item, title)}
      </div>
      <div class="next">
        <span class="caption">Next</span>
        <p class="clipped ${next ? '' : 'muted'}">${next?.title ?? ending}</p>
      </div>
      <div class="steps row">
        <button data-learn="setList.previous" @click=${() => setList.step(-1)}>${icon('left')}Previous</button>
        <button data-learn="setList.next" class=${next ? 'primary' : ''} @click=${() => setList.step(1)}>Next${icon('right')}</button>
      </div>
    </section>`;
  }

  /** Leaves out what the title already says. */
  #details(item: SetListItem | undefined, title: string): TemplateResult {
    const playing = setup.current.get().parts.filter(({ on }) => on);
    const parts = playing.length === 1 && playing[0].voice.name === title ? [] : playing;
    const isGone = item?.setupId && !savedSetups.get().some(({ id }) => id === item.setupId);
    return html`<ul aria-label="Sounds">
      ${parts.slice(0, MOST_PARTS_SHOWN).map(partLine)}
      ${parts.length > MOST_PARTS_SHOWN ? html`<li class="muted">and ${parts.length - MOST_PARTS_SHOWN} more</li>` : nothing}
      ${item?.song && item.song.title !== title ? html`<li class="clipped">♪ ${item.song.title}</li>` : nothing}
      ${isGone ? html`<li class="problem">This item’s set-up was deleted.</li>` : nothing}
    </ul>`;
  }
}
