import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import { outputSelect } from '../hardware/output-select.ts';
import { portList, ports } from '../state/hardware/ports.ts';
import { notify } from '../state/notices.ts';
import { remembered } from '../state/remembered.ts';
import { watch } from '../state/watch.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';

const LIT_MILLISECONDS = 90;
/** Clock and active sensing come all the time, and would keep a light on. */
const FIRST_REAL_TIME_STATUS = 0xf8;

function explainProblem(): void {
  const { problem } = portList.get();
  if (problem)
    notify({
      text: `${problem} Everything else works.`,
      action: { label: 'Try again', run: () => void ports.enable() },
    });
}

/** A notice tells each problem once. On later visits it is left to the "No MIDI" button. */
const toldProblem = remembered('midi-problem', v.string(), '');

watch(
  () => portList.get().problem,
  (problem) => {
    if (!problem || problem === toldProblem.get()) return;
    toldProblem.set(problem);
    explainProblem();
  },
);

/** The MIDI inputs and the output, each with its activity light; or why there are none. */
@customElement('mb-midi-status')
export class MidiStatus extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        display: flex;
        gap: 7px;
        align-items: center;
      }
      .light {
        flex: none;
        width: 8px;
        height: 8px;
        border-radius: 50%;
        background: var(--edge);
      }
      .lit {
        background: var(--good);
        box-shadow: 0 0 6px var(--good);
      }
      .inputs {
        max-width: 96px;
        margin-right: 8px;
      }
      select {
        width: 132px;
      }
      button {
        color: var(--accent);
      }
    `,
  ];

  constructor() {
    super();
    ports.received.add((_port, bytes) => this.#blink('in', bytes));
    ports.sent.add((_port, bytes) => this.#blink('out', bytes));
  }

  override render(): TemplateResult {
    const { inputs, problem } = portList.get();
    const names = inputs.map(({ name }) => name);
    const summary = names.length > 1 ? `${names.length} inputs` : (names[0] ?? 'none');
    return html`
      ${
        problem
          ? html`<button class="quiet" title=${problem} @click=${explainProblem}>${icon('warning')} No MIDI<span class="unseen">: ${problem}</span></button>`
          : html`<span id="in" class="light"></span><span class="caption">In</span>
            <span class="inputs clipped ${names.length > 0 ? '' : 'muted'}" title=${names.join('\n') || 'Plug in a MIDI keyboard; it plays at once.'}>${summary}</span>`
      }
      <span id="out" class="light"></span><span class="caption">Out</span>
      ${outputSelect()}
    `;
  }

  #blink(id: string, bytes: Uint8Array): void {
    const light = this.shadowRoot?.getElementById(id)?.classList;
    if (!light || light.contains('lit') || bytes[0] >= FIRST_REAL_TIME_STATUS) return;
    light.add('lit');
    setTimeout(() => light.remove('lit'), LIT_MILLISECONDS);
  }
}
