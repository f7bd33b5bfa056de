import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { banks, isOpening, openChosen, openDemo } from '../state/songs/opening.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './bank-list.ts';

const FORMATS: readonly (readonly [name: string, what: string])[] = [
  ['SMPS', 'Sonic 1, 2, 3 & Knuckles, 3D Blast, Ristar, OutRunners, Chaotix: rips, ROMs and SMPS2ASM source'],
  ['Echo', 'ESF streams, with their instrument lists'],
  ['Sound Driver V3', 'Sega’s 32X banks'],
  ['Saturn, SMDL', 'Sequences, with their sample banks'],
  ['VGM, MIDI', 'Mega Drive logs, and Standard MIDI Files'],
];

/** The Songs view while no song is open. */
@customElement('mb-songs-welcome')
export class Welcome extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        gap: 8px;
      }
      .target {
        gap: 20px;
        align-items: center;
        justify-content: center;
        padding: 24px;
        border: 1px dashed var(--edge);
        border-radius: 12px;
        text-align: center;
      }
      h2 {
        margin-bottom: 4px;
        font-size: 24px;
      }
      .row {
        flex-wrap: wrap;
        justify-content: center;
      }
      .large button {
        min-height: 36px;
        padding: 0 16px;
      }
      dl {
        display: grid;
        grid-template-columns: auto 1fr;
        gap: 5px 14px;
        max-width: 560px;
        text-align: left;
      }
      dt {
        font-weight: 600;
        text-align: right;
      }
      mb-bank-list {
        flex: 0 0 340px;
        overflow: auto;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<div class="target grow stack">
        <div>
          <h2>${isOpening.get() ? 'Opening…' : 'Drop a song anywhere'}</h2>
          <p class="muted">A file, a folder or a zip. There is nothing to set up, and nothing leaves this computer.</p>
        </div>
        <div class="row large">
          <button class="primary" @click=${() => openDemo('smps')}>${icon('play')} Hear the demo</button>
          <button @click=${() => openChosen(false)}>Open files…</button>
          <button @click=${() => openChosen(true)}>Open a folder…</button>
        </div>
        <dl>${FORMATS.map(([name, what]) => html`<dt>${name}</dt><dd class="muted">${what}</dd>`)}</dl>
        <div class="row">
          <button class="quiet" @click=${() => openDemo('echo')}>${icon('play')} Echo demo</button>
          <button class="quiet" @click=${() => openDemo('v3')}>${icon('play')} Sound Driver V3 demo</button>
        </div>
      </div>
      ${banks.get().length > 0 ? html`<mb-bank-list class="panel"></mb-bank-list>` : nothing}`;
  }
}
