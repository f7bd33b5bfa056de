import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { clockTime } from '../../basics/clock-time.ts';
import '../controls/menu.ts';
import { keyName } from '../../basics/key-names.ts';
import './learn-button.ts';
import { transportButtons } from '../songs/transport-buttons.ts';
import { currentView } from '../state/navigation.ts';
import {
  baseKey,
  HIGHEST_BASE,
  isPedalDown,
  LOWEST_BASE,
  setPedal,
  shiftOctave,
  velocity,
} from '../state/playing/local-keys.ts';
import { recordedSeconds, saveTake, take, toggleRecording } from '../state/playing/recording.ts';
import { openChosen, openDemo } from '../state/songs/opening.ts';
import { playback } from '../state/songs/playback.ts';
import { sound } from '../state/sound.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './keyboard.ts';
import { keyboardBarStyles } from './keyboard-bar.styles.ts';
import './wheels.ts';

const TAKE_MENU = [
  { label: 'Save the sound as WAV', run: () => saveTake('wav') },
  { label: 'Save the notes as a MIDI file', run: () => saveTake('mid') },
  { label: 'Throw it away', run: () => take.set(null) },
];

function songRow(): TemplateResult {
  const song = playback.song.get();
  if (!song || currentView.get() === 'songs') {
    return html`<button class="grow" @click=${() => openDemo('smps')}>${icon('play')} Demo song</button>
      <button class="grow" title="Songs, ROMs, patches and zips; or drop them anywhere" @click=${() => openChosen(false)}>${icon('folder')} Open…</button>`;
  }
  return html`${transportButtons()}<span class="grow clipped" title=${song.title}>${song.title}</span>`;
}

function octaveRow(): TemplateResult {
  const base = baseKey.get();
  return html`
    <button class="icon" aria-label="Octave down" title="Octave down (Z)" ?disabled=${base === LOWEST_BASE} @click=${() => shiftOctave(-1)}>${icon('left')}</button>
    <span class="octave" title="The computer keys’ octave (Z, X) and velocity (C, V)">${keyName(base)} <span class="muted">vel ${velocity.get()}</span></span>
    <button class="icon" aria-label="Octave up" title="Octave up (X)" ?disabled=${base === HIGHEST_BASE} @click=${() => shiftOctave(1)}>${icon('right')}</button>
    <button class="grow" aria-pressed=${isPedalDown.get()} title="Sustain pedal (hold B)" @click=${() => setPedal(!isPedalDown.get())}>Pedal</button>
  `;
}

function recordRow(): TemplateResult {
  const seconds = recordedSeconds.get();
  return html`
    <mb-learn-button></mb-learn-button>
    <button class="grow record" data-learn="record" aria-pressed=${seconds !== null} title="Record to WAV and MIDI (Alt+R)" @click=${toggleRecording}>
      ${icon('record')} Record ${seconds === null ? nothing : clockTime(seconds)}
    </button>
    ${take.get() && seconds === null ? html`<mb-menu label="Save the recording" .items=${TAKE_MENU}><span class="take row">${icon('download')}</span></mb-menu>` : nothing}
  `;
}

function invitation(): TemplateResult | typeof nothing {
  const state = sound.state.get();
  if (state === 'running') return nothing;
  const hint =
    state === 'interrupted'
      ? 'The browser or the audio device has paused the sound.'
      : 'Then play these keys, your computer’s, or any MIDI keyboard.';
  return html`<div class="invitation row"><button class="primary" @click=${() => sound.start()}>Start audio</button><p>${hint}</p></div>`;
}

/** The bottom of the window: the keys, and what the hands need beside them. */
@customElement('mb-keyboard-bar')
export class KeyboardBar extends View {
  static override styles = [View.styles, keyboardBarStyles];

  override render(): TemplateResult {
    return html`
      <div class="side"><div class="row">${songRow()}</div><div class="row">${octaveRow()}</div><div class="row">${recordRow()}</div></div>
      <mb-wheels></mb-wheels>
      <div class="keys"><mb-keyboard></mb-keyboard>${invitation()}</div>
    `;
  }
}
