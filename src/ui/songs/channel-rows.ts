import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { clamp } from '../../basics/clamp.ts';
import { Lane } from '../../chips/bus.ts';
import { playsDrums } from '../../engine/timeline/notes.ts';
import { voiceName } from '../../jobs/describe.ts';
import { isNoteSong, type Song, type SongChannel } from '../../songs/song.ts';
import '../hardware/destination-select.ts';
import { keyName } from '../../basics/key-names.ts';
import { pickVoice } from '../library/voice-picker.ts';
import { activity } from '../state/songs/activity.ts';
import { toggleChannel } from '../state/songs/controls.ts';
import { playback } from '../state/songs/playback.ts';
import { auditionedIndex, auditionVoice } from '../state/songs/song.ts';
import { editor } from '../state/voices/editor.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './channel-meter.ts';
import { channelRowStyles } from './channel-rows.styles.ts';

/** The least and the most that the column of names has room for. */
const NAME_LETTERS = [6, 13] as const;

function laneDescription(song: Song, id: number): string {
  if (!playback.timeline.get()?.notes.some(({ channel }) => channel === id)) return 'No notes';
  if (isNoteSong(song)) return '';
  if (id >= Lane.Dac) return 'Samples';
  if (id === Lane.Noise) return 'Noise';
  return id >= Lane.Psg ? 'Square wave' : '';
}

async function switchVoice(id: number): Promise<void> {
  const voice = playback.channelVoices.get().has(id) ? null : await pickVoice();
  playback.setChannelVoice(id, voice);
}

/** A row for each channel: its level, note and voice, mute and solo, and where its MIDI goes. */
@customElement('mb-channel-rows')
export class ChannelRows extends View {
  static override styles = [View.styles, channelRowStyles];

  override render(): TemplateResult {
    const song = playback.song.get();
    const nameLength = clamp(Math.max(...(song?.channels ?? []).map(({ name }) => name.length)), ...NAME_LETTERS);
    return html`<ul aria-label="Channels" style="--name-length: ${nameLength}">${song?.channels.map((channel) => this.#row(song, channel))}</ul>`;
  }

  #row(song: Song, { id, name }: SongChannel): TemplateResult {
    const { keys = [], voice = -1 } = activity.get()[id] ?? {};
    const note = keys.length === 0 ? '' : playsDrums(song, id, voice) ? '●' : keyName(Math.max(...keys));
    // A note song's channel names come from its file, and no button is named by a file.
    const label = isNoteSong(song) ? `channel ${id + 1}` : name;
    const has = (mask: number): boolean => ((mask >> id) & 1) === 1;
    return html`<li class=${has(playback.audible.get()) ? '' : 'unheard'} style="--colour: ${CHANNEL_COLOURS[id]}">
      <span class="name clipped" title=${name}>${name}</span>
      <mb-channel-meter channel=${id}></mb-channel-meter>
      <span class="note">${note}</span>
      ${this.#voice(song, id, name, voice)}
      ${isNoteSong(song) ? this.#switchButton(id, label) : nothing}
      <button class="flag" data-learn="song.mute.${id}" aria-label="Mute ${label}" title="Mute" aria-pressed=${has(playback.muted.get())} @click=${() => toggleChannel('mute', id)}>M</button>
      <button class="flag" data-learn="song.solo.${id}" aria-label="Solo ${label}" title="Solo" aria-pressed=${has(playback.soloed.get())} @click=${() => toggleChannel('solo', id)}>S</button>
      <mb-destination-select .channel=${id}></mb-destination-select>
    </li>`;
  }

  #voice(song: Song, id: number, name: string, index: number): TemplateResult {
    const [own, entry] = [playback.channelVoices.get().get(id), playback.voices.get()[index]];
    if (!own && !entry) return html`<span class="voice muted">${laneDescription(song, id)}</span>`;
    const text = own?.name ?? voiceName(song, entry);
    const isOnKeys = own ? editor.voice.get() === own : auditionedIndex() === index;
    return html`<button class="voice" role="radio" aria-checked=${isOnKeys} title="Put this voice on the keyboard and in the editor"
      @click=${() => (own ? editor.open(own) : auditionVoice(index))}>${icon('keys')}<span class="unseen">${name} voice: </span><span class="clipped">${text}</span></button>`;
  }

  #switchButton(id: number, name: string): TemplateResult {
    const isSwitched = playback.channelVoices.get().has(id);
    const does = isSwitched ? `Give ${name} its own voices back` : `Switch ${name} to a library voice`;
    return html`<button class="flag quiet" aria-label=${does} title=${does} @click=${() => switchVoice(id)}>${icon(isSwitched ? 'undo' : 'swap')}</button>`;
  }
}
