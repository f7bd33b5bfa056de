import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { styleMap } from 'lit/directives/style-map.js';
import { clamp } from '../../basics/clamp.ts';
import { inputValue, View } from '../view.ts';
import { controlStyles } from './control.styles.ts';
import { followDrag } from './drag.ts';
import { snap, typedValue } from './typed-value.ts';

/** A drag crosses the whole range in this many pixels, but no step takes more than `MOST_PIXELS_A_STEP`. */
const DRAG_PIXELS = 180;
const MOST_PIXELS_A_STEP = 18;
const FINE_DRAG = 0.2;
const CLICK_PIXELS = 3;
const DIAL_DEGREES = 270;
const DIAL_PATH = 'M8.33 31.67A16.5 16.5 0 1 1 31.67 31.67';
const HINT = 'Drag (Shift for fine) or use the arrow keys. Enter types a value; double-click or Delete resets.';

/**
 * The page's numeric control: a bar 24 px high, or a knob. Its owner holds the value. `--tint` sets the colour,
 * and `--dial` a knob's size.
 *
 *     <mb-control label="Part 1 level" caption="Level" min="0" max="127" reset="100" .value=${level}
 *       .unit=${decibels} @mb-input=${(event: CustomEvent<number>) => setLevel(event.detail)}></mb-control>
 *
 * @fires mb-input - `detail` is the value asked for; many times in a drag.
 * @fires mb-change - The drag, key press or typed value is complete; `detail` is the last value.
 */
@customElement('mb-control')
export class Control extends View {
  static override styles = [View.styles, controlStyles];

  /** The accessible name. */
  @property() label = '';
  /** The visible name, where it is not the label. Empty for none, as under a table's heading. */
  @property() caption?: string;
  /** What it does, for the tooltip. */
  @property() help = '';
  @property({ type: Number }) value = 0;
  @property({ type: Number }) min = 0;
  @property({ type: Number }) max = 127;
  @property({ type: Number }) step = 1;
  /** Where a reset goes; by default 0, or the nearest value to it. */
  @property({ type: Number }) reset = 0;
  /** Where the fill starts; by default 0 if the range has both signs, else its low end. */
  @property({ type: Number }) centre?: number;
  /** A value that stands for none, and so shows no number. */
  @property({ type: Number }) off?: number;
  /** The musical reading of a value, such as `−6 dB`. */
  @property({ attribute: false }) unit?: (value: number) => string;
  /** Up and right lower the number, as for an attenuation. */
  @property({ type: Boolean }) inverted = false;
  @property({ type: Boolean }) knob = false;
  @property({ type: Boolean, reflect: true }) disabled = false;

  @state() private typing = false;
  /** Focus came from a pointer, and so needs no ring. */
  @state() private pointed = false;
  @query('[type=range]') private slider!: HTMLInputElement;
  @query('[type=text]') private field!: HTMLInputElement;

  override focus(): void {
    this.slider.focus({ preventScroll: true });
  }

  override render(): TemplateResult {
    const reading = this.unit?.(this.value) ?? '';
    return html`
      <input type="range" aria-label=${this.label} aria-valuetext=${reading ? `${this.value}, ${reading}` : this.value}
        min=${this.min} max=${this.max} step=${this.step} .value=${live(String(this.#mirror(this.value)))}
        ?disabled=${this.disabled} @keydown=${this.#onKey} @blur=${() => (this.pointed = false)}
        @input=${(event: Event) => this.#request(this.#mirror(Number(inputValue(event))))}
        @change=${() => this.#fire('mb-change', this.value)} />
      <div class="face ${this.knob ? 'knob' : 'bar'} ${this.pointed ? 'pointed' : ''}" aria-hidden="true"
        aria-disabled=${this.disabled || nothing}
        title=${[this.label, this.help, HINT].filter(Boolean).join('\n')} style=${styleMap(this.#fillStyle())}
        @pointerdown=${this.#onPointer} @dblclick=${() => this.typing || this.#commit(this.reset)}
        @wheel=${{ handleEvent: (event: WheelEvent) => this.#onWheel(event), passive: false }}>
        ${this.caption === '' ? nothing : html`<span class="name">${this.caption ?? this.label}</span>`}
        ${this.knob ? this.#dial() : nothing}
        <span class="raw ${this.knob ? '' : 'typable'}">${this.value === this.off ? '–' : String(this.value).replace('-', '−')}</span>
        ${reading || this.knob ? html`<span class="unit typable">${reading}</span>` : nothing}
      </div>
      ${this.typing ? this.#textField() : nothing}
    `;
  }

  #dial(): TemplateResult {
    const [from, to] = this.#fill();
    const turn = (this.#fraction(this.value) - 0.5) * DIAL_DEGREES;
    return html`<svg viewBox="0 0 40 40">
      <path class="track" d=${DIAL_PATH} />
      ${to > from ? svg`<path class="arc" d=${DIAL_PATH} pathLength="1" stroke-dasharray="${to - from} 2" stroke-dashoffset=${-from} />` : nothing}
      <radialGradient id="shine" cy="0.1" r="0.9"><stop class="light" /><stop class="shade" offset="1" /></radialGradient>
      <circle class="cap" cx="20" cy="20" r="12.8" />
      <circle class="pointer" cx="20" cy="3.5" r="2.5" transform="rotate(${turn} 20 20)" />
    </svg>`;
  }

  #textField(): TemplateResult {
    return html`<input type="text" aria-label="${this.label}, typed" .value=${String(this.value)} autocomplete="off"
      @keydown=${this.#onTextKey} @blur=${this.#finishTyping} />`;
  }

  /** Between a value and its place on the slider, either way. */
  #mirror(value: number): number {
    return this.inverted ? this.min + this.max - value : value;
  }

  #fraction(value: number): number {
    return clamp((this.#mirror(value) - this.min) / (this.max - this.min || 1), 0, 1);
  }

  #fill(): [from: number, to: number] {
    const centre = this.centre ?? (this.min < 0 && this.max > 0 ? 0 : this.#mirror(this.min));
    const ends = [this.#fraction(centre), this.#fraction(this.value)];
    return [Math.min(...ends), Math.max(...ends)];
  }

  #fillStyle(): Record<string, string> {
    const [from, to] = this.#fill();
    return this.knob ? {} : { '--from': `${100 * from}%`, '--to': `${100 * to}%` };
  }

  #fire(type: 'mb-input' | 'mb-change', detail: number): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #request(value: number): void {
    this.#fire('mb-input', value);
    // Puts the slider back if the owner refuses the value.
    this.requestUpdate();
  }

  #commit(wanted: number): void {
    const value = snap(wanted, this);
    if (value === this.value) return;
    this.#request(value);
    this.#fire('mb-change', value);
  }

  #onPointer(start: PointerEvent): void {
    if (start.button !== 0) return;
    start.preventDefault();
    this.focus();
    this.pointed = true;
    const onReading = (start.target as Element).matches('.typable');
    const perPixel = Math.max((this.max - this.min) / DRAG_PIXELS, this.step / MOST_PIXELS_A_STEP);
    let [position, value, last, dragged] = [this.#mirror(this.value), this.value, start, false];
    followDrag(start, {
      move: (event) => {
        const [right, up] = [event.clientX - last.clientX, last.clientY - event.clientY];
        dragged ||= Math.hypot(right, up) >= CLICK_PIXELS;
        if (!dragged) return;
        last = event;
        position += (right + up) * perPixel * (event.shiftKey ? FINE_DRAG : 1);
        position = clamp(position, this.min, this.max);
        const next = snap(this.#mirror(position), this);
        if (next !== value) this.#request(next);
        value = next;
      },
      end: () => {
        if (dragged) this.#fire('mb-change', value);
        else if (onReading) void this.#startTyping();
      },
    });
  }

  /** Only with focus, so that scrolling past a control leaves it alone. */
  #onWheel(event: WheelEvent): void {
    if (this.shadowRoot?.activeElement !== this.slider) return;
    event.preventDefault();
    this.#commit(this.#mirror(this.#mirror(this.value) - Math.sign(event.deltaY) * this.step));
  }

  #onKey(event: KeyboardEvent): void {
    if (/^(Arrow|Page|Home|End)/.test(event.key)) this.pointed = false;
    if (event.key === 'Enter') void this.#startTyping();
    else if (event.key === 'Delete' || event.key === 'Backspace') this.#commit(this.reset);
    else return;
    event.preventDefault();
  }

  async #startTyping(): Promise<void> {
    this.typing = true;
    await this.updateComplete;
    this.field.focus();
    this.field.select();
  }

  #onTextKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Escape') this.typing = false;
    this.focus();
  }

  #finishTyping(): void {
    if (!this.typing) return;
    this.typing = false;
    const value = typedValue(this.field.value, this, this.unit);
    if (value !== undefined) this.#commit(value);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mb-control': Control;
  }
}
