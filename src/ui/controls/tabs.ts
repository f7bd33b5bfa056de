import { css, html, type TemplateResult } from 'lit';
import { moveByArrows } from './arrow-keys.ts';

/** A row of tabs: one stop for the Tab key, among which the arrow keys move. */
export function tabs<T>(
  label: string,
  all: readonly (readonly [value: T, text: string])[],
  shown: T,
  show: (value: T) => void,
): TemplateResult {
  return html`<div role="tablist" aria-label=${label} @keydown=${moveByArrows}>
    ${all.map(
      ([value, text]) => html`<button role="tab" aria-selected=${value === shown} tabindex=${value === shown ? 0 : -1}
        @click=${() => show(value)}>${text}</button>`,
    )}
  </div>`;
}

export const tabStyles = css`
  [role='tablist'] {
    display: flex;
    flex: none;
  }
  [role='tab'] {
    min-height: 31px;
    padding: 0 9px;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-weight: 600;
    outline-offset: -3px;
  }
  [role='tab']:is(:hover, [aria-selected='true']) {
    color: var(--text);
  }
  [role='tab'][aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
  @media (pointer: coarse) {
    [role='tab'] {
      min-height: 38px;
    }
  }
`;

/** For a panel that has tabs along its top, and a `tabpanel` that scrolls under them. */
export const tabbedPanelStyles = css`
  ${tabStyles}
  [role='tablist'] {
    padding: 0 4px;
    border-bottom: 1px solid var(--line);
    overflow-x: auto;
  }
  [role='tabpanel'] {
    position: relative;
    flex: 1;
    outline-offset: -2px;
    overflow: auto;
  }
`;
