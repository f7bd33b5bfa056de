import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { KEY_MODES } from '../../engine/instrument/settings.ts';
import { readMessage, Status } from '../../midi/input/message.ts';
import { DEFAULT_MPE, MOST_MEMBER_BEND_RANGE, type Obeys, type Part, type PartChanges } from '../../midi/input/part.ts';
import { checkbox } from '../controls/checkbox.ts';
import { choice, choiceStyles } from '../controls/choice.ts';
import { type Option, select } from '../controls/select.ts';
import { channelOptions, portOptions } from '../hardware/options.ts';
import { pickVoice } from '../library/voice-picker.ts';
import { inputIds, outputIds } from '../state/hardware/routing.ts';
import { currentView } from '../state/navigation.ts';
import { playing } from '../state/playing/playing.ts';
import { learnId } from '../state/setups/part-fields.ts';
import { setup } from '../state/setups/setup.ts';
import { CHANNEL_COLOURS } from '../style/colours.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import { namedOptions, partControl, partControlStyles } from './part-control.ts';

type Hearing = number | null | 'lower' | 'upper';

const CHANNELS = channelOptions('Channel ');

const HEARINGS: readonly Option<Hearing>[] = [
  [null, 'Any channel'],
  ...CHANNELS,
  ['lower', 'MPE, lower zone'],
  ['upper', 'MPE, upper zone'],
];

const OBEYS: readonly Option<keyof Obeys>[] = [
  ['pedals', 'Pedals'],
  ['wheels', 'Wheels and pressure'],
  ['mix', 'Volume and pan'],
  ['programs', 'Program changes'],
];

function change(changes: PartChanges): void {
  setup.changePart(setup.selected.get().slot, changes);
}

function hear(hearing: Hearing): void {
  if (typeof hearing === 'string') change({ mpe: { ...DEFAULT_MPE, upper: hearing === 'upper' } });
  else change({ mpe: null, channel: hearing });
}

async function chooseVoice({ slot }: Part): Promise<void> {
  const voice = await pickVoice();
  if (voice) setup.setVoice(slot, voice);
}

/** Everything about the selected part. What most people never need is folded away. */
@customElement('mb-part-details')
export class PartDetails extends View {
  static override styles = [
    View.styles,
    choiceStyles,
    partControlStyles,
    css`
      .all {
        display: grid;
        gap: 10px;
      }
      .grid {
        display: grid;
        grid-template-columns: repeat(2, minmax(0, 1fr));
        gap: 6px;
        align-items: center;
        margin-top: 6px;
      }
      .wide {
        grid-column: 1 / -1;
      }
      .voice {
        font-size: 14px;
        font-weight: 600;
      }
      .heading {
        justify-content: space-between;
      }
      .heading button {
        min-height: 24px;
        font-size: 12px;
      }
      .heading + .grid {
        margin-top: 2px;
      }
      details {
        padding-top: 6px;
        border-top: 1px solid var(--line);
      }
      summary {
        line-height: 24px;
      }
      p {
        font-size: 12px;
      }
    `,
  ];

  /** The keys played so far, while the range is being taken from the keyboard. */
  @state() private played: number[] | null = null;
  #stopListening: (() => void) | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#endRange();
  }

  override render(): TemplateResult {
    const part = setup.selected.get();
    return html`<div class="all" style="--tint: ${CHANNEL_COLOURS[part.slot]}">
      <div class="row">
        <b class="voice grow clipped">${part.voice.name || 'Unnamed voice'}</b>
        <button title="Choose another voice of the library" @click=${() => chooseVoice(part)}>${icon('swap')}Change…</button>
        <button @click=${() => currentView.set('voice')}>${icon('edit')}Edit</button>
      </div>
      ${this.#keys(part)} ${this.#feel(part)} ${this.#velocity(part)} ${this.#controllers(part)} ${this.#hardware(part)}
    </div>`;
  }

  #keys(part: Part): TemplateResult {
    const { slot, input, channel, mpe } = part;
    const zone = mpe?.upper ? 'upper' : 'lower';
    const inputs = portOptions(inputIds.get(), input, 'Any input');
    const prompt = this.played?.length ? 'Now the other end…' : 'Press one end…';
    return html`<section>
      <div class="row heading">
        <h3>Keys</h3>
        <button class=${this.played ? '' : 'quiet'} aria-pressed=${this.played !== null} @click=${this.#toggleRange}>
          ${icon('keys')}${this.played ? prompt : 'Set range by keys'}
        </button>
      </div>
      <div class="grid">
        ${select({ label: `Part ${slot + 1} input`, options: inputs, value: input, choose: (name) => change({ input: name }) })}
        ${select({ label: `Part ${slot + 1} channel`, options: HEARINGS, value: mpe ? zone : channel, choose: hear })}
        ${this.#mpe(part)}
        ${partControl(part, 'lowKey')} ${partControl(part, 'highKey')}
        ${partControl(part, 'transpose')} ${partControl(part, 'tune')}
      </div>
    </section>`;
  }

  #mpe({ slot, mpe }: Part): TemplateResult | typeof nothing {
    if (!mpe) return nothing;
    const set = (key: 'members' | 'bendRange') => (event: CustomEvent<number>) =>
      change({ mpe: { ...mpe, [key]: event.detail } });
    return html`
      <mb-control label="Part ${slot + 1} MPE channels" caption="MPE channels" min="1" max="15" reset="15"
        .value=${mpe.members} @mb-input=${set('members')}></mb-control>
      <mb-control label="Part ${slot + 1} finger bend" caption="Finger bend" max=${MOST_MEMBER_BEND_RANGE}
        reset=${DEFAULT_MPE.bendRange} .unit=${() => 'st'} .value=${mpe.bendRange} @mb-input=${set('bendRange')}></mb-control>`;
  }

  #feel(part: Part): TemplateResult {
    const { slot, settings } = part;
    const keyModes = choice({
      label: `Part ${slot + 1} mode`,
      learn: learnId(slot, 'keyMode'),
      options: namedOptions(KEY_MODES),
      value: settings.keyMode,
      choose: (keyMode) => change({ settings: { keyMode } }),
    });
    return html`<section>
      <h3>Feel</h3>
      <div class="grid">
        <div class="wide">${keyModes}</div>
        ${checkbox('Glide', settings.glide, (glide) => change({ settings: { glide } }), { learn: learnId(slot, 'glide') })}
        ${partControl(part, 'glideTime', { caption: 'Time', help: 'CC 5 moves it too, and CC 65 switches glide.' })}
        ${partControl(part, 'unison', { help: 'Chip channels for each note.' })}
        ${partControl(part, 'detune', { help: 'Cents between the outer voices of the unison.' })}
        ${partControl(part, 'bendRange', { help: 'Semitones. RPN 0 sets it too.' })}
      </div>
    </section>`;
  }

  #velocity(part: Part): TemplateResult {
    return html`<details>
      <summary class="caption">Velocity</summary>
      <div class="grid">
        ${partControl(part, 'curve')}
        ${partControl(part, 'brightness', { help: 'How much duller soft notes are.' })}
        ${partControl(part, 'lowVelocity')} ${partControl(part, 'highVelocity')}
      </div>
    </details>`;
  }

  #controllers(part: Part): TemplateResult {
    const { obeys } = part;
    return html`<details>
      <summary class="caption">Controllers</summary>
      <div class="grid">
        ${partControl(part, 'wheel')} ${partControl(part, 'pressure')}
        <p class="wide muted">This part obeys:</p>
        ${OBEYS.map(([key, text]) => checkbox(text, obeys[key], (on) => change({ obeys: { ...obeys, [key]: on } })))}
      </div>
    </details>`;
  }

  #hardware({ slot, output, local, channel }: Part): TemplateResult {
    const port = output?.port ?? null;
    const setPort = (name: string | null): void =>
      change(
        name === null
          ? { output: null, local: true }
          : { output: { port: name, channel: output?.channel ?? channel ?? 0 } },
      );
    return html`<details>
      <summary class="caption">Send to a synth</summary>
      <div class="grid">
        ${select({ label: `Part ${slot + 1} sends to`, options: portOptions(outputIds.get(), port, 'No port'), value: port, choose: setPort })}
        ${output ? select({ label: `Part ${slot + 1} sends on`, options: CHANNELS, value: output.channel, choose: (to) => change({ output: { ...output, channel: to } }) }) : nothing}
        ${output || !local ? checkbox('Also sound here', local, (on) => change({ local: on })) : nothing}
      </div>
    </details>`;
  }

  #toggleRange(): void {
    if (this.played) {
      this.#endRange();
      return;
    }
    this.played = [];
    this.#stopListening = playing.performed.add((bytes) => {
      const message = readMessage(bytes);
      if (message?.status !== Status.NoteOn) return;
      const keys = [...(this.played ?? []), message.a];
      this.played = keys;
      if (keys.length < 2) return;
      change({ lowKey: Math.min(...keys), highKey: Math.max(...keys) });
      this.#endRange();
    });
  }

  #endRange(): void {
    this.#stopListening?.();
    this.played = null;
  }
}
