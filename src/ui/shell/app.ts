import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import '../editor/voice-view.ts';
import '../library/library-panel.ts';
import '../keyboard/keyboard-bar.ts';
import { currentView, isLibraryOpen, type ViewName } from '../state/navigation.ts';
import { reportError } from '../state/notices.ts';
import { noteClick, runShortcut } from '../state/shortcuts.ts';
import { isOpening, openFiles } from '../state/songs/opening.ts';
import { droppedFiles, listedFiles } from '../system/disk-files.ts';
import { View } from '../view.ts';
import { appStyles } from './app.styles.ts';
import './notices.ts';
import './top-bar.ts';

/** Each view's code is fetched when it is first shown. */
const VIEWS: Readonly<Record<ViewName, { readonly tag: TemplateResult; load?(): Promise<unknown> }>> = {
  voice: { tag: html`<mb-voice-view></mb-voice-view>` },
  parts: { tag: html`<mb-parts-view></mb-parts-view>`, load: () => import('../parts/parts-view.ts') },
  songs: { tag: html`<mb-songs-view></mb-songs-view>`, load: () => import('../songs/songs-view.ts') },
  hardware: { tag: html`<mb-hardware-view></mb-hardware-view>`, load: () => import('../hardware/hardware-view.ts') },
  stage: { tag: html`<mb-stage-view></mb-stage-view>`, load: () => import('../stage/stage-view.ts') },
};

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

/** The whole window: the bars, the library and the present view. All of it takes dropped files. */
@customElement('mb-app')
export class App extends View {
  static override styles = [View.styles, appStyles];

  @state() private isDraggedOver = false;

  constructor() {
    super();
    addEventListener('keydown', runShortcut);
    addEventListener('pointerdown', noteClick);
    addEventListener('dragover', (event) => this.#onDrag(event, true));
    addEventListener('dragleave', (event) => this.#onDrag(event, event.relatedTarget !== null));
    addEventListener('drop', (event) => this.#onDrop(event));
  }

  override render(): TemplateResult {
    const view = currentView.get();
    VIEWS[view].load?.().catch(reportError);
    return html`
      <header>
        <mb-top-bar></mb-top-bar>
        <input class="unseen" type="file" multiple tabindex="-1" aria-label="Files to open" @change=${this.#onChosen} />
      </header>
      <aside class=${isLibraryOpen.get() ? 'open' : ''} aria-label="Library"><mb-library-panel></mb-library-panel></aside>
      <main @pointerdown=${() => isLibraryOpen.set(false)}>
        ${VIEWS[view].tag}${isOpening.get() ? html`<progress class="busy" aria-label="Opening files"></progress>` : nothing}
      </main>
      <footer><mb-keyboard-bar></mb-keyboard-bar></footer>
      <mb-notices></mb-notices>
      ${this.isDraggedOver ? html`<div class="drop"><p>Drop songs, patches, ROMs, folders or zips</p></div>` : nothing}
    `;
  }

  #onChosen(event: Event): void {
    const input = event.target as HTMLInputElement;
    void openFiles(listedFiles(input.files ?? []));
    input.value = '';
  }

  #onDrag(event: DragEvent, isOver: boolean): void {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    this.isDraggedOver = isOver;
  }

  #onDrop(event: DragEvent): void {
    this.#onDrag(event, false);
    if (event.dataTransfer && carriesFiles(event)) droppedFiles(event.dataTransfer).then(openFiles, reportError);
  }
}
