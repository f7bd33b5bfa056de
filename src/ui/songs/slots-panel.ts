import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { NamedFile } from '../../files/file-set.ts';
import { checkFileSize } from '../../files/limits.ts';
import type { Slot } from '../../songs/song.ts';
import { type ChipVoice, isChipVoice } from '../../voices/voice.ts';
import { pickListStyles } from '../controls/pick-list.ts';
import { pickVoice } from '../library/voice-picker.ts';
import { reportError } from '../state/notices.ts';
import { playback } from '../state/songs/playback.ts';
import { reopenSong, source } from '../state/songs/song.ts';
import { icon } from '../style/icons.ts';
import { pickFiles } from '../system/pick-files.ts';
import { View } from '../view.ts';

function assign({ id }: Slot, content: NamedFile | ChipVoice | null): Promise<void> {
  const { [id]: _replaced, ...others } = source.get()?.options.assigned ?? {};
  return reopenSong({ assigned: content ? { ...others, [id]: content } : others });
}

async function fromFile(slot: Slot): Promise<void> {
  const [file] = await pickFiles();
  if (!file) return;
  checkFileSize(file.size, file.name);
  await assign(slot, { path: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
}

async function fromLibrary(slot: Slot): Promise<void> {
  const voice = await pickVoice([slot.takes === 'psg' ? 'psg' : 'fm']);
  if (voice && isChipVoice(voice)) await assign(slot, voice);
}

function line(slot: Slot): TemplateResult {
  const { id, label, takes, filledBy } = slot;
  const isAssigned = source.get()?.options.assigned?.[id] !== undefined;
  return html`<li class="line">
    <span class="label clipped">${label}</span>
    <span class="grow clipped ${filledBy === null ? 'muted' : ''}" title=${filledBy ?? ''}>${filledBy ?? 'stand-in'}</span>
    <button class="quiet icon" ?hidden=${!isAssigned} aria-label="Empty ${label}" title="Empty it" @click=${() => assign(slot, null).catch(reportError)}>${icon('undo')}</button>
    <button class="quiet" aria-label="File… for ${label}" @click=${() => fromFile(slot).catch(reportError)}>File…</button>
    <button class="quiet" ?disabled=${takes === 'pcm'} aria-label="Library… for ${label}" @click=${() => fromLibrary(slot).catch(reportError)}>Library…</button>
  </li>`;
}

/** The instruments that the song names but does not hold, each to be filled from a file or the library. */
@customElement('mb-slots-panel')
export class SlotsPanel extends View {
  static override styles = [
    View.styles,
    pickListStyles,
    css`
      .label {
        flex: 0 0 136px;
        padding-left: 6px;
      }
      ul {
        padding: 0;
      }
      li button {
        padding: 0 6px;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<ul>${playback.song.get()?.slots?.map(line)}</ul>
      <p class="hint">What you put here is remembered for this song. Dropping the game’s instrument list and files fills them all.</p>`;
  }
}
