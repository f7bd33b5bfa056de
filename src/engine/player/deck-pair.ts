import type { HostControl } from '../../songs/driver.ts';
import type { ChipVoice } from '../../voices/voice.ts';
import { Deck } from './deck.ts';
import type { PlayableSong } from './messages.ts';

/** A step this close to a place is at that place: under half a frame. */
export const NEAR_SECONDS = 0.004;
/** For a time or a tick. */
export const NONE = -1;
/** A driver's code is many times slower until it has run for a while, so a block's share of steps starts small. */
const COLD_STEPS = 6;
const STEPS_TO_SPEED_UP = 64;
const PRACTICE_STEPS = 4096;
/** The controls that are settings rather than acts, and so outlast a seek. */
const SETTINGS: readonly HostControl[] = ['pause', 'speedUp', 'volume', 'transpose', 'effectVolume', 'effectTranspose'];

/** The deck that is heard, and a spare that is wound a little in each block, so that no seek holds up the audio. */
export class DeckPair {
  live: Deck;
  /** The song time that the spare is wanted at. */
  cueSeconds = NONE;
  /**
   * The first tick at the mark, which is B of an A-B loop. Once the live deck has strayed, only ticks tell where that
   * is; so the spare, which never strays, then goes there and looks before it goes to its cue.
   */
  markTick = NONE;
  private markSeconds = NONE;
  #isFindingMark = false;
  #spare: Deck;
  #stepsWound = 0;
  readonly #settings = new Int32Array(SETTINGS.length);

  constructor(song: PlayableSong) {
    this.live = new Deck(song);
    this.#spare = new Deck(song);
  }

  /** Starts the spare towards `cueSeconds`. */
  cue(): void {
    this.#spare.rewind();
  }

  setMark(seconds: number): void {
    if (this.#isFindingMark) this.cue();
    this.#isFindingMark = false;
    this.markSeconds = seconds;
    this.markTick = NONE;
  }

  get isCued(): boolean {
    return this.cueSeconds !== NONE && !this.#isFindingMark && this.#hasArrived;
  }

  /** Takes one block's share of steps. Without a cue the spare practises, so that the first seek finds the driver fast. */
  wind(mostSteps: number): void {
    const spare = this.#spare;
    if (this.cueSeconds === NONE) {
      if (this.#stepsWound < PRACTICE_STEPS && !spare.finished) this.#stepSpare();
      return;
    }
    if (this.live.hasStrayed && this.markSeconds !== NONE && this.markTick === NONE) {
      if (spare.seconds > this.markSeconds && !this.#isFindingMark) this.cue();
      this.#isFindingMark = true;
    }
    const share = Math.min(mostSteps, COLD_STEPS + ((this.#stepsWound / STEPS_TO_SPEED_UP) | 0));
    for (let steps = 0; steps < share && !this.#hasArrived; steps++) this.#stepSpare();
    if (!this.#isFindingMark || !this.#hasArrived) return;
    this.markTick = (spare.tick + 1) | 0;
    this.#isFindingMark = false;
    this.cue();
  }

  swap(): void {
    const heard = this.live;
    this.live = this.#spare;
    this.#spare = heard;
    this.cueSeconds = NONE;
    for (let index = 0; index < SETTINGS.length; index++) {
      if (this.#settings[index] !== 0) this.live.control(SETTINGS[index], this.#settings[index]);
    }
  }

  control(name: HostControl, value: number): void {
    if (SETTINGS.includes(name)) this.#settings[SETTINGS.indexOf(name)] = value;
    this.live.control(name, value);
  }

  setVoice(index: number, voice: ChipVoice): void {
    this.live.chipDriver?.setVoice(index, voice);
    this.#spare.chipDriver?.setVoice(index, voice);
  }

  transposeChips(semitones: number): void {
    this.live.transposeChips(semitones);
    this.#spare.transposeChips(semitones);
  }

  get #hasArrived(): boolean {
    const { seconds, finished } = this.#spare;
    const goal = this.#isFindingMark ? this.markSeconds : this.cueSeconds;
    return seconds >= goal - NEAR_SECONDS || (seconds > 0 && finished);
  }

  #stepSpare(): void {
    this.#spare.step();
    if (this.#stepsWound < PRACTICE_STEPS) this.#stepsWound++;
  }
}
