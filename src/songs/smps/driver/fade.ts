import type { FadeRules } from '../variants/rules.ts';
import type { Engine } from './engine.ts';
import { SILENT_LEVEL } from './fm.ts';
import { PSG_SILENT } from './psg.ts';
import type { Track } from './track.ts';

/** What a step of the fade adds to this track's volume; 0 for one that is simply silent meanwhile. */
function stepFor(track: Track, rules: FadeRules): number {
  if (track.kind === 'fm') return rules.fmStep;
  return track.kind === 'psg' ? rules.psgStep : 0;
}

/** Fades the music as the drivers do, by changing the volume of each track. */
export class Fade {
  direction: 'none' | 'out' | 'in' = 'none';
  readonly #engine: Engine;
  #steps = 0;
  #frames = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  beginOut(): void {
    const { music, rules } = this.#engine;
    this.#begin('out', rules.fadeOut);
    for (let index = 0; index < music.tracks.length; index++) {
      const track = music.tracks[index];
      if (track.playing && stepFor(track, rules.fadeOut) === 0) this.#engine.stop(track);
    }
  }

  /** Brings the music back after a jingle, which may have cut into an earlier fade-in. */
  beginIn(): void {
    const { fm, psg, music, rules } = this.#engine;
    const owed = this.direction === 'in' ? this.#steps : 0;
    this.#begin('in', rules.fadeIn);
    for (let index = 0; index < music.tracks.length; index++) {
      const track = music.tracks[index];
      if (!track.playing) continue;
      const step = stepFor(track, rules.fadeIn);
      track.volume = (track.volume + step * (this.#steps - owed)) & 0xff;
      track.resting = true;
      track.muted = false;
      fm.loadVoice(track);
      fm.writeSsg(track);
      if (track.specialModeAt >= 0) fm.enterSpecialMode();
      if (track.isNoise) psg.write(track.noiseByte);
      track.muted = step === 0;
    }
  }

  /** A frame of the fade. True when a fade-out has ended, and all sound must stop. */
  step(): boolean {
    if (this.direction === 'none' || --this.#frames > 0) return false;
    const { music, rules } = this.#engine;
    const isOut = this.direction === 'out';
    this.#frames = (isOut ? rules.fadeOut : rules.fadeIn).framesPerStep;
    if (--this.#steps === 0) this.direction = 'none';
    for (let index = 0; index < music.tracks.length; index++) {
      if (!music.tracks[index].playing) continue;
      if (isOut) this.#lower(music.tracks[index]);
      else this.#raise(music.tracks[index]);
    }
    return isOut && this.#steps === 0;
  }

  #begin(direction: 'out' | 'in', rules: FadeRules): void {
    this.direction = direction;
    this.#steps = rules.steps;
    this.#frames = rules.framesPerStep;
  }

  #lower(track: Track): void {
    const step = stepFor(track, this.#engine.rules.fadeOut);
    const limit = track.kind === 'fm' ? SILENT_LEVEL : PSG_SILENT;
    const passesSilence = track.volume < 0x80 && track.volume + step > limit;
    track.volume = (track.volume + step) & 0xff;
    if (passesSilence) {
      track.tied = false;
      this.#engine.stop(track);
    } else this.#engine.writeVolume(track);
  }

  #raise(track: Track): void {
    const step = stepFor(track, this.#engine.rules.fadeIn);
    if (step === 0) {
      track.muted = this.#steps > 0;
      return;
    }
    track.volume = (track.volume - step) & 0xff;
    this.#engine.writeVolume(track);
  }
}
