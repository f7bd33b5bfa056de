const CAPACITY = 32;

/** The keys that are down on a mono or legato channel, oldest first. */
export class HeldKeys {
  readonly #ids = new Int32Array(CAPACITY);
  readonly #keys = new Uint8Array(CAPACITY);
  readonly #velocities = new Uint8Array(CAPACITY);
  #count = 0;

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  get lastId(): number {
    return this.#ids[this.#count - 1];
  }

  get lastKey(): number {
    return this.#keys[this.#count - 1];
  }

  get lastVelocity(): number {
    return this.#velocities[this.#count - 1];
  }

  add(id: number, key: number, velocity: number): void {
    if (this.#count === CAPACITY) this.#removeAt(0);
    this.#ids[this.#count] = id;
    this.#keys[this.#count] = key;
    this.#velocities[this.#count++] = velocity;
  }

  /** True if it was the last key, the one that sounds. */
  remove(id: number): boolean {
    const at = this.#ids.indexOf(id);
    if (at < 0 || at >= this.#count) return false;
    this.#removeAt(at);
    return at === this.#count;
  }

  clear(): void {
    this.#count = 0;
  }

  #removeAt(at: number): void {
    this.#ids.copyWithin(at, at + 1, this.#count);
    this.#keys.copyWithin(at, at + 1, this.#count);
    this.#velocities.copyWithin(at, at + 1, this.#count--);
  }
}
