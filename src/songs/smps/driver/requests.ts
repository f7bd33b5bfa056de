import type { SmpsProgram } from '../program.ts';

/** As many as the drivers' own queues hold. */
const QUEUE_SIZE = 3;

/** What the host has asked for since the last frame. The chips are written only within a step. */
export class Requests {
  pause = false;
  speedUp = false;
  fadeOut = false;
  /** 1 for each of the song's voices that its channels have yet to load again. */
  readonly editedVoices: Uint8Array;
  readonly #sounds: (SmpsProgram | null)[] = Array<SmpsProgram | null>(QUEUE_SIZE).fill(null);

  constructor(voiceCount: number) {
    this.editedVoices = new Uint8Array(voiceCount);
  }

  get hasSounds(): boolean {
    return this.#sounds[0] !== null;
  }

  reset(): void {
    this.pause = this.speedUp = this.fadeOut = false;
    this.#sounds.fill(null);
  }

  add(sound: SmpsProgram): void {
    const free = this.#sounds.indexOf(null);
    if (free >= 0) this.#sounds[free] = sound;
  }

  /** The oldest sound asked for. */
  take(): SmpsProgram | null {
    const sound = this.#sounds[0];
    for (let index = 1; index < QUEUE_SIZE; index++) this.#sounds[index - 1] = this.#sounds[index];
    this.#sounds[QUEUE_SIZE - 1] = null;
    return sound;
  }
}
