import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isChecked } from '../view.ts';

/** A box with its text beside it. Its owner holds the value. */
export function checkbox(
  text: string,
  checked: boolean,
  set: (checked: boolean) => void,
  { learn, title }: { readonly learn?: string; readonly title?: string } = {},
): TemplateResult {
  return html`<label class="check" data-learn=${learn ?? nothing} title=${title ?? nothing}>
    <input type="checkbox" .checked=${live(checked)} @change=${(event: Event) => set(isChecked(event))} />${text}
  </label>`;
}
