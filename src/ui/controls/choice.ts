import { css, html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { live } from 'lit/directives/live.js';

export interface ChoiceOption<T> {
  readonly value: T;
  /** The accessible name and the tooltip. */
  readonly label: string;
  /** What is shown, if not the label. */
  readonly face?: unknown;
  readonly style?: string;
}

interface Choice<T> {
  /** Unique within the component. */
  readonly label: string;
  readonly options: readonly ChoiceOption<T>[];
  readonly value: T;
  readonly learn?: string;
  readonly disabled?: boolean;
  choose(value: T): void;
}

/** A row of buttons of which one is on. They are native radio buttons: one tab stop, and the arrow keys choose. */
export function choice<T>({ label, options, value, learn, disabled, choose }: Choice<T>): TemplateResult {
  return html`<div class="choice ${options[0]?.face ? 'pictured' : ''}" role="radiogroup" aria-label=${label} data-learn=${ifDefined(learn)}>
    ${options.map(
      (option) => html`<label title=${option.label} style=${ifDefined(option.style)}>
        <input type="radio" name=${label} aria-label=${option.label} .checked=${live(option.value === value)}
          ?disabled=${disabled} @change=${() => choose(option.value)} />
        ${option.face ?? option.label}
      </label>`,
    )}
  </div>`;
}

export const choiceStyles = css`
  .choice {
    display: flex;
    gap: 4px;
    border-radius: var(--radius);
  }
  .choice label {
    position: relative;
    display: flex;
    flex: 1 1 0;
    align-items: center;
    justify-content: center;
    min-width: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
    color: var(--muted);
  }
  .choice:not(.pictured) label {
    min-height: 28px;
    padding: 0 10px;
    white-space: nowrap;
  }
  .choice input {
    position: absolute;
    z-index: 1;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
  .choice label:hover {
    border-color: var(--edge);
    color: var(--text);
  }
  .choice label:has(:checked) {
    border-color: var(--tint, var(--accent));
    background: color-mix(in srgb, var(--tint, var(--accent)) 10%, var(--well));
    color: var(--tint, var(--accent));
  }
  .choice label:has(:disabled) {
    opacity: 0.4;
    pointer-events: none;
  }
  @media (pointer: coarse) {
    .choice:not(.pictured) label {
      min-height: 34px;
    }
  }
  @media (forced-colors: active) {
    .choice label:has(:checked) {
      outline: 2px solid Highlight;
    }
  }
`;
