import { css, html, type TemplateResult } from 'lit';
import type { Part } from '../../midi/input/part.ts';
import '../controls/control.ts';
import type { ChoiceOption } from '../controls/choice.ts';
import { type Option, select } from '../controls/select.ts';
import { fieldLabel, learnId, PART_FIELDS, type PartFieldName, setField } from '../state/setups/part-fields.ts';

export const partControlStyles = css`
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
`;

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Options for `choice`, each named by its value. */
export function namedOptions<T extends string>(values: readonly T[]): ChoiceOption<T>[] {
  return values.map((value) => ({ value, label: capitalised(value) }));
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
    return html`<label class="field">${caption}${select({ label, learn: id, options, value: get(part), choose: set })}</label>`;
  }
  return html`<mb-control label=${label} caption=${caption} help=${help} data-learn=${id} .min=${min} .max=${max} .reset=${reset}
    .centre=${name === 'pan' ? reset : undefined} .unit=${unit} .value=${get(part)}
    @mb-input=${({ detail }: CustomEvent<number>) => set(detail)}></mb-control>`;
}
