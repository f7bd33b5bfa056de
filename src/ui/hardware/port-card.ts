import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Device } from '../../midi/devices/device.ts';
import { DELAY_LIMITS, type PortSettings, portSettings, WIDEST_BEND_RANGE } from '../../midi/live/routing.ts';
import { DIN_BYTES_PER_SECOND } from '../../midi/output/wire.ts';
import { checkbox } from '../controls/checkbox.ts';
import { type Option, select } from '../controls/select.ts';
import { channelOptions } from './options.ts';
import '../controls/control.ts';
import { portList } from '../state/hardware/ports.ts';
import { changePort, changeRouting, outputIds, routing } from '../state/hardware/routing.ts';
import { allowSysex, loads, plans, profiles, sendEditorVoice, sendTestNote } from '../state/hardware/sending.ts';
import { editor } from '../state/voices/editor.ts';
import { View } from '../view.ts';

const BUDGETS: readonly Option<number>[] = [
  [1500, 'Slow, 1,500 B/s'],
  [DIN_BYTES_PER_SECOND, 'DIN, 3,125 B/s'],
  [12_500, 'USB, 12,500 B/s'],
  [50_000, 'Virtual, 50,000 B/s'],
];

/** One output port: a line while it is unused, and its synth's settings while anything goes to it. */
@customElement('mb-port-card')
export class PortCard extends View {
  static override styles = [
    View.styles,
    css`
      .panel.used {
        border-color: var(--edge);
      }
      .name {
        font-weight: 600;
      }
      .badge {
        flex: none;
        color: var(--accent);
        font-size: 11px;
      }
      .panel .problem {
        color: var(--bad);
      }
      .fields {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 6px 10px;
        align-items: center;
      }
      .fields > :nth-child(odd) {
        color: var(--muted);
      }
      .note {
        color: var(--muted);
        font-size: 12px;
      }
      .load {
        flex: none;
        width: 38px;
        text-align: right;
      }
      meter {
        flex: none;
        width: 60px;
      }
      .editor {
        padding-top: 8px;
        border-top: 1px solid var(--line);
      }
      .check {
        flex: none;
      }
      .fields select {
        flex: 1;
      }
      .wrap {
        flex-wrap: wrap;
      }
    `,
  ];

  @property() name = '';

  override render(): TemplateResult {
    const plan = plans.get().find(({ settings }) => settings.name === this.name);
    const settings = portSettings(routing.get(), this.name);
    const isMain = routing.get().output === this.name;
    return html`<div class="panel stack ${plan ? 'used' : ''}" role="group" aria-label=${this.name}>
      <div class="row">
        <span class="name clipped" title=${this.name}>${this.name}</span>
        <span class="grow">${outputIds.get().has(this.name) ? nothing : html`<span class="problem">Unplugged</span>`}</span>
        ${this.#clock(settings)}
        ${
          isMain
            ? html`<span class="badge">Main port</span>`
            : html`<button title="Make it the main port, to which songs go" @click=${() => changeRouting({ output: this.name })}>Make main</button>`
        }
      </div>
      ${plan ? this.#synth(settings, plan.device) : nothing}
    </div>`;
  }

  #change(change: Partial<PortSettings>): void {
    changePort(this.name, change);
  }

  #clock({ sendsClock }: PortSettings): TemplateResult {
    const title = 'Send clock, start, stop and song position at the song’s tempo';
    return checkbox('Send clock', sendsClock, (on) => this.#change({ sendsClock: on }), { title });
  }

  #synth(settings: PortSettings, device: Device): TemplateResult {
    const devices = profiles.get()?.DEVICES.map(({ id, name }): Option<string> => [id, name]) ?? [];
    return html`<div class="fields">
        <label for="device">Synth</label>
        <div class="row">
          ${select({ id: 'device', options: devices, value: device.id, choose: (id) => this.#change({ device: id, bendRange: null }) })}
          <button title="Sound middle C on channel ${settings.editorChannel + 1}" @click=${() => sendTestNote(this.name)}>Test note</button>
        </div>
        <label for="budget">Cable</label>
        <div class="row">
          ${select({ id: 'budget', options: BUDGETS, value: settings.budget, choose: (budget) => this.#change({ budget }) })}
          ${this.#load(settings)}
        </div>
        <span>Delay</span>
        <mb-control label="Delay in milliseconds" caption="" .unit=${() => 'ms'} help="Lines the synth up with the sound here; below 0 it is sent early."
          min=${DELAY_LIMITS.min} max=${DELAY_LIMITS.max} .value=${settings.delay}
          @mb-input=${(event: CustomEvent<number>) => this.#change({ delay: event.detail })}></mb-control>
        ${device.panelBendRange ? this.#bendRange(settings.bendRange ?? device.panelBendRange, device.panelBendRange) : nothing}
      </div>
      <p class="note">${device.advice}</p>
      <p class="note"><b>Lost:</b> ${device.losses}</p>
      ${this.#problems(device)} ${device.voices ? this.#editor(settings, device.voices) : nothing}`;
  }

  #load({ budget }: PortSettings): TemplateResult {
    const percent = Math.round((100 * (loads.get().get(this.name)?.bytes ?? 0)) / budget);
    return html`<meter aria-label="Cable load" max="100" low="70" high="88" optimum="0" value=${percent}></meter>
      <span class="load" title="The share of the cable used in the last second">${percent}%</span>`;
  }

  #bendRange(chosen: number, usual: number): TemplateResult {
    const ranges = Array.from(
      { length: Math.min(usual, WIDEST_BEND_RANGE) },
      (_, index): Option<number> => [index + 1, `±${index + 1} semitones`],
    );
    return html`<label for="range">Bend range</label>
      ${select({ id: 'range', options: ranges, value: chosen, choose: (bendRange) => this.#change({ bendRange }) })}`;
  }

  #problems(device: Device): TemplateResult {
    const lost = loads.get().get(this.name)?.lostNotes ?? 0;
    return html`${
      device.needsSysex && !portList.get().sysex
        ? html`<div class="row">
            <span class="problem grow">Its voices need SysEx, which is not allowed yet.</span>
            <button @click=${allowSysex}>Allow SysEx</button>
          </div>`
        : nothing
    }${lost > 0 ? html`<p class="note problem">Notes left out because they would have come too late: ${lost}.</p>` : nothing}`;
  }

  #editor(settings: PortSettings, voices: NonNullable<Device['voices']>): TemplateResult {
    const voice = editor.sounding.get();
    const losses = voice.kind === 'fm' ? voices.losses(voice) : [];
    const outcome = losses.length > 0 ? `loses ${new Intl.ListFormat('en-GB').format(losses)}.` : 'arrives whole.';
    const title = 'Send each voice and edit at once, unless the song is using that channel';
    return html`<div class="editor stack">
      <div class="row wrap">
        <button ?disabled=${voice.kind !== 'fm'} @click=${() => sendEditorVoice(this.name)}>Send voice</button>
        <label class="row">to channel
          ${select({ options: channelOptions(), value: settings.editorChannel, choose: (editorChannel) => this.#change({ editorChannel }) })}
        </label>
        ${checkbox('Send edits', settings.followsEditor, (followsEditor) => this.#change({ followsEditor }), { title })}
      </div>
      <p class="note">“${voice.name}” ${voice.kind === 'fm' ? outcome : 'is not an FM voice, so it cannot be sent.'}</p>
    </div>`;
  }
}
