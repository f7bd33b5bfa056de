import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { ExportOptions, ExportType } from '../../jobs/export-song.ts';
import { DEVICES, deviceWithId } from '../../midi/devices/table.ts';
import { ALL_CHANNELS, isNoteSong } from '../../songs/song.ts';
import { checkbox } from '../controls/checkbox.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import { select } from '../controls/select.ts';
import '../controls/control.ts';
import { Dialog } from '../controls/dialog.ts';
import { cancelExport, exportOpenSong, exportProgress } from '../state/songs/exporting.ts';
import { playback } from '../state/songs/playback.ts';

const TYPES: readonly {
  readonly type: ExportType;
  readonly name: string;
  readonly about: string;
  readonly needsChips?: boolean;
}[] = [
  { type: 'mid', name: 'MIDI file', about: 'Named tracks, with the song’s bars, tempo and loop markers' },
  { type: 'wav', name: 'WAV', about: 'The sound, mixed or a file for each channel' },
  { type: 'vgm', name: 'VGM', about: 'A looped log of the chips, for VGM players and consoles', needsChips: true },
];

type Choices = Required<Pick<ExportOptions, 'type' | 'device' | 'fade' | 'stems'>> & { readonly loops: number };

let lastChoices: Choices = { type: 'mid', device: 'gm', loops: 1, fade: 5, stems: false };

/** Asks how the open song is to be written, and shows how far that has come. */
@customElement('mb-export-song')
export class ExportDialog extends Dialog<never> {
  static override styles = [
    Dialog.styles,
    choiceStyles,
    css`
      :host {
        --width: 540px;
      }
      select {
        flex: 1;
      }
    `,
  ];

  @state() private choices = lastChoices;

  protected override get heading(): string {
    return `Export ${playback.song.get()?.title ?? ''}`;
  }

  protected override renderBody(): TemplateResult {
    const song = playback.song.get();
    const types = TYPES.filter(({ needsChips }) => !needsChips || (song && !isNoteSong(song)));
    const { type, about } = types.find((offered) => offered.type === this.choices.type) ?? types[0];
    const options = types.map((offered) => ({ value: offered.type, label: offered.name }));
    const progress = exportProgress.get();
    const leavesOut = type !== 'vgm' && playback.audible.get() !== ALL_CHANNELS;
    return html`
      ${choice({ label: 'Type', options, value: type, choose: (chosen) => this.#choose({ type: chosen }) })}
      <p>${about}.</p>
      ${type === 'mid' ? this.#deviceChoice() : nothing}
      <div class="row" ?hidden=${song?.loopTick === null}>
        ${this.#number('loops', 'Passes of the loop', 1, 16, '')} ${type === 'wav' ? this.#number('fade', 'Fade', 0, 30, 's') : nothing}
      </div>
      ${type === 'wav' ? checkbox('One file for each channel, in a zip', this.choices.stems, (stems) => this.#choose({ stems })) : nothing}
      <p class="muted" ?hidden=${playback.edits.get().size === 0}>Your edits of the song’s voices are in it.</p>
      <p class="muted" ?hidden=${!leavesOut}>Muted channels are left out.</p>
      <div class="actions">
        ${progress === null ? nothing : html`<progress class="grow" aria-label="Export" value=${progress || nothing}></progress>`}
        <button @click=${() => (progress === null ? this.close() : cancelExport())}>Cancel</button>
        <button class="primary" ?disabled=${progress !== null} @click=${() => this.#export(type)}>Download</button>
      </div>
    `;
  }

  #deviceChoice(): TemplateResult {
    const { device } = this.choices;
    return html`<label class="row">For
        ${select({ options: DEVICES.map(({ id, name }) => [id, name]), value: device, choose: (id) => this.#choose({ device: id }) })}
      </label>
      <p class="muted"><b>Lost:</b> ${deviceWithId(device)?.losses}</p>`;
  }

  #number(key: 'loops' | 'fade', label: string, min: number, max: number, unit: string): TemplateResult {
    return html`<mb-control class="grow" label=${label} min=${min} max=${max} .value=${this.choices[key]} .unit=${() => unit}
      @mb-input=${({ detail }: CustomEvent<number>) => this.#choose({ [key]: detail })}></mb-control>`;
  }

  #choose(change: Partial<Choices>): void {
    lastChoices = { ...this.choices, ...change };
    this.choices = lastChoices;
  }

  async #export(type: ExportType): Promise<void> {
    const { device, loops, fade, stems } = this.choices;
    const isDone = await exportOpenSong({ type, device, extent: { loops }, fade, stems: stems && type === 'wav' });
    if (isDone && this.isConnected) this.close();
  }
}
