import { clamp } from '../../../basics/clamp.ts';
import { QUIETEST } from '../program.ts';

/** The music's fade: an attenuation that moves by `depth` every `speed` frames. */
export class Fade {
  level = 0;
  #depth = 0;
  #speed = 1;
  #wait = 1;

  get running(): boolean {
    return this.#depth !== 0;
  }

  get isFadingIn(): boolean {
    return this.#depth < 0;
  }

  start(depth: number, speed: number): void {
    if (depth < 0 && this.level === 0) this.level = QUIETEST;
    this.#depth = depth;
    this.#speed = this.#wait = Math.max(1, speed);
  }

  cancel(): void {
    this.level = this.#depth = 0;
  }

  /** Counts a frame. Returns true when a fade-out reaches silence. */
  step(): boolean {
    if (!this.running || --this.#wait > 0) return false;
    this.#wait = this.#speed;
    this.level = clamp(this.level + this.#depth, 0, QUIETEST);
    if (this.level === 0) this.cancel();
    return this.level === QUIETEST;
  }
}
