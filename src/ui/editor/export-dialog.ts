import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { latestVoice } from '../../library/entry.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../library/export-formats.ts';
import { counted } from '../../library/wording.ts';
import type { PatchVoice } from '../../voices/patch-formats.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import { Dialog } from '../controls/dialog.ts';
import { reportError } from '../state/notices.ts';
import { editor } from '../state/voices/editor.ts';
import { shown } from '../state/voices/library-actions.ts';
import { download } from '../system/download.ts';
import { exportInBackground } from '../work/writing.ts';

type Scope = 'voice' | 'listed';

let lastFormatId = 'json';

/** Says what a format would lose before anything is written. */
@customElement('mb-export-dialog')
class ExportDialog extends Dialog<never> {
  static override styles = [
    Dialog.styles,
    choiceStyles,
    css`
      :host {
        --width: 620px;
      }
      .choice label {
        min-height: 30px;
        padding: 0 8px;
        color: var(--text);
      }
      .formats .choice {
        display: grid;
        grid-template-columns: repeat(3, minmax(0, 1fr));
      }
      .extension {
        color: var(--muted);
        font-size: 11px;
      }
      .losses {
        height: 112px;
        overflow-y: auto;
        background: var(--well);
      }
      ul {
        padding-left: 18px;
      }
      .whole {
        color: var(--good);
      }
      .lossy {
        color: var(--accent);
      }
    `,
  ];

  @state() scope: Scope = 'voice';
  @state() private formatId = lastFormatId;

  protected override get heading(): string {
    return 'Export voices';
  }

  get #voices(): PatchVoice[] {
    const voice = editor.voice.get();
    if (this.scope === 'listed') return shown.get().map(latestVoice);
    return voice.kind === 'sampled' ? [] : [voice];
  }

  protected override renderBody(): TemplateResult {
    const voices = this.#voices;
    const formats = EXPORT_FORMATS.filter(({ kinds }) => voices.some(({ kind }) => kinds.includes(kind)));
    const format = formats.find(({ id }) => id === this.formatId) ?? formats.at(0);
    const scopes = [
      { value: 'voice', label: 'This voice' },
      { value: 'listed', label: `The ${counted(shown.get().length, 'voice')} that the library lists` },
    ] as const;
    const options = formats.map(({ id, name, extension }) => ({
      value: id,
      label: `${name} (.${extension})`,
      face: html`<span class="grow clipped">${name.replace(/ instrument$/, '')}</span><span class="extension">.${extension}</span>`,
    }));
    return html`
      ${choice<Scope>({ label: 'What to export', options: scopes, value: this.scope, choose: (scope) => (this.scope = scope) })}
      <div class="formats">
        ${choice({ label: 'Format', options, value: format?.id ?? '', choose: (id) => (this.formatId = id) })}
      </div>
      <div class="losses panel" role="status" tabindex="0">${format ? this.#losses(format, voices) : 'There is nothing to export.'}</div>
      <div class="actions">
        <button @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${!format} @click=${() => format && this.#write(format, voices)}>Download</button>
      </div>
    `;
  }

  #losses(format: ExportFormat, voices: readonly PatchVoice[]): TemplateResult {
    const losses = format.losses(voices);
    if (losses.length === 0) return html`<p class="whole">Nothing is lost in this format.</p>`;
    return html`<p class="lossy">What this format loses:</p><ul>${losses.map((loss) => html`<li>${loss}</li>`)}</ul>`;
  }

  #write(format: ExportFormat, voices: readonly PatchVoice[]): void {
    lastFormatId = format.id;
    this.close();
    exportInBackground(voices, format.id).then((packed) => download(...packed), reportError);
  }
}

export async function exportVoices(scope: Scope = 'voice'): Promise<void> {
  await Object.assign(new ExportDialog(), { scope }).ask();
}
