import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { CENTRE } from '../../basics/midi.ts';
import type { PcmSample } from '../../chips/bus.ts';
import { DRUM_CAPTIONS, type DrumKey, drumField, withDrum } from '../../library/editing/drum-fields.ts';
import { decibels, duration } from '../../library/editing/units.ts';
import type { Wave } from '../../voices/sampled.ts';
import type { ChipVoice, Drum } from '../../voices/voice.ts';
import '../controls/control.ts';
import { keyName } from '../../basics/key-names.ts';
import { pickVoice } from '../library/voice-picker.ts';
import { editor } from '../state/voices/editor.ts';
import { addAndOpen } from '../state/voices/library.ts';
import { freeName } from '../state/voices/library-actions.ts';
import { icon } from '../style/icons.ts';
import { download } from '../system/download.ts';
import { View } from '../view.ts';
import { change } from './gestures.ts';
import { stripStyles } from './strip.styles.ts';
import { waveform, waveformStyles, wavOf } from './waveform.ts';

const KNOBS = {
  attenuation: { reset: 0, unit: (value: number) => decibels(0.75 * value) },
  pan: {
    reset: CENTRE,
    unit: (value: number) => ['left', 'centre', 'right'][Math.sign(value - CENTRE) + 1],
  },
  pitch: { reset: 60, unit: keyName },
  group: { reset: 0, unit: (value: number) => (value === 0 ? 'off' : `group ${value}`) },
} as const;

function waveOf({ name, bytes, rate }: PcmSample): Wave {
  return { name, rate, loop: null, samples: Int16Array.from(bytes, (byte) => (byte - 0x80) << 8) };
}

/** One drum of the editor's kit. */
@customElement('mb-drum-details')
export class DrumDetails extends View {
  static override styles = [
    View.styles,
    stripStyles,
    waveformStyles,
    css`
      .panel {
        gap: 12px;
      }
      .about {
        flex: 0 1 270px;
        min-width: 0;
        gap: 4px;
      }
      .knobs {
        flex: none;
        margin-left: auto;
      }
      .waveform {
        flex: 1;
        height: calc(2 * var(--dial));
      }
    `,
  ];

  @property({ attribute: false }) drum!: Drum;

  override render(): TemplateResult {
    const { key, sound } = this.drum;
    const wave = sound.kind === 'pcm' ? waveOf(sound) : undefined;
    const facts = wave
      ? `Sample, ${duration(wave.samples.length / wave.rate)} at ${Math.round(wave.rate)} Hz`
      : `${sound.kind.toUpperCase()} voice`;
    return html`<div class="panel row">
      <div class="about stack">
        <h2 class="clipped">${sound.name || 'Untitled'}</h2>
        <p class="muted clipped">${keyName(key)} · ${facts}</p>
        <div class="row">
          ${wave ? html`<button @click=${() => download(wave.name, 'wav', wavOf(wave))}>${icon('download')} Save WAV</button>` : nothing}
          ${sound.kind === 'pcm' ? nothing : html`<button @click=${() => this.#editCopy(sound)}>Edit a copy</button>`}
          <button title="Put an FM or PSG voice on this key" @click=${this.#replace}>Replace…</button>
        </div>
      </div>
      ${wave ? waveform(wave) : nothing}
      <div class="knobs">${this.#knob('attenuation')}${this.#knob('pan')}${this.#knob('pitch')}${this.#knob('group')}</div>
    </div>`;
  }

  #knob(name: DrumKey): TemplateResult {
    const { reset, unit } = KNOBS[name];
    const { id, label, max, inverted, set } = drumField(this.drum, name);
    return html`<mb-control knob data-learn=${id} label=${label} caption=${DRUM_CAPTIONS[name]} .value=${this.drum[name]} .reset=${reset}
      .unit=${unit} .inverted=${inverted} .centre=${name === 'pan' ? CENTRE : undefined} .max=${max}
      ?disabled=${name === 'pitch' && this.drum.sound.kind === 'pcm'}
      @mb-input=${({ detail }: CustomEvent<number>) => change('kit', 'drag', (kit) => set(kit, detail))}></mb-control>`;
  }

  async #replace(): Promise<void> {
    const sound = await pickVoice(['fm', 'psg']);
    if (sound?.kind === 'fm' || sound?.kind === 'psg')
      change('kit', 'step', (kit) => withDrum(kit, this.drum.key, { sound }));
  }

  #editCopy(voice: ChipVoice): void {
    addAndOpen({ ...voice, name: freeName(voice.name) }, { kind: 'made', label: editor.voice.get().name });
  }
}
