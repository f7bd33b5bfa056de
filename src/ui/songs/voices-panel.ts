import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { voiceName } from '../../jobs/describe.ts';
import { isNoteSong, type Song, type SongVoice } from '../../songs/song.ts';
import { isChipVoice } from '../../voices/voice.ts';
import { type Line, pickList, pickListStyles } from '../controls/pick-list.ts';
import { pickVoice } from '../library/voice-picker.ts';
import { currentView } from '../state/navigation.ts';
import { playback } from '../state/songs/playback.ts';
import { auditionedIndex, auditionVoice, replaceVoice } from '../state/songs/song.ts';
import { withTransfer } from '../state/voices/transfer-loader.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { type IconName, icon } from '../style/icons.ts';
import { View } from '../view.ts';

const MOST_CHANNELS_NAMED = 3;

function tool(name: IconName, does: string, voice: string, run: () => void): TemplateResult {
  return html`<button class="quiet icon" aria-label=${does} title="${voice}: ${does.toLowerCase()}" @click=${run}>${icon(name)}</button>`;
}

function edit(index: number): void {
  auditionVoice(index);
  currentView.set('voice');
}

async function replace(song: Song, index: number): Promise<void> {
  const voice = await pickVoice(isNoteSong(song) ? undefined : [song.voices[index].voice.kind]);
  if (voice && playback.song.get() === song) replaceVoice(index, voice);
}

function keepAll(song: Song): void {
  const voices = playback.voices.get().filter(({ standIn }) => !standIn);
  const named = voices.map(({ voice, label }) => ({ ...voice, name: voice.name || `${song.title} ${label}` }));
  withTransfer(({ addVoices }) => addVoices(named, song.title));
}

function users(song: Song, index: number): TemplateResult {
  const channels = song.channels.filter(({ id }) => playback.timeline.get()?.voiceChannels[index]?.includes(id));
  const more = channels.length - MOST_CHANNELS_NAMED;
  return html`<span class="users muted" title=${channels.map(({ name }) => name).join(', ')}>
    ${channels.slice(0, MOST_CHANNELS_NAMED).map(({ id, name }) => html`<span style="color: ${CHANNEL_COLOURS[id]}">${name}</span> `)}
    ${more > 0 ? `+${more}` : channels.length === 0 ? 'unused' : nothing}
  </span>`;
}

function line(song: Song, { label, voice, standIn }: SongVoice, index: number): Line {
  const isEdited = playback.edits.get().has(index);
  const canReplace = isNoteSong(song) || isChipVoice(voice);
  const name = voiceName(song, { label, voice });
  const mark = isEdited || standIn ? html` <i class="muted">${isEdited ? 'edited' : 'stand-in'}</i>` : nothing;
  return {
    face: html`<span class="grow clipped">${name}${mark}</span>${users(song, index)}`,
    title: 'Put this voice on the keyboard',
    isPicked: auditionedIndex() === index,
    pick: () => auditionVoice(index),
    tools: [
      isEdited ? tool('undo', 'Undo all its edits', label, () => replaceVoice(index, null)) : nothing,
      tool('edit', 'Open in the editor', label, () => edit(index)),
      canReplace ? tool('swap', 'Replace by a library voice', label, () => replace(song, index)) : nothing,
    ],
  };
}

/** All the song's voices, with the channels that use each. */
@customElement('mb-voices-panel')
export class VoicesPanel extends View {
  static override styles = [
    View.styles,
    pickListStyles,
    css`
      .users {
        font-size: 11px;
      }
    `,
  ];

  override render(): TemplateResult | typeof nothing {
    const [song, voices] = [playback.song.get(), playback.voices.get()];
    if (!song) return nothing;
    const canKeep = voices.some(({ voice, standIn }) => !standIn && voice.kind !== 'sampled');
    const lines = voices.map((entry, index) => line(song, entry, index));
    return html`${pickList('The song’s voices', lines)}
      ${canKeep ? html`<button class="quiet" @click=${() => keepAll(song)}>${icon('plus')} Add these to the library</button>` : nothing}`;
  }
}
