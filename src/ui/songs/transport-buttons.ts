import { html, type TemplateResult } from 'lit';
import { playback } from '../state/songs/playback.ts';
import { icon } from '../style/icons.ts';

export function transportButtons(): TemplateResult {
  const status = playback.status.get();
  return html`
    <button class="icon ${status === 'playing' ? 'primary' : ''}" data-learn="song.play" aria-label="Play" title="Play (Space)" @click=${() => playback.play()}>${icon('play')}</button>
    <button class="icon ${status === 'paused' ? 'primary' : ''}" data-learn="song.pause" aria-label="Pause" title="Pause (Space)" @click=${() => playback.pause()}>${icon('pause')}</button>
    <button class="icon" data-learn="song.stop" aria-label="Stop" title="Stop (Shift+Space)" @click=${() => playback.stop()}>${icon('stop')}</button>
  `;
}
