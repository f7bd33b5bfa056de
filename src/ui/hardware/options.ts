import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export type Choice = readonly [value: string | number, text: string];

export const MIDI_CHANNELS: readonly Choice[] = Array.from({ length: 16 }, (_, channel) => [channel, `${channel + 1}`]);

export function options(choices: readonly Choice[], chosen: string | number | null): TemplateResult[] {
  return choices.map(
    ([value, text]) =>
      html`<option value=${value} .selected=${live(`${value}` === `${chosen ?? ''}`)}>${text}</option>`,
  );
}

/** The ports that are plugged in, and the chosen one even while it is not. */
export function portChoices(plugged: ReadonlyMap<string, string>, chosen: string | null): Choice[] {
  const missing: Choice[] = chosen === null || plugged.has(chosen) ? [] : [[chosen, `${chosen} (unplugged)`]];
  return [...[...plugged.keys()].map((name): Choice => [name, name]), ...missing];
}
