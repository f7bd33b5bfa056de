import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { PacedView } from '../paced-view.ts';
import { reportError } from '../state/notices.ts';
import { editor } from '../state/voices/editor.ts';
import { View } from '../view.ts';
import './fm-editor.ts';
import { shownVoice } from './gestures.ts';
import './psg-editor.ts';
import './voice-header.ts';

/** The Voice view: the editor that suits the voice being played. */
@customElement('mb-voice-view')
export class VoiceView extends PacedView {
  static override styles = [
    View.styles,
    css`
      :host {
        container: voice / size;
        height: 100%;
      }
      .view {
        --dial: clamp(40px, min(3.6cqw, 6.8cqh), 64px);
        --name-size: clamp(10.5px, min(0.85cqw, 1.5cqh), 13px);
        display: grid;
        grid-template: auto 1fr / minmax(0, 1fr);
        gap: 6px;
        height: 100%;
        overflow: hidden auto;
      }
      @container voice (width < 940px) and (height > 800px) {
        .view {
          --dial: 46px;
          --name-size: 11.5px;
        }
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<div class="view" @mb-change=${() => editor.endGesture()}>
      <mb-voice-header></mb-voice-header>
      ${this.#editor()}
    </div>`;
  }

  #editor(): TemplateResult {
    const voice = shownVoice();
    switch (voice.kind) {
      case 'fm':
        return html`<mb-fm-editor .voice=${voice}></mb-fm-editor>`;
      case 'psg':
        return html`<mb-psg-editor .voice=${voice}></mb-psg-editor>`;
      case 'kit':
        import('./kit-editor.ts').catch(reportError);
        return html`<mb-kit-editor .voice=${voice}></mb-kit-editor>`;
      case 'sampled':
        import('./sampled-view.ts').catch(reportError);
        return html`<mb-sampled-view .voice=${voice}></mb-sampled-view>`;
    }
  }
}
