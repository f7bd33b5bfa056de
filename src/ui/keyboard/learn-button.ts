import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { knobOf } from '../midi-wording.ts';
import { learnables } from '../state/learnable.ts';
import { learn } from '../state/playing/learn.ts';
import { View } from '../view.ts';

/** Turns MIDI learn on and off, and while it is on says what to do next. */
@customElement('mb-learn-button')
export class LearnButton extends View {
  static override styles = [
    View.styles,
    css`
      .toggle {
        width: 100%;
        height: 100%;
        padding: 0 6px;
      }
      .guide {
        position: fixed;
        z-index: 20;
        bottom: 26px;
        left: 50%;
        width: max-content;
        max-width: 60vw;
        padding: 8px 8px 8px 14px;
        border: 1px solid var(--cool);
        border-radius: 8px;
        background: var(--raised);
        box-shadow: 0 6px 24px rgb(0 0 0 / 60%);
        translate: -50%;
      }
      b {
        color: var(--accent);
      }
    `,
  ];

  override render(): TemplateResult {
    const active = learn.active.get();
    return html`
      <button class="toggle" aria-pressed=${active} title="Put a control on a knob, key or footswitch (Alt+L)"
        @click=${() => learn.toggle()}>MIDI learn</button>
      ${active ? this.#guide() : nothing}
    `;
  }

  #guide(): TemplateResult {
    const mapping = learn.mappings.get().find(({ target }) => target === learn.picked.get()?.id);
    return html`<div class="guide row">
      <p role="status">${this.#advice(mapping && knobOf(mapping))}</p>
      ${mapping ? html`<button @click=${() => learn.replace(mapping, null)}>Forget</button>` : nothing}
      <button class="primary" @click=${() => learn.toggle()}>Done</button>
    </div>`;
  }

  #advice(knob: string | undefined): TemplateResult {
    const picked = learn.picked.get();
    const target = picked && learnables.get(picked.id);
    if (!target || (!picked.waiting && !knob)) return html`Click an outlined control, or press Enter on it.`;
    if (!picked.waiting) return html`<b>${target.label}</b> is on ${knob}. Pick another control.`;
    const action = target.trigger ? 'Press a key, pad or footswitch' : 'Move a knob';
    return html`${action} for <b>${target.label}</b>${knob ? ` (now on ${knob})` : ''}.`;
  }
}
