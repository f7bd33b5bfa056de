import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { clamp } from '../../basics/clamp.ts';
import type { Part } from '../../midi/input/part.ts';
import { keyRange } from '../midi-wording.ts';
import { router } from '../state/playing/playing.ts';
import { setup } from '../state/setups/setup.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { View } from '../view.ts';

/** Each part's row, the first in which it overlaps no other. */
function rowsOf(parts: readonly Part[]): number[] {
  const rows: number[] = [];
  for (const { lowKey, highKey } of parts) {
    const taken = rows.filter((_, at) => parts[at].lowKey <= highKey && parts[at].highKey >= lowKey);
    rows.push(parts.findIndex((_, row) => !taken.includes(row)));
  }
  return rows;
}

/** A bar over the keys for each part that they play: those on the selected part's input and channel. */
@customElement('mb-keyboard-zones')
export class KeyboardZones extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: relative;
        height: 12px;
        overflow: hidden;
      }
      div {
        position: absolute;
        padding: 0 5px;
        border: solid transparent;
        border-width: 0 1px 1px;
        border-radius: 3px;
        background: var(--tint) padding-box;
        color: var(--on-accent);
        font-size: 9.5px;
        font-weight: 600;
        line-height: 10px;
      }
    `,
  ];

  /** A key's left and right edges, as fractions of the strip's width. */
  @property({ attribute: false }) edges: (key: number) => readonly [number, number] = (key) => [
    key / 128,
    (key + 1) / 128,
  ];

  override render(): TemplateResult {
    const all = setup.current.get().parts;
    const parts = all.filter((part) => router.pageKeys.leads(part));
    // One voice on every key needs no explaining.
    if (all.length === 1 && all[0].highKey - all[0].lowKey === 127) return html``;
    const rows = rowsOf(parts);
    return html`${parts.map((part, at) => this.#zone(part, rows[at], Math.max(...rows) + 1))}`;
  }

  #zone(part: Part, row: number, rowCount: number): TemplateResult {
    const [left, right] = [clamp(this.edges(part.lowKey)[0], 0, 1), clamp(this.edges(part.highKey)[1], 0, 1)];
    const style = {
      '--tint': CHANNEL_COLOURS[part.slot],
      left: `${100 * left}%`,
      width: `${100 * (right - left)}%`,
      top: `${(100 * row) / rowCount}%`,
      height: `${100 / rowCount}%`,
    };
    const label = `Part ${part.slot + 1}, ${part.voice.name}: ${keyRange(part)}`;
    return html`<div class="clipped" role="img" aria-label=${label} title=${label} ?hidden=${right <= left}
      style=${styleMap(style)}>${rowCount === 1 ? part.voice.name : ''}</div>`;
  }
}
