import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { moveAmongTabs } from '../controls/tabs.ts';
import { currentView, isLibraryOpen, VIEWS, type ViewName } from '../state/navigation.ts';
import { reportError } from '../state/notices.ts';
import { addShortcut } from '../state/shortcuts.ts';
import { sound } from '../state/sound.ts';
import { icon } from '../style/icons.ts';
import { View } from '../view.ts';
import './midi-status.ts';
import './scope.ts';

const NAMES: Readonly<Record<ViewName, string>> = {
  voice: 'Voice',
  parts: 'Parts',
  songs: 'Songs',
  hardware: 'Hardware',
  stage: 'Stage',
};

function showHelp(): void {
  import('./help.ts').then(({ Help }) => new Help().ask(), reportError);
}

function showSoundSettings(): void {
  import('./sound-settings.ts').then(({ SoundSettings }) => new SoundSettings().ask(), reportError);
}

for (const [index, view] of VIEWS.entries()) {
  addShortcut({ keys: `Alt+Digit${index + 1}`, does: `Show ${NAMES[view]}`, run: () => currentView.set(view) });
}
addShortcut({ keys: 'Shift+Slash', does: 'Show this help', run: showHelp });

/** What is always in reach: the views, MIDI, the scope and Panic. */
@customElement('mb-top-bar')
export class TopBar extends View {
  static override styles = [
    View.styles,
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
        display: flex;
        align-self: stretch;
        min-height: 46px;
        margin-right: auto;
      }
      [role='tab'] {
        padding: 0 13px;
        border: 0;
        border-radius: 0;
        background: none;
        color: var(--muted);
        font-size: 14px;
        font-weight: 600;
        outline-offset: -4px;
      }
      [role='tab']:hover,
      [aria-selected='true'] {
        color: var(--text);
      }
      [aria-selected='true'] {
        box-shadow: inset 0 -2px var(--accent);
      }
      mb-scope {
        flex: 0 1 132px;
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
          flex-basis: 260px;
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
      <div role="tablist" aria-label="Views" @keydown=${moveAmongTabs}>${VIEWS.map((view) => this.#tab(view))}</div>
      <div class="status row"><mb-midi-status></mb-midi-status><mb-scope></mb-scope></div>
      <div class="tools row">
        <button class="quiet" title="Level, effects and console model" @click=${showSoundSettings}>Sound</button>
        <button class="quiet icon" aria-label="Help and shortcuts" title="Help and shortcuts (?)" @click=${showHelp}>${icon('help')}</button>
      </div>
      <button class="panic" data-learn="panic" title="End every sound (Escape)" @click=${() => sound.panic()}>Panic</button>
    `;
  }

  #tab(view: ViewName): TemplateResult {
    const isShown = view === currentView.get();
    return html`<button role="tab" aria-selected=${isShown} tabindex=${isShown ? 0 : -1} @click=${() => currentView.set(view)}>${NAMES[view]}</button>`;
  }
}
