import { css, LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';
import { HELD_SECONDS, heldX, releaseX } from '../../library/editing/envelope-plot.ts';
import { playing } from '../state/playing/playing.ts';
import { watch } from '../state/watch.ts';

const FRAMES = 24;
/** After the key is up the line fades over this long, whatever the release. */
const FADE_SECONDS = 1;

/** Close together at first, where the time axis is stretched. */
function sweep(xOf: (seconds: number) => number, seconds: number, fades: boolean): Keyframe[] {
  return Array.from({ length: FRAMES + 1 }, (_, frame) => {
    const offset = (frame / FRAMES) ** 3;
    return { offset, translate: `${100 * xOf(offset * seconds)}%`, opacity: fades ? 1 - offset : 1 };
  });
}

const HELD = sweep(heldX, HELD_SECONDS, false);
const RELEASED = sweep(releaseX, FADE_SECONDS, true);

/** A line that crosses an envelope with the newest note. The compositor moves it, so playing costs no drawing. */
@customElement('mb-envelope-playhead')
export class EnvelopePlayhead extends LitElement {
  static override styles = css`
    :host {
      position: absolute;
      inset: 0;
      border-left: 1px solid color-mix(in srgb, var(--text) 55%, transparent);
      opacity: 0;
      pointer-events: none;
    }
    @media (prefers-reduced-motion: reduce) {
      :host {
        display: none;
      }
    }
  `;

  #stopWatching?: () => void;
  #animation?: Animation;

  override connectedCallback(): void {
    super.connectedCallback();
    let before = playing.litKeys.get();
    this.#stopWatching = watch(
      () => playing.litKeys.get(),
      (keys) => {
        if ([...keys].some((key) => !before.has(key))) this.#run(HELD, HELD_SECONDS);
        else if (keys.size === 0 && before.size > 0) this.#run(RELEASED, FADE_SECONDS);
        before = keys;
      },
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopWatching?.();
    this.#animation?.cancel();
  }

  #run(frames: Keyframe[], seconds: number): void {
    this.#animation?.cancel();
    this.#animation = this.animate(frames, { duration: 1000 * seconds, fill: 'forwards' });
  }
}
