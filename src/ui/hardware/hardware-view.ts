import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { portsInUse } from '../../midi/live/routing.ts';
import { select } from '../controls/select.ts';
import { incomingBpm } from '../state/hardware/clock.ts';
import { portList, ports } from '../state/hardware/ports.ts';
import { changeRouting, inputIds, outputIds, routing } from '../state/hardware/routing.ts';
import { loadProfiles, plans } from '../state/hardware/sending.ts';
import { currentView } from '../state/navigation.ts';
import { playback } from '../state/songs/playback.ts';
import { View } from '../view.ts';
import { portOptions } from './options.ts';
import './port-card.ts';
import './program-table.ts';
import './route-table.ts';

/** The ports and their synths at the left, and where the open song's channels go at the right. */
@customElement('mb-hardware-view')
export class HardwareView extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        container-type: inline-size;
      }
      .columns {
        display: grid;
        grid-template-columns: clamp(410px, 38%, 520px) minmax(0, 1fr);
        gap: 12px;
        height: 100%;
      }
      .columns > * {
        min-height: 0;
        overflow-y: auto;
      }
      select {
        flex: 1;
      }
      .heading {
        min-height: 28px;
      }
      .empty {
        display: grid;
        gap: 10px;
        justify-items: center;
        padding: 32px 24px;
        color: var(--muted);
        text-align: center;
      }
      @container (width < 900px) {
        .columns {
          grid-template-columns: minmax(0, 1fr);
          grid-auto-rows: max-content;
          overflow-y: auto;
        }
        .columns > * {
          overflow-y: visible;
        }
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    void loadProfiles();
  }

  override render(): TemplateResult {
    return html`<div class="columns">
      <section class="stack" aria-labelledby="ports">
        <div class="row heading"><h2 id="ports">Ports</h2></div>
        ${this.#ports()} ${this.#advice()} ${this.#tempoSource()}
      </section>
      <section class="stack" aria-labelledby="routing">${this.#routing()}</section>
    </div>`;
  }

  #ports(): unknown {
    const names = [...new Set([...outputIds.get().keys(), ...portsInUse(routing.get())])];
    if (names.length > 0) return repeat(names, String, (name) => html`<mb-port-card .name=${name}></mb-port-card>`);
    const { problem } = portList.get();
    return html`<div class="panel empty">
      <p>${problem ?? 'Plug in a synth or a MIDI interface, and it appears here.'}</p>
      ${problem ? html`<button @click=${() => ports.enable()}>Ask for MIDI again</button>` : nothing}
      <p>A song can also be saved as a MIDI file for any of the synths, from the Songs tab.</p>
    </div>`;
  }

  #advice(): TemplateResult | typeof nothing {
    if (outputIds.get().size === 0 || portsInUse(routing.get()).length > 0) return nothing;
    return html`<p class="muted">Songs go to the main port. Make one main, then say which synth is on it.</p>`;
  }

  #tempoSource(): TemplateResult {
    const { clockSource } = routing.get();
    const bpm = incomingBpm.get();
    const source = select({
      id: 'source',
      title: 'A clock also starts, stops and places the song, at 50% to 200% of its tempo.',
      options: portOptions(inputIds.get(), clockSource, 'The song’s own', 'Clock from '),
      value: clockSource,
      choose: (name) => changeRouting({ clockSource: name }),
    });
    return html`<div class="panel row">
      <label class="muted" for="source">Tempo</label>
      ${source}
      ${clockSource === null ? nothing : html`<span>${bpm === null ? 'Waiting for clock' : `${bpm} BPM`}</span>`}
    </div>`;
  }

  #routing(): TemplateResult {
    const song = playback.song.get();
    const { channels, programs } = routing.get();
    const isChanged = channels.length > 0 || Object.keys(programs).length > 0;
    const heading = html`<div class="row heading">
      <h2 id="routing">Routing</h2>
      <span class="muted grow clipped">${song?.title}</span>
      ${isChanged ? html`<button class="quiet" @click=${() => changeRouting({ channels: [], programs: {} })}>Reset routing</button>` : nothing}
    </div>`;
    if (!song) {
      return html`${heading}
        <div class="panel empty">
          <p>Open a song, and each of its channels can go to any port and MIDI channel. The routing is remembered with the song.</p>
          <button @click=${() => currentView.set('songs')}>Go to Songs</button>
        </div>`;
    }
    const takesPrograms = plans.get().some(({ device }) => device.takesPrograms);
    const hasNoPort = portsInUse(routing.get()).length === 0;
    return html`${heading}
      ${hasNoPort ? html`<p class="muted">The song sounds only here. Make a port main to send it all, or give a channel its own port.</p>` : nothing}
      <div class="panel"><mb-route-table></mb-route-table></div>
      ${takesPrograms ? html`<div class="panel"><mb-program-table></mb-program-table></div>` : nothing}`;
  }
}
