import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

type Value = string | number | null;

export type Option<T extends Value> = readonly [value: T, text: string];

interface OptionGroup<T extends Value> {
  readonly group: string;
  readonly options: readonly Option<T>[];
}

interface Select<T extends Value> {
  /** The accessible name. Without one it must be in a `<label>`, or have the `id` that one is for. */
  readonly label?: string;
  readonly id?: string;
  readonly title?: string;
  readonly learn?: string;
  readonly disabled?: boolean;
  readonly options: readonly (Option<T> | OptionGroup<T>)[];
  readonly value: T;
  choose(value: T): void;
}

/** A `<select>` that gives back its values as they were given, not as text. Its owner holds the value. */
export function select<T extends Value>(settings: Select<T>): TemplateResult {
  const { label, id, title, learn, disabled, options, value, choose } = settings;
  const option = ([each, text]: Option<T>): TemplateResult =>
    html`<option value=${each ?? ''} .selected=${live(each === value)}>${text}</option>`;
  const onChange = ({ target }: Event): void => {
    const all = options.flatMap((entry) => ('group' in entry ? entry.options : [entry]));
    choose(all[(target as HTMLSelectElement).selectedIndex][0]);
  };
  return html`<select id=${id ?? nothing} aria-label=${label ?? nothing} title=${title ?? nothing}
    data-learn=${learn ?? nothing} ?disabled=${disabled} @change=${onChange}>
    ${options.map((entry) =>
      'group' in entry ? html`<optgroup label=${entry.group}>${entry.options.map(option)}</optgroup>` : option(entry),
    )}
  </select>`;
}

/** The options of a table of texts by value. */
export function optionsOf<T extends string>(texts: Readonly<Record<T, string>>): Option<T>[] {
  return Object.entries(texts) as [T, string][];
}
