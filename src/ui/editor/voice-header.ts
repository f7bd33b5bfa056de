import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { BLANK_FM, BLANK_PSG } from '../../library/editing/blank.ts';
import { mutate } from '../../library/editing/mutate.ts';
import { describeSource } from '../../library/wording.ts';
import { type ChipVoice, isChipVoice } from '../../voices/voice.ts';
import { withTransfer } from '../state/voices/transfer-loader.ts';
import '../controls/menu.ts';
import { nameFieldKeys } from '../controls/name-field.ts';
import { PacedView } from '../paced-view.ts';
import { addTrigger } from '../state/learnable.ts';
import { reportError } from '../state/notices.ts';
import { addShortcut } from '../state/shortcuts.ts';
import { editor } from '../state/voices/editor.ts';
import { addAndOpen, current, isEdited, problem } from '../state/voices/library.ts';
import { freeName, rename, revert, save } from '../state/voices/library-actions.ts';
import { icon } from '../style/icons.ts';
import { copyText } from '../system/clipboard.ts';
import { inputValue, View } from '../view.ts';
import { change } from './gestures.ts';

function startVoice(blank: ChipVoice): void {
  addAndOpen({ ...blank, name: freeName(blank.name) }, { kind: 'made', label: '' });
}

const NEW_VOICES = [
  { label: 'New FM voice', run: () => startVoice(BLANK_FM) },
  { label: 'New PSG voice', run: () => startVoice(BLANK_PSG) },
];

function mutateVoice(): void {
  const voice = editor.voice.get();
  if (isChipVoice(voice)) change(voice.kind, 'step', mutate);
}

function copyLink(): void {
  const voice = editor.voice.get();
  if (isChipVoice(voice)) withTransfer(({ linkTo }) => copyText('a link to this voice', linkTo(voice)));
}

function exportVoice(): void {
  import('./export-dialog.ts').then(({ exportVoices }) => exportVoices()).catch(reportError);
}

addTrigger('editor.mutate', 'Mutate', mutateVoice);
addShortcut('Voice', { keys: 'Alt+KeyM', does: 'Mutate the voice', run: mutateVoice });

/** The voice's name and origin, and what can be done to it as a whole. */
@customElement('mb-voice-header')
export class VoiceHeader extends PacedView {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        align-items: center;
      }
      .title {
        flex: 1 1 200px;
        min-width: 0;
      }
      .name {
        display: block;
        width: 100%;
        min-height: 0;
        padding: 0 7px;
        border-color: transparent;
        background: none;
        font-size: calc(var(--dial) / 2);
        font-weight: 650;
        letter-spacing: -0.01em;
        line-height: 1.15;
        text-overflow: ellipsis;
      }
      .name:is(:hover, :focus):read-write {
        border-color: var(--line);
        background: var(--well);
      }
      .origin {
        padding-left: 8px;
        font-size: var(--name-size);
      }
      .song {
        color: var(--accent);
      }
      .edited {
        color: var(--cool);
      }
      .unkept {
        color: var(--bad);
      }
      .rule {
        height: 20px;
        margin: 0 4px;
        border-left: 1px solid var(--line);
      }
    `,
  ];

  override render(): TemplateResult {
    const voice = editor.voice.get();
    const { canUndo, canRedo } = editor.steps.get();
    const [isSame, isChip] = [!isEdited.get(), isChipVoice(voice)];
    const rule = html`<span class="rule"></span>`;
    return html`
      <div class="title">
        <input class="name" type="text" aria-label="Voice name" placeholder="Untitled" maxlength="80" spellcheck="false"
          .value=${voice.name} ?readonly=${voice.kind === 'sampled'} @keydown=${nameFieldKeys(voice.name)}
          @change=${this.#onRename} />
        <p class="origin muted clipped">${this.#origin()}${this.#state()}</p>
      </div>
      <button class="quiet icon" aria-label="Undo" title="Undo" data-learn="editor.undo" ?disabled=${!canUndo}
        @click=${() => editor.undo()}>${icon('undo')}</button>
      <button class="quiet icon" aria-label="Redo" title="Redo" data-learn="editor.redo" ?disabled=${!canRedo}
        @click=${() => editor.redo()}>${icon('redo')}</button>
      <button title="Nudge a few values at random" data-learn="editor.mutate" ?disabled=${!isChip}
        @click=${mutateVoice}>Mutate</button>
      ${rule}
      <button title="Hear and see the saved voice" data-learn="editor.compare" aria-pressed=${editor.comparing.get()}
        ?disabled=${isSame} @click=${() => editor.toggleCompare()}>Compare</button>
      <button title="Go back to the saved voice" ?disabled=${isSame} @click=${revert}>Revert</button>
      <button class=${isSame ? '' : 'primary'} title="Make this the saved voice" ?disabled=${isSame} @click=${save}>Save</button>
      ${rule}
      <mb-menu label="New voice" .items=${NEW_VOICES}>${icon('plus')} New</mb-menu>
      <button class="quiet" ?disabled=${voice.kind === 'sampled'} @click=${exportVoice}>${icon('download')} Export…</button>
      <button class="quiet icon" aria-label="Copy a link to this voice" title="Copy a link to this voice"
        ?disabled=${!isChip} @click=${copyLink}>${icon('link')}</button>
    `;
  }

  #onRename(event: Event): void {
    rename(inputValue(event));
    (event.target as HTMLInputElement).value = editor.voice.get().name;
  }

  #origin(): TemplateResult | string {
    const [origin, entry] = [editor.origin.get(), current.get()];
    if (origin?.kind === 'song') return html`<span class="song">Editing the song's own voice: ${origin.label}</span>`;
    if (entry) return describeSource(entry.source);
    return editor.voice.get().kind === 'sampled' ? 'From a sample bank' : 'Joins the library when you change it';
  }

  #state(): TemplateResult | typeof nothing {
    if (editor.comparing.get()) return html` · <span class="song">this is the saved voice</span>`;
    if (!isEdited.get()) return nothing;
    return problem.get()
      ? html` · <span class="unkept">edited, but not stored</span>`
      : html` · <span class="edited">edited, and kept as you go</span>`;
  }
}
