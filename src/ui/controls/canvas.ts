import type { ReactiveController, ReactiveElement } from 'lit';

export interface Surface {
  readonly pen: CanvasRenderingContext2D;
  /** In CSS pixels, which the pen is scaled to. */
  readonly width: number;
  readonly height: number;
}

/**
 * Paints a component's `<canvas>`: after the component renders, when it is resized, on request, and then on every
 * frame for as long as `paint` returns true. Nothing is painted while the canvas or the page is hidden.
 */
export class Painter implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #paint: (surface: Surface) => boolean;
  readonly #observer = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect));
  #canvas: HTMLCanvasElement | null = null;
  #surface: Surface | null = null;
  #frame = 0;

  constructor(host: ReactiveElement, paint: (surface: Surface) => boolean) {
    this.#host = host;
    this.#paint = paint;
    host.addController(this);
  }

  hostUpdated(): void {
    const canvas = this.#host.renderRoot.querySelector('canvas');
    if (canvas && canvas !== this.#canvas) this.#observer.observe(canvas);
    this.#canvas = canvas;
    this.request();
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    this.#canvas = this.#surface = null;
  }

  request(): void {
    if (this.#surface) this.#frame ||= requestAnimationFrame(() => this.#onFrame());
  }

  #onFrame(): void {
    this.#frame = 0;
    if (!this.#surface) return;
    this.#surface.pen.clearRect(0, 0, this.#surface.width, this.#surface.height);
    if (this.#paint(this.#surface)) this.request();
  }

  #resize({ width, height }: DOMRectReadOnly): void {
    const pen = this.#canvas?.getContext('2d');
    this.#surface = pen && width > 0 && height > 0 ? { pen, width, height } : null;
    if (!pen || !this.#surface) return;
    pen.canvas.width = Math.round(width * devicePixelRatio);
    pen.canvas.height = Math.round(height * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.#paint(this.#surface);
    this.request();
  }
}

const themeColours = new Map<string, string>();

/** A colour of the theme, such as `accent`, for a canvas. */
export function themeColour(name: string): string {
  let colour = themeColours.get(name);
  if (!colour) {
    colour = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
    themeColours.set(name, colour);
  }
  return colour;
}
