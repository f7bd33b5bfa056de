import { clamp } from '../../../basics/clamp.ts';
import { signedByte } from '../../../basics/integers.ts';
import { LANE_COUNT } from '../../../chips/bus.ts';
import type { Region } from '../../../chips/console.ts';
import { Register } from '../../../chips/fm/registers.ts';
import type { DriverOutput } from '../../driver.ts';
import {
  type Bank,
  CHANNEL_ORDER,
  FIRST_COMMAND_REQUEST,
  FIRST_SONG_REQUEST,
  isPcmLane,
  ONE_TICK_A_FRAME,
  QUIETEST,
  type Sound,
  soundOf,
} from '../program.ts';
import { Clock } from './clock.ts';
import { COMMAND_REQUESTS } from './command-requests.ts';
import { runFrame } from './commands.ts';
import { Fade } from './fade.ts';
import type { Host, Side } from './host.ts';
import { RequestQueue } from './request-queue.ts';
import { createSide, DAC_ON, dacSwitch, hasRoomFor, ownerOfFm6, runningCount } from './sides.ts';
import type { Track } from './track.ts';

type SideName = 'music' | 'effects';

/**
 * Sega's 68000 Sound Driver Ver. 3, as a game sees it: the 14 system calls, and `frame` at each vertical interrupt.
 * Calls act at once, but for the two that queue a request. Call `initialise` first.
 */
export class SoundDriver implements Host {
  readonly out: DriverOutput;
  readonly music: Side;
  readonly effects: Side;
  readonly clock = new Clock();
  region: Region = 'ntsc';
  /** Calls $0A and $0B: a byte that the game and command $C0 share. */
  communication = 0;
  paused = false;
  listed: Sound | null = null;
  /** The song, or else the effect, that began in the last frame. */
  begun: Sound | null = null;
  work = 0;
  readonly #bank: Bank;
  readonly #queue: RequestQueue;
  readonly #fade = new Fade();
  #songHasPcm = false;
  #dacSwitch = 0;

  constructor(bank: Bank, out: DriverOutput) {
    this.out = out;
    this.#bank = bank;
    this.#queue = new RequestQueue(bank);
    this.music = createSide(this, bank, this.#fade);
    this.effects = createSide(this, bank, null);
    for (const track of this.music.tracks) track.rival = this.effects.tracks[track.lane];
  }

  get hasRequests(): boolean {
    return this.#queue.length > 0;
  }

  /** No track runs and no request waits. */
  get isOver(): boolean {
    return runningCount(this.music) + runningCount(this.effects) === 0 && !this.hasRequests;
  }

  /** Call $00. */
  initialise(region: Region): void {
    this.region = region;
    this.communication = this.#queue.length = this.#dacSwitch = 0;
    this.music.volume = this.music.transposition = this.effects.volume = this.effects.transposition = 0;
    this.paused = false;
    this.#fade.cancel();
    this.clock.restart(ONE_TICK_A_FRAME);
    for (let lane = 0; lane < LANE_COUNT; lane++) this.effects.tracks[lane].running = false;
    this.out.writeFm(0, Register.Lfo, 0);
    this.out.writeFm(0, Register.Mode, 0);
    this.out.writeFm(0, Register.DacEnable, 0);
    this.stopMusic();
  }

  /** Calls $01 and $02, which are alike: the number alone says whether it is an effect, a song or a command. */
  request(number: number, bank = this.#bank): void {
    this.#queue.add(number & 0xff, bank);
  }

  /** Call $03. Every `speed` frames the music gets `depth` quieter; a negative depth fades in. */
  fade(depth: number, speed: number): void {
    this.#fade.start(signedByte(depth), speed);
  }

  /** Calls $04 and $05: 0 is loudest and 127 mute. */
  setVolume(side: SideName, attenuation: number): void {
    this[side].volume = clamp(attenuation, 0, QUIETEST);
  }

  /** Calls $06 and $07. It counts from each track's next note. */
  setTranspose(side: SideName, semitones: number): void {
    this[side].transposition = signedByte(semitones);
  }

  /** Call $08. Effects go on. */
  pause(): void {
    this.paused = true;
    for (let index = 0; index < LANE_COUNT; index++) {
      const track = this.music.tracks[CHANNEL_ORDER[index]];
      if (track.running) track.halt();
    }
  }

  /** Call $09. Each track sounds again at its next note. */
  resume(): void {
    this.paused = false;
  }

  /** Call $0C. A fade-in outlasts it, so that a song can begin under one. */
  stopMusic(): void {
    this.#songHasPcm = false;
    for (let index = 0; index < LANE_COUNT; index++) {
      const track = this.music.tracks[CHANNEL_ORDER[index]];
      track.running = false;
      track.silence();
    }
    if (!this.#fade.isFadingIn) this.#fade.cancel();
  }

  /** Call $0D. */
  stopEffects(): void {
    for (let index = 0; index < LANE_COUNT; index++) {
      const track = this.effects.tracks[CHANNEL_ORDER[index]];
      if (track.running) this.trackEnded(track);
    }
  }

  frame(): void {
    this.begun = null;
    this.carryOutRequests();
    if (!this.paused && this.#fade.step()) this.stopMusic();
    if (this.paused) this.clock.idle();
    else this.#runTracks(this.music, this.clock.advance());
    this.#runTracks(this.effects, 1);
    this.#switchDac();
  }

  trackEnded(track: Track): void {
    track.running = false;
    track.endedAt = this.clock.now;
    if (track.isMusic) track.release();
    else track.halt();
    const music = this.music.tracks[track.lane];
    if (music.running) music.setUp();
  }

  /** The first part of a frame. */
  carryOutRequests(): void {
    const queue = this.#queue;
    // The length is read each time round, because an initialisation empties the queue.
    for (let index = 0; index < queue.length; index++) {
      const number = queue.numbers[index];
      const sound = soundOf(queue.banks[index], number);
      if (number >= FIRST_COMMAND_REQUEST) COMMAND_REQUESTS[number - FIRST_COMMAND_REQUEST](this);
      else if (sound && number >= FIRST_SONG_REQUEST) this.#startSong(sound, queue.banks[index]);
      else if (sound && hasRoomFor(this.effects, sound)) this.#startTracks(this.effects, sound, queue.banks[index]);
    }
    queue.length = 0;
  }

  #startSong(song: Sound, bank: Bank): void {
    this.stopMusic();
    this.resume();
    this.out.writeFm(0, Register.Lfo, 0);
    this.clock.restart(song.tempo[this.region]);
    this.#songHasPcm = song.tracks.length > 0 && isPcmLane(song.tracks[0].lane);
    this.#startTracks(this.music, song, bank);
    this.begun = song;
  }

  #startTracks(side: Side, sound: Sound, bank: Bank): void {
    for (let index = 0; index < sound.tracks.length; index++) {
      const header = sound.tracks[index];
      side.tracks[header.lane].start(bank, sound, header, this.clock.next);
    }
    this.begun ??= sound;
  }

  #runTracks(side: Side, ticks: number): void {
    const firstTick = side === this.music ? this.clock.first : this.clock.position;
    for (let index = 0; index < LANE_COUNT; index++) {
      const track = side.tracks[CHANNEL_ORDER[index]];
      if (track.running) runFrame(track, firstTick, ticks);
    }
  }

  #switchDac(): void {
    const wanted = dacSwitch(this.music, this.effects, this.#songHasPcm);
    if (wanted === this.#dacSwitch) return;
    this.#dacSwitch = wanted;
    this.out.writeFm(0, Register.DacEnable, wanted);
    // PCM is heard through FM6's pan, which an earlier track may have left to one side.
    if (wanted === DAC_ON && !ownerOfFm6(this.music, this.effects)) this.out.writeFm(1, 0xb6, 0xc0);
  }
}
