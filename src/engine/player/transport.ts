import { chipRate } from '../../chips/console.ts';
import { EventKind } from '../../songs/events.ts';
import { DeckPair, NEAR_SECONDS, NONE } from './deck-pair.ts';
import type { PlayableSong, Span } from './messages.ts';
import { NoteGate } from './note-gate.ts';
import type { SongSound } from './song-sound.ts';

/** How long the last notes may ring after a song's end. Some voices never die away by themselves. */
export const RING_SECONDS = 2;
/** Silent steps for each sample rendered: a seek runs at about a thousand times real time. */
const WIND_STEPS_PER_SAMPLE = 0.5;
/** Far beyond any real song. A song that asks for more is slowed down, and cannot stall the audio. */
const MOST_ACTS_PER_SAMPLE = 2;
const SHORTEST_REPEAT_SECONDS = 0.05;

/**
 * Moves through one song in time with the samples rendered: play, pause, seek, loops and speed.
 * Everything happens at the *present*, which is `lookAhead` samples ahead of what is being rendered.
 */
export class Transport {
  readonly song: PlayableSong;
  readonly decks: DeckPair;
  speed = 1;
  lookAhead = 0;
  /** In samples: how long the song waits at a new place, while its state goes out. */
  preRoll = 0;
  /** What the user asked for. Sound can lag it while a seek is under way. */
  isPlaying = false;
  isSeeking = false;
  /** The present, in song time and in samples after the next one to be rendered. */
  seconds = 0;
  present = 0;
  readonly #sound: SongSound;
  readonly #gate: NoteGate;
  readonly #rate: number;
  #loops = true;
  #isConnected = false;
  /** Whether the ports have yet to learn the state here, and whether the next start must not wait for them. */
  #isNewPlace = true;
  #isPrompt = false;
  #repeat: Span | null = null;
  /** The song time of the next turn: at B, or at the song's end once a step has shown it. */
  private endSeconds = Number.POSITIVE_INFINITY;
  /** How far before the song's start the seek under way lands; 0 or less. */
  private leadIn = 0;
  #ringSamples = 0;

  constructor(song: PlayableSong, sound: SongSound) {
    this.song = song;
    this.decks = new DeckPair(song);
    this.#sound = sound;
    this.#gate = new NoteGate(sound);
    this.#gate.drumVoices = song.drumVoices;
    this.#rate = chipRate(song.region);
  }

  play(promptly = false): void {
    this.#isPrompt = promptly && !this.#isConnected;
    this.isPlaying = true;
    if (!this.#isPrompt || this.present < 1) return;
    // The time of the events goes back here. A port cannot recall its queue, so it sends the new ones behind that.
    this.#sound.silence();
    this.present = 0;
  }

  pause(): void {
    this.isPlaying = false;
    this.#disconnect();
    this.#sound.hush();
  }

  stop(): void {
    this.pause();
    this.seek(this.#repeat?.from ?? 0);
  }

  seek(seconds: number): void {
    this.#disconnect();
    this.#sound.hush();
    this.isSeeking = true;
    this.#isNewPlace = true;
    this.leadIn = Math.min(0, seconds);
    this.decks.cueSeconds = Math.max(0, seconds);
    this.decks.cue();
  }

  repeat(span: Span | null): void {
    this.#repeat = span && span.to - span.from >= SHORTEST_REPEAT_SECONDS ? span : null;
    this.decks.setMark(this.#repeat?.to ?? NONE);
    if (!this.isSeeking) this.#cueRepeat();
    this.#findEnd();
  }

  loop(on: boolean): void {
    this.#loops = on;
    this.#findEnd();
  }

  transpose(semitones: number): void {
    this.decks.transposeChips(semitones);
    this.#gate.semitones = this.song.program.driver === 'score' ? semitones : 0;
  }

  aimAtPresent(): void {
    this.#sound.aim(this.present | 0);
  }

  /** Does all that falls due before `count` more samples have been rendered. */
  advance(count: number): void {
    const horizon = count + this.lookAhead;
    this.decks.wind(Math.ceil(count * WIND_STEPS_PER_SAMPLE));
    if (!this.#isConnected) {
      this.aimAtPresent();
      if (this.isSeeking && this.decks.isCued) this.#jump();
      // Seeks that come faster than their pre-rolls pass are merged, and cannot push the present ever further away.
      if (this.isPlaying && !this.isSeeking && this.present <= horizon) this.#start();
      else this.#ringOut(count);
    }
    let acts = Math.ceil(horizon * MOST_ACTS_PER_SAMPLE);
    while (this.#isConnected && acts > 0 && this.#actBefore(horizon)) acts--;
    this.present = Math.max(0, this.present - count);
  }

  /** Moves the present to the next thing due and does it, or to the horizon if nothing is due before. */
  #actBefore(horizon: number): boolean {
    const samplesPerSecond = this.#rate / this.speed;
    const { clock } = this.decks.live;
    const next = Math.min(this.decks.live.seconds, Math.max(this.seconds, clock.dueSeconds));
    const turns = this.endSeconds <= next + NEAR_SECONDS;
    const wait = Math.max(0, (turns ? this.endSeconds : next) - this.seconds) * samplesPerSecond;
    const room = Math.max(0, horizon - this.present);
    this.present += Math.min(wait, room);
    this.seconds += Math.min(wait, room) / samplesPerSecond;
    if (wait >= room) return false;
    this.aimAtPresent();
    if (turns) {
      this.#turn();
    } else if (this.decks.live.seconds === next) {
      this.#step();
    } else {
      this.#gate.emit(EventKind.Clock, 0, clock.number, 0);
      clock.advance();
    }
    return true;
  }

  #step(): void {
    this.decks.live.step();
    this.#gate.strikeWaiting();
    this.#findEnd();
  }

  /** Sees whether the A-B loop, the song or its last pass ends before the next step. */
  #findEnd(): void {
    const { finished, tick, stepSeconds, seconds, chipDriver, hasStrayed } = this.decks.live;
    const { endTick, loopTick } = this.song;
    const { markTick } = this.decks;
    const countsTicks = hasStrayed && markTick !== NONE;
    this.endSeconds = this.#repeat && !countsTicks ? this.#repeat.to : Number.POSITIVE_INFINITY;
    if (seconds === 0) return;
    if (finished) {
      this.endSeconds = Math.min(this.endSeconds, chipDriver ? seconds : seconds - stepSeconds);
    } else if (countsTicks) {
      this.#endIfWithinStep((markTick - tick) | 0);
    } else if (!this.#loops && loopTick !== null && !this.#repeat) {
      const left = tick < endTick ? endTick - tick : endTick - loopTick - ((tick - endTick) % (endTick - loopTick));
      this.#endIfWithinStep(left | 0);
    }
  }

  /** Sets the end if the next step might take this many ticks, and so play what lies beyond it. */
  #endIfWithinStep(ticksLeft: number): void {
    const { tickRate, stepSeconds, seconds, longestStride } = this.decks.live;
    if (ticksLeft > Math.max(longestStride, Math.ceil(tickRate * stepSeconds - 1e-6))) return;
    this.endSeconds = Math.min(seconds, seconds - stepSeconds + ticksLeft / tickRate);
  }

  /** At the end of the A-B loop, or of the song. */
  #turn(): void {
    this.#disconnect();
    if (this.#repeat) {
      this.#sound.damp();
    } else {
      this.#sound.release();
      this.isPlaying = false;
      this.#isNewPlace = true;
      this.#ringSamples = (RING_SECONDS * this.#rate) | 0;
      this.decks.cueSeconds = 0;
      this.decks.cue();
    }
    this.isSeeking = true;
    if (!this.decks.isCued) return;
    this.#jump();
    if (this.isPlaying) this.#connect(0);
  }

  #ringOut(count: number): void {
    if (this.#ringSamples <= 0) return;
    this.#ringSamples -= count;
    if (this.#ringSamples <= 0) this.#sound.hush();
  }

  /** Changes to the spare deck, which has reached its cue. */
  #jump(): void {
    this.seconds = this.decks.cueSeconds + this.leadIn;
    this.leadIn = 0;
    this.decks.swap();
    this.isSeeking = false;
    this.#findEnd();
    this.#cueRepeat();
  }

  #cueRepeat(): void {
    this.decks.cueSeconds = this.#repeat ? this.#repeat.from : NONE;
    if (this.#repeat) this.decks.cue();
  }

  #start(): void {
    const preRoll = this.#isNewPlace && !this.#isPrompt ? this.preRoll : 0;
    if (this.#ringSamples > 0) this.#sound.hush();
    this.#ringSamples = 0;
    this.present = Math.max(this.present, this.#isPrompt ? 0 : this.lookAhead) + preRoll;
    this.#isNewPlace = this.#isPrompt = false;
    this.aimAtPresent();
    this.#connect(Math.floor((1000 * preRoll) / this.#rate) | 0);
    // A step that is due belongs to the state: a song's first one loads its voices.
    if (preRoll > 0 && this.seconds < this.endSeconds && this.decks.live.seconds <= this.seconds) this.#step();
  }

  #connect(preRollMilliseconds: number): void {
    this.#isConnected = true;
    const { decks } = this;
    decks.live.clock.startAt(this);
    this.#gate.emit(EventKind.Play, 0, decks.live.clock.number, preRollMilliseconds);
    if (!decks.live.chipDriver) this.#gate.recentre();
    this.#gate.holdBack(true);
    decks.live.connect(this.#sound.board, this.#gate);
    this.#gate.holdBack(false);
    if (!decks.live.chipDriver && decks.live.seconds > this.seconds + NEAR_SECONDS) this.#gate.strikeWaiting();
  }

  #disconnect(): void {
    if (!this.#isConnected) return;
    this.#isConnected = false;
    this.decks.live.disconnect();
    this.#gate.releaseAll();
    this.#gate.emit(EventKind.Halt, 0, 0, 0);
  }
}
