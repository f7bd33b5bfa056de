/** The vibrato of command $E5: a triangle of even steps, in 1/32 semitones. */
export class Vibrato {
  offset = 0;
  #delay = 0;
  #stay = 1;
  #increment = 0;
  #limit = 0;
  #step = 0;
  #wait = 0;

  /** `delay` and `stay` are frames: before it begins, and at each step. */
  set(delay: number, stay: number, increment: number, limit: number): void {
    this.#delay = delay;
    this.#stay = Math.max(1, stay);
    this.#increment = increment;
    this.#limit = limit;
    this.restart();
  }

  restart(): void {
    this.offset = 0;
    this.#step = this.#increment;
    this.#wait = this.#delay + this.#stay;
  }

  step(): void {
    if (this.#wait > 0) {
      this.#wait--;
      return;
    }
    this.offset += this.#step;
    this.#wait = this.#stay - 1;
    if (Math.abs(this.offset) >= this.#limit) this.#step = 0 - this.#step;
  }
}
