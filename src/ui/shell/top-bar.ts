import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { tabStyles, tabs } from '../controls/tabs.ts';
import { currentView, isLibraryOpen, type ViewName } from '../state/navigation.ts';
import { reportError } from '../state/notices.ts';
import { addShortcut } from '../state/shortcuts.ts';
import { sound } from '../state/sound.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './midi-status.ts';
import './scope.ts';

const TABS: readonly (readonly [view: ViewName, name: string])[] = [
  ['voice', 'Voice'],
  ['parts', 'Parts'],
  ['songs', 'Songs'],
  ['hardware', 'Hardware'],
  ['stage', 'Stage'],
];

function showHelp(): void {
  import('./help.ts').then(({ Help }) => new Help().ask(), reportError);
}

function showSoundSettings(): void {
  import('./sound-settings.ts').then(({ SoundSettings }) => new SoundSettings().ask(), reportError);
}

for (const [index, [view, name]] of TABS.entries()) {
  addShortcut('Page', { keys: `Alt+Digit${index + 1}`, does: `Show ${name}`, run: () => currentView.set(view) });
}
addShortcut('Page', { keys: 'Shift+Slash', does: 'Show this help', run: showHelp });

/** What is always in reach: the views, MIDI, the scope and Panic. */
@customElement('mb-top-bar')
export class TopBar extends View {
  static override styles = [
    View.styles,
    tabStyles,
    css`
      :host {
        display: flex;
        gap: 0 10px;
        align-items: center;
        padding: 0 10px 0 12px;
      }
      h1 {
        display: flex;
        flex: none;
        gap: 9px;
        align-items: center;
        width: 226px;
        font-size: 17px;
        font-weight: 700;
        letter-spacing: -0.01em;
      }
      [role='tablist'] {
        align-self: stretch;
        min-height: 46px;
        margin-right: auto;
      }
      [role='tab'] {
        padding: 0 13px;
        font-size: 14px;
      }
      .status {
        min-width: 0;
      }
      mb-scope {
        flex: 0 1000 auto;
        width: 132px;
        min-width: 48px;
        height: 34px;
      }
      .tools {
        gap: 2px;
      }
      .panic {
        border-color: color-mix(in srgb, var(--bad) 55%, var(--panel));
        color: var(--bad);
        font-weight: 600;
      }
      .drawer {
        display: none;
      }
      @media (min-width: 1600px) {
        h1 {
          width: 276px;
        }
        mb-scope {
          width: 260px;
        }
      }
      @media (max-width: 1199px) {
        h1 {
          width: auto;
        }
        .drawer {
          display: inline-flex;
        }
        [role='tab'] {
          padding: 0 9px;
        }
      }
      @media (min-width: 1000px) and (max-width: 1199px) {
        h1 span {
          position: absolute;
          clip-path: inset(50%);
        }
      }
      @media (max-width: 999px) {
        :host {
          flex-wrap: wrap;
        }
        .status {
          order: 1;
          width: 100%;
          padding-bottom: 8px;
        }
        mb-scope {
          flex-grow: 1;
        }
      }
    `,
  ];

  override render(): TemplateResult {
    return html`
      <h1><img src="icon.svg" alt="" width="28" height="28" /><span>Megabridge</span></h1>
      <button class="drawer" aria-expanded=${isLibraryOpen.get()} @click=${() => isLibraryOpen.set(!isLibraryOpen.get())}>
        ${icon('menu')} Library
      </button>
      ${tabs('Views', TABS, currentView.get(), (view) => currentView.set(view))}
      <div class="status row"><mb-midi-status></mb-midi-status><mb-scope></mb-scope></div>
      <div class="tools row">
        <button class="quiet" title="Level, effects and console model" @click=${showSoundSettings}>Sound</button>
        <button class="quiet icon" aria-label="Help and shortcuts" title="Help and shortcuts (?)" @click=${showHelp}>${icon('help')}</button>
      </div>
      <button class="panic" data-learn="panic" title="End every sound (Escape)" @click=${() => sound.panic()}>Panic</button>
    `;
  }
}
