import type { HostControl } from '../../songs/driver.ts';
import type { ChipVoice } from '../../voices/voice.ts';
import { Deck } from './deck.ts';
import type { PlayableSong } from './messages.ts';

/** A step this close before the target counts as the first one after it: under half a frame. */
const NEAR_SECONDS = 0.004;
/** The controls that are settings rather than acts, and so outlast a seek. */
const SETTINGS: readonly HostControl[] = ['speedUp', 'volume', 'transpose', 'effectVolume', 'effectTranspose'];

/** The deck that is heard, and a spare that is wound a little in each block, so that no seek holds up the audio. */
export class DeckPair {
  live: Deck;
  /** The song time that the spare is wanted at; below 0 for none. */
  cueSeconds = -1;
  #spare: Deck;
  readonly #settings = new Int32Array(SETTINGS.length);

  constructor(song: PlayableSong) {
    this.live = new Deck(song);
    this.#spare = new Deck(song);
  }

  /** Starts the spare towards `cueSeconds`. */
  cue(): void {
    this.#spare.rewind();
  }

  get isCued(): boolean {
    const spare = this.#spare;
    return (
      this.cueSeconds >= 0 &&
      (spare.seconds >= this.cueSeconds - NEAR_SECONDS || (spare.seconds > 0 && spare.driver.finished))
    );
  }

  wind(mostSteps: number): void {
    if (this.cueSeconds < 0) return;
    for (let steps = 0; steps < mostSteps && !this.isCued; steps++) this.#spare.step();
  }

  swap(): void {
    const heard = this.live;
    this.live = this.#spare;
    this.#spare = heard;
    this.cueSeconds = -1;
    for (let index = 0; index < SETTINGS.length; index++) {
      if (this.#settings[index] !== 0) this.live.chipDriver?.control(SETTINGS[index], this.#settings[index]);
    }
  }

  control(name: HostControl, value: number): void {
    if (SETTINGS.includes(name)) this.#settings[SETTINGS.indexOf(name)] = value;
    this.live.chipDriver?.control(name, value);
  }

  setVoice(index: number, voice: ChipVoice): void {
    this.live.chipDriver?.setVoice(index, voice);
    this.#spare.chipDriver?.setVoice(index, voice);
  }

  transposeChips(semitones: number): void {
    this.live.transposeChips(semitones);
    this.#spare.transposeChips(semitones);
  }
}
