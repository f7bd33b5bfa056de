import type { Chip } from './chip.ts';
import type { Generator } from './generators/generator.ts';
import { isTunedNoise } from './generators/psg.ts';
import { Note, SAMPLES_PER_MILLISECOND } from './note.ts';

/** Why a note sounds. Notes are taken for new ones in this order. */
export const Phase = { Free: 0, Released: 1, Pedalled: 2, Keyed: 3 } as const;
export type Phase = (typeof Phase)[keyof typeof Phase];

/** A key that is up again before its note has begun still gives a short one. */
const SHORTEST_GATE = 3 * SAMPLES_PER_MILLISECOND;
/** Pads and sequencers send a drum's note-off at once, so its key is held for it. */
const DRUM_GATE = 400 * SAMPLES_PER_MILLISECOND;
/** A release that lasts longer than this is faded out, by a hundredth of a decibel each millisecond. */
const LONGEST_RELEASE = 10_000 * SAMPLES_PER_MILLISECOND;

/** One channel of one chip, and the life of the note on it. */
export class Slot {
  readonly chip: Chip;
  readonly lane: number;
  readonly note = new Note();
  phase: Phase = Phase.Free;
  /** Whether the pool has it in its list of busy slots. */
  listed = false;
  /** The slot whose hardware this one may need: the DAC takes FM6, and tuned noise PSG3. */
  borrows: Slot | null = null;
  borrower: Slot | null = null;
  readonly #generator: Generator;
  #started = false;
  #gateOpen = false;
  /** Samples since the gate last opened or closed. */
  #age = 0;
  #dampLeft = 0;
  /** The samples before a cut are no part of its damping. */
  #justCut = false;

  constructor(chip: Chip, lane: number, generator: Generator) {
    this.chip = chip;
    this.lane = lane;
    this.#generator = generator;
  }

  /** Whether its last note is still dying away. */
  get isDamping(): boolean {
    return this.#dampLeft > 0;
  }

  get isBorrowing(): boolean {
    const { sound } = this.note;
    return this.borrows !== null && this.phase !== Phase.Free && (sound.kind === 'pcm' || isTunedNoise(sound));
  }

  get isLentOut(): boolean {
    return this.borrower?.isBorrowing === true;
  }

  /** Ends the note within a few milliseconds. The slot can be given its next note at once. */
  cut(): void {
    if (this.#started) this.#dampLeft = this.#generator.damp();
    this.#justCut = this.#started;
    this.#started = false;
    this.phase = Phase.Free;
  }

  /** For a chip that is being reset. */
  forget(): void {
    this.#started = this.listed = false;
    this.#dampLeft = 0;
    this.phase = Phase.Free;
  }

  /** Called at control rate. False once the slot has nothing more to do. */
  update(samples: number): boolean {
    if (this.chip.settled && !this.#justCut) this.#dampLeft = Math.max(0, this.#dampLeft - samples);
    this.#justCut = false;
    if (this.phase !== Phase.Free && this.chip.isReady) {
      if (this.#started) this.#play(samples);
      else if (!this.isDamping && !(this.isBorrowing && this.borrows?.isDamping)) this.#start();
    }
    return this.phase !== Phase.Free || this.isDamping;
  }

  #start(): void {
    this.#started = this.#gateOpen = true;
    this.#age = 0;
    this.#generator.start(this.note);
  }

  #play(samples: number): void {
    const { note } = this;
    note.advance(samples);
    this.#age = Math.min(this.#age + samples, 2 * LONGEST_RELEASE);
    if (!this.#gateOpen) note.fade = (Math.max(0, this.#age - LONGEST_RELEASE) / SAMPLES_PER_MILLISECOND) | 0;
    else if (this.phase === Phase.Released && this.#age >= (note.drum ? DRUM_GATE : SHORTEST_GATE)) {
      this.#gateOpen = false;
      this.#age = 0;
      this.#generator.release(note);
    }
    if (note.channel === this.chip.owner) this.chip.place(note.pan);
    if (!this.#generator.update(note, samples)) this.cut();
  }
}
