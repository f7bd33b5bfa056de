import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Part } from '../../midi/input/part.ts';
import '../controls/control.ts';
import { fieldLabel, learnId, PART_FIELDS, type PartFieldName, setField } from '../state/setups/part-fields.ts';
import { inputValue, isChecked } from '../view.ts';

export type Option<T> = readonly [value: T, label: string];

export const CHANNELS: readonly Option<number>[] = Array.from({ length: 16 }, (_, at) => [at, `Channel ${at + 1}`]);

export const fieldStyles = css`
  .check {
    display: flex;
    gap: 6px;
    align-items: center;
    min-height: 24px;
    cursor: pointer;
  }
  .check input {
    margin: 0;
  }
  .field {
    display: flex;
    gap: 6px;
    align-items: center;
    min-width: 0;
    color: var(--muted);
    font-size: 12px;
  }
  .field select {
    flex: 1;
  }
  .segments {
    display: flex;
    border-radius: var(--radius);
  }
  .segments button {
    flex: 1 1 auto;
  }
  .segments button:not(:first-child) {
    margin-left: -1px;
    border-start-start-radius: 0;
    border-end-start-radius: 0;
  }
  .segments button:not(:last-child) {
    border-start-end-radius: 0;
    border-end-end-radius: 0;
  }
  .segments [aria-pressed='true'] {
    z-index: 1;
  }
`;

export function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** A `<select>` over values of any type. */
export function choose<T>(
  label: string,
  options: readonly Option<T>[],
  value: T,
  pick: (value: T) => void,
  learn?: string,
): TemplateResult {
  return html`<select aria-label=${label} data-learn=${learn ?? nothing}
    @change=${(event: Event) => pick(options[Number(inputValue(event))][0])}>
    ${options.map(([each, text], at) => html`<option value=${at} .selected=${live(each === value)}>${text}</option>`)}
  </select>`;
}

export function checkbox(
  text: string,
  checked: boolean,
  set: (checked: boolean) => void,
  learn?: string,
): TemplateResult {
  return html`<label class="check" data-learn=${learn ?? nothing}>
    <input type="checkbox" .checked=${live(checked)} @change=${(event: Event) => set(isChecked(event))} />${text}
  </label>`;
}

/** A row of buttons, of which one is down. */
export function segments<T extends string>(
  label: string,
  names: readonly T[],
  value: T,
  pick: (name: T) => void,
  learn?: string,
): TemplateResult {
  return html`<div class="segments" role="group" aria-label=${label} data-learn=${learn ?? nothing}>
    ${names.map((name) => html`<button aria-pressed=${name === value} @click=${() => pick(name)}>${capitalised(name)}</button>`)}
  </div>`;
}

/** The ports by name, after `none`. One that is chosen but not plugged in stays on the list. */
export function portOptions(
  ports: ReadonlyMap<string, string>,
  chosen: string | null,
  none: string,
): Option<string | null>[] {
  const names = [...ports.keys()];
  const missing: Option<string>[] =
    chosen === null || names.includes(chosen) ? [] : [[chosen, `${chosen} (unplugged)`]];
  return [[null, none], ...names.map((name): Option<string> => [name, name]), ...missing];
}

/** The control for one field of a part. */
export function partControl(
  part: Part,
  name: PartFieldName,
  { caption = PART_FIELDS[name].label, help = '' } = {},
): TemplateResult {
  const { min, max, reset, unit, choices, get } = PART_FIELDS[name];
  const [label, id] = [fieldLabel(part.slot, name), learnId(part.slot, name)];
  const set = (value: number): void => setField(part.slot, name, value);
  if (choices) {
    const options = choices.map((text, at): Option<number> => [at, capitalised(text)]);
    return html`<label class="field">${caption}${choose(label, options, get(part), set, id)}</label>`;
  }
  return html`<mb-control label=${label} caption=${caption} help=${help} data-learn=${id} .min=${min} .max=${max} .reset=${reset}
    .centre=${name === 'pan' ? reset : undefined} .unit=${unit} .value=${get(part)}
    @mb-input=${({ detail }: CustomEvent<number>) => set(detail)}></mb-control>`;
}
