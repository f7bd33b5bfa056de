import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { hexBytes } from '../../files/hex.ts';
import { readMessage } from '../../midi/input/message.ts';
import type { Sighting } from '../../midi/input/monitor.ts';
import { messageText } from '../midi-wording.ts';
import { intake } from '../state/playing/playing.ts';
import { View } from '../view.ts';

const REDRAW_MILLISECONDS = 80;
const MOST_BYTES_SHOWN = 16;

function outcomeText({ outcome }: Sighting): string {
  if (typeof outcome === 'string') return outcome;
  if (outcome.length === 0) return 'No part';
  const places = outcome.map(({ slot, output }) => (output ? `${slot + 1} → ${output.port}` : `${slot + 1}`));
  return `Part ${places.join(', ')}`;
}

function row(sighting: Sighting): TemplateResult {
  const { portName, bytes, outcome } = sighting;
  const channel = readMessage(bytes)?.channel;
  const hex = hexBytes(bytes.subarray(0, MOST_BYTES_SHOWN));
  return html`<tr>
    <td class="muted" title=${portName}>${portName}</td>
    <td class="muted">${channel === undefined ? '' : channel + 1}</td>
    <td title=${hex}>${messageText(bytes)}</td>
    <td class=${outcome.length === 0 ? 'muted' : ''} title=${outcomeText(sighting)}>${outcomeText(sighting)}</td>
  </tr>`;
}

/** What comes in and where it went, newest first. */
@customElement('mb-midi-monitor')
export class MidiMonitor extends View {
  static override styles = [
    View.styles,
    css`
      table {
        width: 100%;
        margin-top: 6px;
        border-collapse: collapse;
        table-layout: fixed;
        font-size: 12px;
      }
      th, td {
        padding: 2px 6px 2px 0;
        overflow: hidden;
        text-align: left;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      th {
        border-bottom: 1px solid var(--line);
      }
      th:nth-child(1) {
        width: 22%;
      }
      th:nth-child(2) {
        width: 28px;
      }
      th:nth-child(3) {
        width: 28%;
      }
      p {
        font-size: 12px;
      }
      table + p {
        margin-top: 10px;
      }
    `,
  ];

  @state() private frozen: Sighting[] | null = null;
  #stopListening: (() => void) | undefined;
  #due = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopListening = intake.monitor.changed.add(() => this.#redrawSoon());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopListening?.();
  }

  override render(): TemplateResult {
    const sightings = this.frozen ?? intake.monitor.sightings;
    return html`
      <div class="row">
        <p class="grow muted">Newest first. Clock is left out.</p>
        <button aria-pressed=${this.frozen !== null} @click=${() => (this.frozen = this.frozen ? null : sightings)}>Freeze</button>
        <button @click=${this.#clear}>Clear</button>
      </div>
      <table aria-label="MIDI messages">
        <thead><tr>${['Input', 'Ch', 'Message', 'Went to'].map((name) => html`<th class="caption">${name}</th>`)}</tr></thead>
        <tbody>${repeat(
          sightings,
          ({ serial }) => serial,
          (sighting) => guard([sighting], () => row(sighting)),
        )}</tbody>
      </table>
      ${sightings.length > 0 ? nothing : html`<p class="muted">Press a key or turn a knob, and it shows here.</p>`}
    `;
  }

  #clear(): void {
    this.frozen &&= [];
    intake.monitor.clear();
  }

  #redrawSoon(): void {
    if (this.#due || this.frozen) return;
    this.#due = true;
    setTimeout(() => {
      this.#due = false;
      this.requestUpdate();
    }, REDRAW_MILLISECONDS);
  }
}
