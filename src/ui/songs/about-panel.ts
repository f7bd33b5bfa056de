import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { factsOf, warningsOf } from '../../jobs/describe.ts';
import { tempoOf } from '../../songs/smps/tempo.ts';
import type { Choice } from '../../songs/song.ts';
import { select } from '../controls/select.ts';
import { dismissProblems, reportError } from '../state/notices.ts';
import { playback } from '../state/songs/playback.ts';
import { reopenSong, source } from '../state/songs/song.ts';
import { icon } from '../style/icons.ts';
import { inputValue, View } from '../view.ts';
import './tempo-converter.ts';

/** The song's header in words, its warnings, and the guesses that the user can overrule. */
@customElement('mb-about-panel')
export class AboutPanel extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 8px;
        padding: 4px 6px;
        overflow-wrap: anywhere;
      }
      .warning {
        align-items: start;
        color: var(--accent);
      }
      .table {
        display: grid;
        grid-template-columns: 104px minmax(0, 1fr);
        gap: 3px 8px;
        align-items: baseline;
      }
      .table :is(select, input) {
        min-height: 24px;
      }
    `,
  ];

  override render(): TemplateResult | typeof nothing {
    const loaded = playback.loaded.get();
    if (!loaded) return nothing;
    const { song, timeline } = loaded;
    const tempo = tempoOf(song);
    const isOverruled = Object.keys(source.get()?.options.choices ?? {}).length > 0;
    return html`
      ${warningsOf(song, timeline).map((warning) => html`<p class="warning row">${icon('warning')}<span>${warning}</span></p>`)}
      ${song.choices?.length ? html`<div class="table">${song.choices.map((choice) => this.#choice(choice))}</div>` : nothing}
      ${isOverruled ? html`<button @click=${() => this.#reopen({})}>Go back to the guess</button>` : nothing}
      <dl class="table">${factsOf(song, timeline).map(({ label, text }) => html`<dt class="muted">${label}</dt><dd>${text}</dd>`)}</dl>
      ${tempo ? keyed(song, html`<mb-tempo-converter mode=${tempo.mode} value=${tempo.value}></mb-tempo-converter>`) : nothing}
    `;
  }

  #choice({ id, label, value, options }: Choice): TemplateResult {
    const choose = (chosen: string): void => this.#reopen({ ...source.get()?.options.choices, [id]: chosen });
    const control = options
      ? select({ id, options: options.map((option) => [option.value, option.label]), value, choose })
      : html`<input id=${id} type="text" .value=${live(value)} @change=${(event: Event) => choose(inputValue(event))} />`;
    return html`<label class="muted" for=${id}>${label}</label>${control}`;
  }

  /** A choice that the file cannot bear is refused, and its control goes back. */
  #reopen(choices: Readonly<Record<string, string>>): void {
    dismissProblems();
    reopenSong({ choices }).catch((error) => {
      reportError(error);
      this.requestUpdate();
    });
  }
}
