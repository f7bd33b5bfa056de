import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { hex } from '../../files/hex.ts';
import type { Listing } from '../../songs/song.ts';
import { checkbox } from '../controls/checkbox.ts';
import { type Option, select } from '../controls/select.ts';
import { activity } from '../state/songs/activity.ts';
import { playback } from '../state/songs/playback.ts';
import { View } from '../view.ts';

const LINE_PIXELS = 18;
/** Only the lines in sight are in the page; this many fill the tallest panel. */
const LINES_DRAWN = 40;

/** The line that holds `offset`, or -1. */
function lineAt({ lines }: Listing, offset: number): number {
  let [low, high] = [-1, lines.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle].offset <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function eventLine({ offset, bytes, text }: Listing['lines'][number], isCurrent: boolean): TemplateResult {
  return html`<p aria-current=${isCurrent} title="${bytes}  ${text}">
    <span class="muted">${hex(offset, 4)}</span><span class="muted clipped">${bytes}</span><span class="clipped">${text}</span>
  </p>`;
}

/** A track's events as they lie in the file, following playback. */
@customElement('mb-events-panel')
export class EventsPanel extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: absolute;
        inset: 6px 4px 4px 8px;
        display: flex;
        flex-direction: column;
        gap: 4px;
      }
      select {
        min-height: 24px;
      }
      .lines {
        flex: 1;
        overflow: auto;
      }
      .all {
        overflow: hidden;
      }
      p {
        display: grid;
        grid-template-columns: 6ch 11ch minmax(0, 1fr);
        gap: 1ch;
        height: ${LINE_PIXELS}px;
        padding: 0 4px;
        line-height: ${LINE_PIXELS}px;
      }
      [aria-current='true'] {
        border-radius: 3px;
        background: color-mix(in srgb, var(--accent) 18%, var(--panel));
        color: var(--accent);
      }
    `,
  ];

  @state() private channel = -1;
  @state() private follows = true;
  @state() private first = 0;
  @query('.lines') private scroller!: HTMLElement | null;
  #current = -1;

  override render(): TemplateResult | typeof nothing {
    const { listings = [], channels = [] } = playback.song.get() ?? {};
    const listing = listings.find(({ channel }) => channel === this.channel) ?? listings[0];
    if (!listing) return nothing;
    this.#current = lineAt(listing, activity.get()[listing.channel]?.offset ?? -1);
    const first = Math.min(this.first, listing.lines.length);
    const nameOf = (channel: number): string => channels.find(({ id }) => id === channel)?.name ?? 'Stream';
    const tracks = listings.map(({ channel }): Option<number> => [channel, nameOf(channel)]);
    const drawn = listing.lines.slice(first, first + LINES_DRAWN);
    return html`
      <div class="row">
        ${select({ label: 'Track', options: tracks, value: listing.channel, choose: (channel) => (this.channel = channel) })}
        ${checkbox('Follow the song', this.follows, (on) => (this.follows = on))}
      </div>
      <div class="lines mono" tabindex="0" role="group" aria-label="Events" @scroll=${this.#onScroll} @wheel=${{ handleEvent: () => (this.follows = false), passive: true }}>
        <div class="all" style="height: ${listing.lines.length * LINE_PIXELS}px; padding-top: ${first * LINE_PIXELS}px">
          ${drawn.map((line, index) => eventLine(line, first + index === this.#current))}
        </div>
      </div>
    `;
  }

  override updated(): void {
    const { scroller } = this;
    if (!scroller || !this.follows || this.#current < 0) return;
    const top = this.#current * LINE_PIXELS - scroller.scrollTop;
    if (top < 0 || top > scroller.clientHeight - 2 * LINE_PIXELS)
      scroller.scrollTop = (this.#current - 1) * LINE_PIXELS;
  }

  #onScroll(): void {
    this.first = Math.floor((this.scroller?.scrollTop ?? 0) / LINE_PIXELS);
  }
}
