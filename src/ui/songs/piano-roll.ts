import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { clamp } from '../../basics/clamp.ts';
import type { Span } from '../../engine/player/messages.ts';
import type { Timeline } from '../../engine/timeline/analyse.ts';
import { nearestBeat } from '../../engine/timeline/bars.ts';
import { Painter, type Surface } from '../controls/canvas.ts';
import { followDrag } from '../controls/drag.ts';
import { playback } from '../state/songs/playback.ts';
import { sound } from '../state/sound.ts';
import { View } from '../view.ts';
import { PLAYHEAD, RollPicture, type RollView } from './roll-picture.ts';

const PIXELS_PER_SECOND = { usual: 110, least: 25, most: 600 };
const ZOOM_PER_WHEEL_UNIT = 0.002;
const CLICK_PIXELS = 8;

const pictures = new WeakMap<Timeline, RollPicture>();

/** The notes moving past a playhead. A click seeks, a drag sets the A-B loop, and the wheel zooms. */
@customElement('mb-piano-roll')
export class PianoRoll extends View {
  static override styles = [
    View.styles,
    css`
      :host {
        position: relative;
        border: 1px solid var(--line);
        border-radius: 8px;
        background: var(--well);
        overflow: hidden;
      }
      canvas {
        position: absolute;
        width: 100%;
        height: 100%;
        cursor: text;
        touch-action: none;
      }
    `,
  ];

  @state() private pixelsPerSecond = PIXELS_PER_SECOND.usual;
  @state() private dragged: Span | null = null;

  constructor() {
    super();
    new Painter(this, (surface) => this.#paint(surface));
  }

  override render(): TemplateResult {
    // The painter runs after each render, so reading the view here repaints whenever any of it changes.
    const { isPlaying } = this.#view();
    return html`<canvas role="img" aria-label="Piano roll${isPlaying ? ', moving' : ''}"
      title="Click to seek, drag to loop a stretch, scroll to zoom" @pointerdown=${this.#onPointer}
      @wheel=${{ handleEvent: (event: WheelEvent) => this.#zoom(event), passive: false }}></canvas>`;
  }

  #view(): RollView {
    return {
      seconds: playback.seconds(),
      pixelsPerSecond: this.pixelsPerSecond,
      audible: playback.audible.get(),
      isPlaying: playback.status.get() === 'playing' && sound.state.get() === 'running',
      loops: playback.loops.get(),
      span: this.dragged ?? playback.repeat.get(),
    };
  }

  #paint(surface: Surface): boolean {
    const [timeline, view] = [playback.timeline.get(), this.#view()];
    if (!timeline) return false;
    const picture = pictures.get(timeline) ?? new RollPicture(timeline);
    pictures.set(timeline, picture);
    picture.paint(surface, view);
    return view.isPlaying;
  }

  #zoom(event: WheelEvent): void {
    event.preventDefault();
    const zoomed = this.pixelsPerSecond * Math.exp(-event.deltaY * ZOOM_PER_WHEEL_UNIT);
    this.pixelsPerSecond = clamp(zoomed, PIXELS_PER_SECOND.least, PIXELS_PER_SECOND.most);
  }

  #onPointer(start: PointerEvent): void {
    const timeline = playback.timeline.get();
    if (start.button !== 0 || !timeline) return;
    const { left, width } = this.getBoundingClientRect();
    const beatUnder = ({ clientX }: PointerEvent): number =>
      nearestBeat(timeline, playback.seconds() + (clientX - left - width * PLAYHEAD) / this.pixelsPerSecond);
    const first = beatUnder(start);
    followDrag(start, {
      move: (event) => {
        const second = beatUnder(event);
        const hasMoved = Math.abs(event.clientX - start.clientX) > CLICK_PIXELS;
        this.dragged =
          hasMoved && second !== first ? { from: Math.min(first, second), to: Math.max(first, second) } : null;
      },
      end: () => {
        if (this.dragged) playback.setRepeat(this.dragged);
        else playback.seek(first);
        this.dragged = null;
      },
    });
  }
}
