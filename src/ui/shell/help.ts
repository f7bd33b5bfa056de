import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Dialog } from '../controls/dialog.ts';
import { shortcuts } from '../state/shortcuts.ts';

const PLAYING_KEYS: readonly (readonly [keys: string, does: string])[] = [
  ['A to ’', 'Play the white keys; W to P are the black ones'],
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

@customElement('mb-help')
export class Help extends Dialog<never> {
  static override styles = [
    Dialog.styles,
    css`
      dialog {
        width: 860px;
        max-width: 94vw;
      }
      .jobs {
        display: grid;
        grid-template-columns: repeat(3, 1fr);
        gap: 18px;
      }
      .jobs h3 {
        margin-bottom: 4px;
        color: var(--accent);
      }
      dl {
        columns: 2;
        column-gap: 24px;
      }
      dl div {
        display: flex;
        padding: 2px 0;
        break-inside: avoid;
      }
      dt {
        flex: 0 0 138px;
      }
      kbd {
        padding: 1px 6px;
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
    const lines = [...PLAYING_KEYS, ...shortcuts.map(({ keys, does }) => [spell(keys), does])];
    return html`
      <div class="jobs">
        <div><h3>Play</h3><p>Any MIDI keyboard plays as soon as it is plugged in. Pick a voice in the library and shape it under Voice. Splits and layers are under Parts.</p></div>
        <div><h3>Audition</h3><p>Drop a song, a ROM, a folder or a zip anywhere. Click a channel’s voice to play it, and edit it under Voice while the song runs.</p></div>
        <div><h3>Send</h3><p>Choose a port beside “Out”, and the song plays on it. Under Hardware, say which synth is there, and it gets the song’s voices too.</p></div>
      </div>
      <h3>Keys</h3>
      <dl>${lines.map(([keys, does]) => html`<div><dt><kbd>${keys}</kbd></dt><dd>${does}</dd></div>`)}</dl>
      <p class="muted">Every knob and bar takes a drag (Shift for fine), the arrow keys, Enter to type a value, and Delete or a double-click to reset.</p>
    `;
  }
}
