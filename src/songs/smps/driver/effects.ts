import { Lane } from '../../../chips/bus.ts';
import { Register } from '../../../chips/fm/registers.ts';
import { Code, type SmpsProgram, type TrackHeader } from '../program.ts';
import type { Engine } from './engine.ts';
import { Group } from './fm.ts';
import { stopTracks } from './music.ts';
import { SILENCE_NOISE, SILENCE_PSG3 } from './psg.ts';
import { Track } from './track.ts';

/** One track for each FM and PSG channel. */
const CHANNELS = Lane.Noise;
const ALWAYS_PLAYS = 0x80;
const RISE_FRAMES = 60;
const MAX_RISE = 11;
const NONE = -1;

/** The sound effects: who gets a channel, and how the music gets it back. */
export class Effects {
  /** By lane: first the effects, then the background effect that lies under them. */
  readonly tracks: readonly Track[];
  /** The spin-dash count of the Sonic 3 driver. */
  revs = 0;
  readonly #engine: Engine;
  #priority = 0;
  #twinsTurn = false;
  #armed = true;
  #rise = 0;
  #riseFrames = 0;
  /** The fingerprint of the continuous effect, and how many of its tracks are still to go round again. */
  #continuous = NONE;
  #extensions = 0;

  constructor(engine: Engine, program: SmpsProgram) {
    this.#engine = engine;
    this.tracks = Array.from({ length: CHANNELS * 2 }, () => new Track(program));
  }

  reset(): void {
    stopTracks(this.tracks);
    this.revs = this.#priority = this.#rise = this.#riseFrames = this.#extensions = 0;
    this.#twinsTurn = false;
    this.#armed = true;
    this.#continuous = NONE;
  }

  trackOn(lane: number, background: boolean): Track {
    return this.tracks[background ? CHANNELS + lane : lane];
  }

  endFrame(): void {
    if (this.#riseFrames > 0) this.#riseFrames--;
  }

  /** A game's request, which the driver may turn down or change. */
  request(effect: SmpsProgram): void {
    const { priority, again, twin } = effect.conduct;
    if ((this.#engine.rules.hasPriorities && priority < this.#priority) || (again === 'wait' && !this.#armed)) return;
    if (priority < ALWAYS_PLAYS) this.#priority = priority;
    if (again === 'extend' && this.#continuous === effect.fingerprint && this.#isPlaying(effect)) {
      this.#extensions = effect.header.tracks.length;
      return;
    }
    if (again === 'rise') {
      this.#rise = this.#riseFrames > 0 ? Math.min(this.#rise + 1, MAX_RISE) : 0;
      this.#riseFrames = RISE_FRAMES;
    }
    if (twin !== null) this.#twinsTurn = !this.#twinsTurn;
    this.begin(twin !== null && this.#twinsTurn ? twin : effect, false);
  }

  begin(effect: SmpsProgram, own: boolean): void {
    const { again } = effect.conduct;
    if (again === 'wait') this.#armed = false;
    if (again === 'extend') {
      this.#continuous = effect.fingerprint;
      this.#extensions = 0;
    } else if (again !== 'rev') this.revs = 0;
    const headers = effect.header.tracks;
    for (let index = 0; index < headers.length; index++) this.#takeChannel(effect, headers[index], own);
  }

  rearm(): void {
    this.#armed = true;
  }

  /** Whether a continuous effect's track goes round again. */
  takeExtension(): boolean {
    if (this.#extensions === 0) {
      this.#continuous = NONE;
      return false;
    }
    this.#extensions--;
    return true;
  }

  stopAll(): void {
    for (let index = this.tracks.length - 1; index >= 0; index--) {
      const track = this.tracks[index];
      track.tied = false;
      if (track.playing) this.#engine.stop(track);
    }
    this.rearm();
  }

  /** Hands the channel of an effect track that has stopped to the track below it. */
  release(track: Track): void {
    if (!track.program.conduct.background) this.#priority = 0;
    if (track.muted) return;
    const background = this.trackOn(track.lane, true);
    const below = background.playing ? background : this.#musicOn(track.code);
    if (below === null) return;
    below.muted = false;
    if (below.playing) this.#resume(below);
  }

  #isPlaying(effect: SmpsProgram): boolean {
    for (let lane = 0; lane < CHANNELS; lane++) {
      if (this.tracks[lane].playing && this.tracks[lane].program.fingerprint === effect.fingerprint) return true;
    }
    return false;
  }

  /** The last match, so that FM6 is found before a DAC track that shares its code. */
  #musicOn(code: number): Track | null {
    const { tracks } = this.#engine.music;
    for (let index = tracks.length - 1; index >= 0; index--) {
      const track = tracks[index];
      if ((track.playing || track.halted) && track.code === code && track.kind !== 'pwm') return track;
    }
    return null;
  }

  #takeChannel(effect: SmpsProgram, header: TrackHeader, own: boolean): void {
    const { fm, psg, rules } = this.#engine;
    const foreground = this.trackOn(header.lane, false);
    const background = this.trackOn(header.lane, true);
    const track = effect.conduct.background ? background : foreground;
    track.begin(effect, header, own);
    if (effect.conduct.again === 'rise') track.transposition = (track.transposition + this.#rise) & 0xff;
    background.muted = foreground.playing;
    const music = this.#musicOn(track.code);
    if (music !== null) music.muted = true;
    if (track.muted) return;

    if (track.kind === 'psg' && track.code === Code.Psg3 && rules.family.name === '68k') psg.write(SILENCE_PSG3);
    if (track.kind === 'psg' && (track.code === Code.Psg3 || rules.family.name === 'z80')) psg.write(SILENCE_NOISE);
    if (track.kind === 'fm' && rules.family.name === 'z80') {
      if (track.code === Code.Fm3) fm.writeGlobal(Register.Mode, 0);
      fm.keyOff(track);
      fm.writeOperators(track, Group.Ssg, 0);
    }
  }

  /** The 68k driver stays silent until the track's next event. On the Z80 driver a PSG note sounds again at once. */
  #resume(track: Track): void {
    const { fm, psg, rules } = this.#engine;
    if (rules.family.name === '68k') track.resting = true;
    if (track.kind === 'psg') {
      if (track.isNoise && track.noiseByte >= 0x80) psg.write(track.noiseByte);
      if (!track.resting) psg.announce(track);
      return;
    }
    if (track.specialModeAt >= 0) fm.enterSpecialMode();
    else if (track.code === Code.Fm3 && rules.family.name === 'z80') fm.writeGlobal(Register.Mode, 0);
    fm.loadVoice(track);
    fm.writeSsg(track);
  }
}
