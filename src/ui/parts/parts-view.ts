import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { INSTRUMENT_MODES } from '../../engine/instrument/settings.ts';
import { freeSlot } from '../../library/setups/setup.ts';
import { MOST_TUNE } from '../../midi/input/part.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import { tabbedPanelStyles, tabs } from '../controls/tabs.ts';
import { setup } from '../state/setups/setup.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import { namedOptions } from './part-control.ts';
import './chip-channels.ts';
import './mapping-list.ts';
import './midi-monitor.ts';
import './part-details.ts';
import './part-list.ts';
import './setup-bar.ts';

const PAGES = ['part', 'mappings', 'monitor'] as const;
type PageName = (typeof PAGES)[number];

const MODE_NOTES = {
  console: 'One Mega Drive, with its limits.',
  extended: 'As many chips as it takes.',
};

function concertPitch(cents: number): string {
  return `${(440 * 2 ** (cents / 1200)).toFixed(1)} Hz`;
}

/** The Parts view: which keys play what, on which chips, and what the controllers do. */
@customElement('mb-parts-view')
export class PartsView extends View {
  static override styles = [
    View.styles,
    choiceStyles,
    tabbedPanelStyles,
    css`
      :host {
        container-type: size;
      }
      .view {
        display: grid;
        grid-template: 'bar bar' auto 'parts side' minmax(0, 1fr) 'chips side' auto / minmax(0, 1fr) clamp(340px, 36cqw, 520px);
        gap: 8px;
        height: 100%;
      }
      mb-setup-bar {
        grid-area: bar;
      }
      .parts {
        grid-area: parts;
      }
      .chips {
        grid-area: chips;
      }
      .side {
        grid-area: side;
        gap: 0;
        min-height: 0;
        padding: 0;
      }
      [role='tabpanel'] {
        padding: 10px;
      }
      .choice label {
        flex: none;
      }
      .add {
        align-self: start;
        margin-left: 2px;
      }
      .hint {
        max-width: 420px;
        margin: auto;
        padding: 12px;
        line-height: 1.5;
        text-align: center;
      }
      .note {
        font-size: 12px;
      }
      .tuning {
        width: 164px;
      }
      @container (height > 660px) {
        .view {
          grid-template-areas: 'bar bar' 'parts side' 'chips chips';
        }
      }
    `,
  ];

  @state() private page: PageName = 'part';

  override render(): TemplateResult {
    return html`<div class="view"><mb-setup-bar></mb-setup-bar>${this.#parts()}${this.#side()}${this.#chips()}</div>`;
  }

  #parts(): TemplateResult {
    const current = setup.current.get();
    const hint = html`<p class="hint muted">
      Each part gives some keys a voice. This one hears every key of every input.
      Add a part to split the keyboard, layer sounds or drive a synth, or start from a ready set-up above.
    </p>`;
    const [first] = current.parts;
    const isPlain =
      current.parts.length === 1 &&
      first.input === null &&
      first.channel === null &&
      first.highKey - first.lowKey === 127;
    return html`<section class="parts panel stack" aria-label="Parts">
      <mb-part-list></mb-part-list>
      <button class="add" ?disabled=${freeSlot(current) === undefined} @click=${this.#addPart}>${icon('plus')}Add part</button>
      ${isPlain ? hint : nothing}
    </section>`;
  }

  #side(): TemplateResult {
    const names = { part: `Part ${setup.selected.get().slot + 1}`, mappings: 'Mappings', monitor: 'Monitor' };
    const pages = {
      part: html`<mb-part-details></mb-part-details>`,
      mappings: html`<mb-mapping-list></mb-mapping-list>`,
      monitor: html`<mb-midi-monitor></mb-midi-monitor>`,
    };
    const all = PAGES.map((page) => [page, names[page]] as const);
    return html`<section class="side panel stack">
      ${tabs('Part, mappings or monitor', all, this.page, (page) => (this.page = page))}
      <div role="tabpanel" aria-label=${names[this.page]}>${pages[this.page]}</div>
    </section>`;
  }

  #chips(): TemplateResult {
    const { mode, tuning } = setup.current.get();
    const modes = choice({
      label: 'Chip mode',
      learn: 'setup.mode',
      options: namedOptions(INSTRUMENT_MODES),
      value: mode,
      choose: (chosen) => setup.update({ mode: chosen }),
    });
    return html`<section class="chips panel stack" aria-labelledby="chips">
      <div class="row">
        <h3 id="chips">Chips</h3>
        ${modes}
        <span class="note grow muted clipped" title=${MODE_NOTES[mode]}>${MODE_NOTES[mode]}</span>
        <mb-control class="tuning" label="Master tuning" caption="Tuning" help="Cents, and the pitch of A4." data-learn="setup.tuning"
          min=${-MOST_TUNE} max=${MOST_TUNE} .value=${tuning} .unit=${concertPitch}
          @mb-input=${({ detail }: CustomEvent<number>) => setup.update({ tuning: detail })}></mb-control>
      </div>
      <mb-chip-channels></mb-chip-channels>
    </section>`;
  }

  #addPart(): void {
    setup.addPart();
    this.page = 'part';
  }
}
