import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Dialog } from '../controls/dialog.ts';
import { shortcuts, type Topic } from '../state/shortcuts.ts';

const PLAYING_KEYS: readonly (readonly [keys: string, does: string])[] = [
  ['A to ’', 'The white keys'],
  ['W to P', 'The black keys'],
  ['Z, X', 'An octave down, up'],
  ['C, V', 'Softer, harder'],
  ['B', 'Sustain pedal, while held'],
];

const KEY_NAMES: Readonly<Record<string, string>> = {
  Mod: /Mac|iPad/.test(navigator.platform) ? '⌘' : 'Ctrl',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Slash: '/',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
};

function spell(keys: string): string {
  return keys
    .split('+')
    .map((key) => KEY_NAMES[key] ?? key.replace(/^(Key|Digit)/, ''))
    .join(' + ');
}

function keyList(topic: Topic): TemplateResult {
  const own = shortcuts[topic].map(({ keys, does }) => [spell(keys), does]);
  const lines = topic === 'Playing' ? [...PLAYING_KEYS, ...own] : own;
  return html`<h3>${topic}</h3><dl>${lines.map(([keys, does]) => html`<dt><kbd>${keys}</kbd></dt><dd>${does}</dd>`)}</dl>`;
}

/** The three jobs in a few words each, and every shortcut. */
@customElement('mb-help')
export class Help extends Dialog<never> {
  static override styles = [
    Dialog.styles,
    css`
      :host {
        --width: 800px;
        --half-height: 340px;
      }
      .jobs, .keys {
        display: grid;
        grid-auto-columns: 1fr;
        grid-auto-flow: column;
        gap: 18px;
      }
      .jobs h3 {
        margin-bottom: 4px;
        color: var(--accent);
      }
      .keys {
        padding-top: 12px;
        border-top: 1px solid var(--line);
      }
      dl {
        display: grid;
        grid-template-columns: 132px 1fr;
        margin-top: 2px;
        line-height: 22px;
      }
      dl + h3 {
        margin-top: 10px;
      }
      kbd {
        padding: 0 6px;
        border: 1px solid var(--edge);
        border-radius: 4px;
        font: inherit;
        font-size: 12px;
      }
    `,
  ];

  protected override get heading(): string {
    return 'Help';
  }

  protected override renderBody(): TemplateResult {
    return html`
      <div class="jobs">
        <div><h3>Play</h3><p>Any MIDI keyboard plays as soon as it is plugged in. Pick a voice in the library and shape it under Voice. Splits and layers are under Parts.</p></div>
        <div><h3>Audition</h3><p>Drop a song, a ROM, a folder or a zip anywhere. Click a channel’s voice to play it, and edit it under Voice while the song runs.</p></div>
        <div><h3>Send</h3><p>Choose a port beside “Out”, and the song plays on it. Under Hardware, say which synth is there, and it gets the song’s voices too.</p></div>
      </div>
      <div class="keys">
        <div>${keyList('Playing')}${keyList('Page')}</div>
        <div>${keyList('Voice')}${keyList('Song')}</div>
      </div>
      <p class="muted">Every knob and bar takes a drag (Shift for fine), the arrow keys, Enter to type a value, and Delete or a double-click to reset.</p>
    `;
  }
}
