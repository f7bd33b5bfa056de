import { css, html, nothing, type TemplateResult } from 'lit';
import { moveByArrows } from './arrow-keys.ts';

export interface Line {
  readonly face: unknown;
  readonly isPicked: boolean;
  readonly title?: string;
  readonly learn?: string;
  /** Buttons at the end of the line. */
  readonly tools?: unknown;
  /** Also called for the line that is picked already. */
  pick(): void;
}

/** A list of songs or voices, of which one at most is the present one. The arrow keys step through it. */
export function pickList(label: string, lines: readonly Line[]): TemplateResult {
  const tabStop = lines.find(({ isPicked }) => isPicked) ?? lines[0];
  return html`<div role="radiogroup" aria-label=${label} @keydown=${moveByArrows}>
    ${lines.map(
      (line) => html`<div class="line">
        <button class="pick" role="radio" aria-checked=${line.isPicked} tabindex=${line === tabStop ? 0 : -1}
          title=${line.title ?? nothing} data-learn=${line.learn ?? nothing} @click=${line.pick}>${line.face}</button>
        ${line.tools}
      </div>`,
    )}
  </div>`;
}

export const pickListStyles = css`
  .line {
    display: flex;
    gap: 2px;
    align-items: center;
    content-visibility: auto;
    contain-intrinsic-size: auto 26px;
  }
  .line button {
    min-height: 26px;
    outline-offset: -2px;
  }
  .pick {
    flex: 1;
    justify-content: start;
    padding: 0 6px;
    border-color: transparent;
    background: none;
    color: var(--text);
    text-align: left;
  }
  .pick:hover {
    background: var(--hover);
  }
  .pick[aria-checked='true'] {
    background: color-mix(in srgb, var(--accent) 16%, var(--panel));
    color: var(--accent);
  }
  .hint {
    padding: 4px 6px;
    color: var(--muted);
  }
  @media (pointer: coarse) {
    .line button {
      min-height: 34px;
    }
  }
`;
