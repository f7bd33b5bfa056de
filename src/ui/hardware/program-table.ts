import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { Arrangement } from '../../midi/output/arrangement.ts';
import { type Option, select } from '../controls/select.ts';
import { chooseProgram, routing } from '../state/hardware/routing.ts';
import { arrangement } from '../state/hardware/sending.ts';
import { View } from '../view.ts';
import { PROGRAM_FAMILIES } from './program-names.ts';
import { tableStyles } from './table.styles.ts';

/** Each has a list of 128 programs, and a register log can have hundreds of voices. */
const MOST_ROWS = 64;
const NAMES = PROGRAM_FAMILIES.flatMap(([, names]) => names);

const PROGRAMS = PROGRAM_FAMILIES.map(([group, names], family) => ({
  group,
  options: names.map((name, index): Option<number> => [8 * family + index, `${8 * family + index + 1} ${name}`]),
}));

function programSelect(voice: number, label: string, suggested: number, chosen: number | null): TemplateResult {
  return select<number | null>({
    label: `Program for ${label}`,
    options: [[null, chosen === null ? `Auto (${NAMES[suggested]})` : 'Auto'], ...PROGRAMS],
    value: chosen,
    choose: (program) => chooseProgram(voice, program),
  });
}

/** The General MIDI program of each voice that plays a melody in the open song. */
@customElement('mb-program-table')
export class ProgramTable extends View {
  static override styles = [View.styles, tableStyles, css`thead th:last-child { width: 45%; }`];

  override render(): TemplateResult | typeof nothing {
    const arranged = arrangement.get();
    if (!arranged) return nothing;
    const used = new Set(arranged.timeline.notes.map(({ voice, drum }) => (drum ? -1 : voice)));
    const voices = [...arranged.voices.keys()].filter((index) => used.has(index)).slice(0, MOST_ROWS);
    return html`<table>
      <thead><tr><th>Voice</th><th>Used by</th><th>General MIDI program</th></tr></thead>
      <tbody>${voices.map((index) => this.#row(arranged, index))}</tbody>
    </table>`;
  }

  #row({ song, voices, timeline, programs }: Arrangement, index: number): TemplateResult {
    const { label } = voices[index];
    const users = song.channels.filter(({ id }) => timeline.voiceChannels[index].includes(id)).map(({ name }) => name);
    const chosen = routing.get().programs[index] ?? null;
    const { program } = programs[index];
    return html`<tr>
      <th scope="row" class="clipped" title=${label}>${label}</th>
      <td class="clipped muted" title=${users.join(', ')}>${users.join(', ')}</td>
      <td>${guard([index, label, program, chosen], () => programSelect(index, label, program, chosen))}</td>
    </tr>`;
  }
}
