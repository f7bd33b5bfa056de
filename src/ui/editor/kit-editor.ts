import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { isBlackKey, keyName } from '../../basics/key-names.ts';
import type { Drum, KitVoice } from '../../voices/voice.ts';
import { type ChoiceOption, choice, choiceStyles } from '../controls/choice.ts';
import { followDrag } from '../controls/drag.ts';
import { lift, press } from '../state/playing/local-keys.ts';
import { playing } from '../state/playing/playing.ts';
import { chosenDrumKey, drumIn } from '../state/voices/editor-fields.ts';
import { View } from '../view.ts';
import './drum-details.ts';

/** A kit's drums as pads, an octave to a row. A pad sounds when it is pressed, and lights with its key. */
@customElement('mb-kit-editor')
export class KitEditor extends View {
  static override styles = [
    View.styles,
    choiceStyles,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
        gap: 8px;
        min-height: 0;
      }
      .pads {
        display: grid;
        padding: 8px;
        overflow-y: auto;
      }
      .choice {
        display: grid;
        grid-auto-rows: minmax(48px, 1fr);
        max-height: 560px;
        grid-template-columns: repeat(12, minmax(0, 1fr));
      }
      .choice label {
        overflow: hidden;
      }
      .choice label:not(:has(.black)) {
        background: var(--raised);
      }
      .pad {
        position: absolute;
        inset: 0;
        padding: 3px 5px;
        color: var(--text);
        font-size: var(--name-size);
        line-height: 1.2;
        overflow-wrap: anywhere;
        hyphens: auto;
      }
      .pad.lit {
        background: color-mix(in srgb, var(--accent) 30%, transparent);
      }
      .key {
        display: flex;
        justify-content: space-between;
        margin-bottom: 2px;
        color: var(--muted);
        font-size: 10px;
      }
      .kind {
        color: var(--cool);
      }
    `,
  ];

  @property({ attribute: false }) voice!: KitVoice;

  get #drums(): Drum[] {
    return this.voice.drums.toSorted((a, b) => a.key - b.key);
  }

  override render(): TemplateResult {
    const drums = this.#drums;
    const selected = drumIn(this.voice);
    if (!selected) return html`<p class="panel muted">This kit has no drums.</p>`;
    const pads = choice({
      label: 'Drums by key',
      options: drums.map((drum) => this.#pad(drum)),
      value: selected.key,
      choose: (key) => chosenDrumKey.set(key),
    });
    return html`
      <div class="pads panel" @pointerdown=${this.#strike}>${pads}</div>
      <mb-drum-details .drum=${selected}></mb-drum-details>
    `;
  }

  #pad({ key, sound }: Drum): ChoiceOption<number> {
    const kind = sound.kind === 'pcm' ? nothing : html`<span class="kind">${sound.kind.toUpperCase()}</span>`;
    const face = html`<span class="pad ${isBlackKey(key) ? 'black' : ''} ${playing.litKeys.get().has(key) ? 'lit' : ''}"
      data-key=${key}><span class="key">${keyName(key)} ${kind}</span>${sound.name}</span>`;
    return { value: key, label: `${keyName(key)} ${sound.name}`, face, style: `grid-column: ${(key % 12) + 1}` };
  }

  #strike(event: PointerEvent): void {
    const pad = (event.target as Element).closest('label')?.querySelector<HTMLElement>('.pad');
    if (!pad || event.button !== 0) return;
    const key = Number(pad.dataset.key);
    chosenDrumKey.set(key);
    press(event.pointerId, key);
    followDrag(event, { end: () => lift(event.pointerId) });
  }
}
