import { FRAME_RATE } from '../../../chips/console.ts';
import type { ChipVoice } from '../../../voices/voice.ts';
import type { ChipDriver, DriverOutput, HostControl } from '../../driver.ts';
import type { Program } from '../../song.ts';
import type { SmpsProgram } from '../program.ts';
import { TICKS_PER_FRAME } from '../tempo.ts';
import { Engine } from './engine.ts';
import { updateDrums } from './events.ts';
import { Fade } from './fade.ts';
import { anyPlaying, Music, stopTracks } from './music.ts';
import { Requests } from './requests.ts';
import type { Track } from './track.ts';
import { update68k } from './update-68k.ts';
import { updateZ80 } from './update-z80.ts';

/** Without a table of fast tempos, a song is sped up by one more update in this many frames. */
const SPEED_UP_REPEAT = 4;
/** Stands for the speed of a tempo that never plays. */
const SLOWEST = 1 / 256;

/** Runs the engine a frame at a time, and takes a game's requests between frames. */
export class SmpsDriver implements ChipDriver {
  readonly stepSeconds: number = 0;
  tickRate = 0;
  readonly engine: Engine;
  readonly #program: SmpsProgram;
  readonly #isMusic: boolean;
  readonly #song: Music;
  readonly #jingle: Music;
  readonly #fade: Fade;
  readonly #requests: Requests;
  /** Every nth frame is updated twice to make up for PAL; 0 for never. */
  readonly #palRepeat: number;
  #frames = 0;
  #effectTicks = 0;
  #paused = false;

  constructor(program: SmpsProgram, out: DriverOutput) {
    this.#program = program;
    this.#isMusic = program.header.kind === 'music';
    this.stepSeconds = 1 / FRAME_RATE[program.region];
    this.engine = new Engine(program, out);
    this.#song = this.engine.music;
    this.#jingle = new Music(program);
    this.#fade = new Fade(this.engine);
    this.#requests = new Requests(program.listedVoices);
    this.#palRepeat = program.region === 'pal' && program.conduct.keepsPace ? program.rules.palRepeat : 0;
    this.start();
  }

  get tick(): number {
    return Math.max(0, (this.#isMusic ? this.#song.ticks : this.#effectTicks) - 1);
  }

  get finished(): boolean {
    const { music, effects } = this.engine;
    if (this.#frames === 0 || this.#requests.hasSounds || music === this.#jingle || music.handsBack) return false;
    const standsStill = TICKS_PER_FRAME[this.#program.rules.tempoMode][music.tempo & 0xff] === 0;
    return (standsStill || !anyPlaying(music.tracks)) && !anyPlaying(effects.tracks);
  }

  start(): void {
    this.#frames = this.#effectTicks = 0;
    this.#paused = false;
    this.#fade.direction = 'none';
    this.#requests.reset();
    this.#song.reset();
    this.engine.music = this.#song;
    this.engine.effects.reset();
    this.engine.samples.reset();
    this.#findTickRate();
  }

  setVoice(index: number, voice: ChipVoice): void {
    if (voice.kind === 'psg' && index >= this.#program.listedVoices) this.engine.psg.edit(index, voice);
    if (voice.kind !== 'fm' || !(index >= 0 && index < this.#program.listedVoices)) return;
    this.engine.fm.edit(index, voice);
    this.#requests.editedVoices[index] = 1;
  }

  /** Music is taken as the extra-life jingle: the song waits for it, then fades back in. */
  playEffect(effect: Program): void {
    const sound = effect as SmpsProgram;
    if (effect.driver === 'smps' && sound.rules.family.name === this.#program.rules.family.name)
      this.#requests.add(sound);
  }

  control(name: HostControl, value: number): void {
    if (name === 'pause') this.#requests.pause = value !== 0;
    if (name === 'speedUp') this.#requests.speedUp = value !== 0;
    if (name === 'fadeOut' && this.#isMusic) this.#requests.fadeOut = true;
  }

  step(): void {
    const { engine } = this;
    if (this.#requests.pause !== this.#paused) this.#togglePause();
    if (!this.#paused) {
      this.#reloadEditedVoices(engine.music.tracks);
      this.#reloadEditedVoices(engine.effects.tracks);
      this.#requests.editedVoices.fill(0);
      this.#frame();
      engine.effects.endFrame();
    }
    engine.samples.endFrame();
    engine.psg.flush();
    this.#findTickRate();
  }

  #findTickRate(): void {
    const { rules } = this.#program;
    const pal = this.#palRepeat > 0 && (this.#isMusic || rules.palRepeatsEffects) ? 1 / this.#palRepeat : 0;
    const hurry = this.#isMusic && this.#isHurried(this.#song) ? 1 / SPEED_UP_REPEAT : 0;
    const ticks = this.#isMusic
      ? Math.max(TICKS_PER_FRAME[rules.tempoMode][this.#tempoOf(this.#song) & 0xff], SLOWEST)
      : 1;
    this.tickRate = (ticks * (1 + pal + hurry)) / this.stepSeconds;
  }

  #frame(): void {
    const { rules } = this.engine;
    const isFirst = this.#frames++ === 0;
    if (rules.effectsRunFirst) this.#updateEffects();
    if (isFirst && !this.#isMusic) this.engine.effects.begin(this.#program, true);
    let begins = isFirst && this.#isMusic;
    if (begins) this.#beginMusic(this.#song, this.#program);
    begins = this.#takeRequests() || begins;

    if (begins && rules.firstFrame === 'tracks') this.#updateMusic(false);
    else if (!begins || rules.firstFrame === 'tempoAndTracks') this.#updateMusic(true);
    if (!rules.effectsRunFirst) this.#updateEffects();

    if (this.#isHurried(this.engine.music) && this.#frames % SPEED_UP_REPEAT === 0) this.#updateMusic(true);
    if (this.#palRepeat > 0 && this.#frames % this.#palRepeat === 0) {
      this.#updateMusic(true);
      if (rules.palRepeatsEffects) this.#updateEffects();
    }
  }

  /** True if a jingle has begun. */
  #takeRequests(): boolean {
    const { engine } = this;
    const { music, rules, effects } = engine;
    if (music.handsBack || (music === this.#jingle && !anyPlaying(music.tracks))) this.#endMusic();
    const isSong = engine.music === this.#song;
    if (this.#requests.fadeOut && isSong && this.#fade.direction !== 'in') {
      this.#requests.fadeOut = false;
      if (rules.fadeOutStopsEffects) effects.stopAll();
      if (this.#fade.direction === 'none') this.#fade.beginOut();
    }
    if (isSong && this.#fade.step()) this.#stopAll();

    for (let sound = this.#requests.take(); sound !== null; sound = this.#requests.take()) {
      const { direction } = this.#fade;
      if (engine.music === this.#jingle || (direction === 'out' && rules.fadeOutStopsEffects)) continue;
      if (sound.header.kind === 'effect') {
        if (direction !== 'in' || rules.family.name === 'z80') effects.request(sound);
      } else if (direction !== 'out') {
        effects.stopAll();
        this.#beginMusic(this.#jingle, sound);
      }
    }
    return isSong && engine.music === this.#jingle;
  }

  #beginMusic(music: Music, program: SmpsProgram): void {
    music.begin(program, music === this.#song);
    this.#switchTo(music);
  }

  #switchTo(music: Music): void {
    const { engine } = this;
    engine.music = music;
    engine.writeAll(engine.rules.startUp);
    engine.writeAll(music.usesFm6 ? engine.rules.withFm6 : engine.rules.withDac);
  }

  /** A jingle hands back to the song. Played by itself it has nothing to hand back to, and just ends. */
  #endMusic(): void {
    this.engine.music.handsBack = false;
    if (this.engine.music === this.#song) this.#stopAll();
    else {
      this.#switchTo(this.#song);
      this.#fade.beginIn();
    }
  }

  #stopAll(): void {
    const { engine } = this;
    stopTracks(engine.music.tracks);
    engine.effects.reset();
    engine.samples.stopAll();
    engine.writeAll(engine.rules.startUp);
  }

  #tempoOf(music: Music): number {
    return this.#requests.speedUp && music === this.#song
      ? (music.program.conduct.fastTempo ?? music.tempo)
      : music.tempo;
  }

  #isHurried(music: Music): boolean {
    return this.#requests.speedUp && music === this.#song && music.program.conduct.fastTempo === null;
  }

  #updateMusic(withTempo: boolean): void {
    const { music, rules } = this.engine;
    if (music.handsBack) return;
    const ticksBefore = music.ticks;
    if (withTempo) music.stepTempo(this.#tempoOf(music));
    else music.ticks++;
    for (let index = 0; index < music.tracks.length; index++) {
      const track = music.tracks[index];
      if (!track.playing) continue;
      this.#update(track);
      if (music.handsBack && rules.family.name === '68k') return;
      if (track.kind === 'dac' && !track.playing && rules.dacStopDropsFrame && anyPlaying(music.tracks)) {
        music.ticks = ticksBefore;
        return;
      }
    }
  }

  #updateEffects(): void {
    const { tracks } = this.engine.effects;
    if (this.#effectTicks > 0 || anyPlaying(tracks)) this.#effectTicks++;
    for (let index = 0; index < tracks.length; index++) this.#update(tracks[index]);
  }

  #update(track: Track): void {
    if (!track.playing) return;
    const { family } = this.engine.rules;
    if (track.kind === 'dac' || track.kind === 'pwm') updateDrums(this.engine, track);
    else if (family.name === '68k') update68k(this.engine, family, track);
    else updateZ80(this.engine, family, track);
  }

  #reloadEditedVoices(tracks: readonly Track[]): void {
    const edited = this.#requests.editedVoices;
    for (let index = 0; index < tracks.length; index++) {
      const { playing, own, voice } = tracks[index];
      if (playing && own && voice >= 0 && voice < edited.length && edited[voice])
        this.engine.fm.loadVoice(tracks[index]);
    }
  }

  #togglePause(): void {
    const { engine } = this;
    this.#paused = !this.#paused;
    if (this.#paused) engine.writeAll(engine.rules.pause);
    else {
      this.#resume(engine.music.tracks);
      this.#resume(engine.effects.tracks);
    }
  }

  #resume(tracks: readonly Track[]): void {
    const { fm, rules } = this.engine;
    for (let index = 0; index < tracks.length; index++) {
      if (!tracks[index].playing) continue;
      if (rules.pauseClearsVoices) fm.loadVoice(tracks[index]);
      else fm.writePan(tracks[index]);
    }
  }
}
