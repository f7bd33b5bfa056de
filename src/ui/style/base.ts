import { css } from 'lit';

/** Native controls and the few classes that every view shares. */
export const baseStyles = css`
  :host {
    display: block;
    min-width: 0;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  *,
  *::before,
  *::after {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: var(--edge) transparent;
  }
  :focus-visible {
    outline: 2px solid var(--cool);
    outline-offset: 1px;
  }
  h1, h2, h3, p, ul, ol, dl, dd {
    margin: 0;
  }
  h2 {
    font-size: 16px;
    font-weight: 600;
  }
  h3, .caption {
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  a {
    color: var(--cool);
  }
  button, select, textarea, input:where([type='text'], [type='search'], [type='number']) {
    min-width: 0;
    min-height: 28px;
    padding: 0 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--raised);
    color: var(--text);
    font: inherit;
  }
  select {
    padding: 0 4px;
    text-overflow: ellipsis;
  }
  textarea, input:where([type='text'], [type='search'], [type='number']) {
    padding: 0 8px;
    background: var(--well);
  }
  ::placeholder {
    color: var(--muted);
  }
  input, progress {
    accent-color: var(--accent);
  }
  button {
    display: inline-flex;
    flex: none;
    gap: 6px;
    align-items: center;
    justify-content: center;
    white-space: nowrap;
    cursor: pointer;
    touch-action: manipulation;
  }
  button:where(:hover:enabled), select:where(:hover:enabled) {
    border-color: var(--edge);
    background: var(--hover);
  }
  :disabled {
    opacity: 0.45;
    cursor: default;
  }
  button:where(.quiet) {
    border-color: transparent;
    background: none;
    color: var(--muted);
  }
  button:where(.quiet:hover:enabled) {
    background: var(--hover);
    color: var(--text);
  }
  button:where(.primary:enabled) {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
  button:where([aria-pressed='true'], [aria-checked='true']) {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 16%, var(--panel));
    color: var(--accent);
  }
  button:where(.icon) {
    width: 28px;
    padding: 0;
  }
  svg.icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  summary {
    cursor: pointer;
  }
  .panel {
    padding: 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
  }
  .row {
    display: flex;
    gap: 8px;
    align-items: center;
  }
  .stack {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  .check {
    display: flex;
    gap: 6px;
    align-items: center;
    min-height: 24px;
    cursor: pointer;
  }
  .check input {
    flex: none;
    margin: 0;
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .muted {
    color: var(--muted);
  }
  .mono {
    font-family: var(--mono);
    font-size: 12px;
  }
  .clipped {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  [data-learn] {
    box-shadow: var(--learnable, none);
  }
  @media (pointer: coarse) {
    button, select, input:where([type='text'], [type='search'], [type='number']) {
      min-height: 34px;
    }
    button:where(.icon) {
      width: 34px;
    }
    .check {
      min-height: 30px;
    }
  }
  @media (forced-colors: active) {
    button[aria-pressed='true'], [aria-selected='true'], [aria-checked='true'] {
      outline: 2px solid Highlight;
    }
  }
`;
