import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyName } from '../../basics/key-names.ts';
import { duration } from '../../library/editing/units.ts';
import { counted } from '../../library/wording.ts';
import { fileNamer } from '../../voices/patch-formats.ts';
import { type SampledVoice, samplesOf, type Wave } from '../../voices/sampled.ts';
import { icon } from '../style/icons.ts';
import { download } from '../system/download.ts';
import { View } from '../view.ts';
import { pack } from '../work/pack.ts';
import { waveform, waveformStyles, wavOf } from './waveform.ts';

/** What a Saturn or DS instrument holds. */
@customElement('mb-sampled-view')
export class SampledView extends View {
  static override styles = [
    View.styles,
    waveformStyles,
    css`
      :host {
        display: grid;
        min-height: 0;
      }
      .panel {
        min-height: 0;
      }
      ul {
        padding: 0;
        overflow-y: auto;
      }
      li {
        display: grid;
        grid-template-columns: 280px minmax(0, 1fr) auto;
        gap: 12px;
        align-items: center;
        padding: 8px 4px 8px 0;
        border-top: 1px solid var(--line);
      }
      .waveform {
        width: 100%;
        height: 64px;
      }
    `,
  ];

  @property({ attribute: false }) voice!: SampledVoice;

  override render(): TemplateResult {
    const waves = samplesOf(this.voice);
    return html`<div class="panel stack">
      <div class="row">
        <p class="grow">
          ${counted(waves.length, 'sample')} in ${counted(this.voice.zones.length, 'zone')}.
          <span class="muted">A sampled voice can be played, but is not edited here.</span>
        </p>
        <button ?disabled=${waves.length === 0} @click=${() => this.#saveAll(waves)}>${icon('download')} Save all as WAV</button>
      </div>
      <ul>${waves.map((wave, index) => this.#row(wave, index + 1))}</ul>
    </div>`;
  }

  #row(wave: Wave, number: number): TemplateResult {
    const ranges = this.voice.zones
      .filter((zone) => zone.wave === wave)
      .map(({ lowKey, highKey }) =>
        lowKey === highKey ? keyName(lowKey) : `${keyName(lowKey)} to ${keyName(highKey)}`,
      );
    const facts = [
      duration(wave.samples.length / wave.rate),
      `${Math.round(wave.rate)} Hz`,
      wave.loop ? 'loops' : 'one shot',
    ];
    return html`<li>
      <div>
        <p class="clipped"><b>${wave.name}</b></p>
        <p class="muted clipped">${[...new Set(ranges)].join(', ')}</p>
        <p class="muted">${facts.join(' · ')}</p>
      </div>
      ${waveform(wave)}
      <button aria-label="Save sample ${number} as WAV" @click=${() => download(wave.name, 'wav', wavOf(wave))}>
        ${icon('download')} WAV
      </button>
    </li>`;
  }

  #saveAll(waves: readonly Wave[]): void {
    const nameFile = fileNamer('wav');
    download(
      ...pack(
        this.voice.name,
        waves.map((wave) => ({ path: nameFile(wave.name), bytes: wavOf(wave) })),
      ),
    );
  }
}
