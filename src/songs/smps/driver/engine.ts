import type { DriverOutput } from '../../driver.ts';
import type { SmpsProgram } from '../program.ts';
import { PSG_PORT, type Rules, type Writes } from '../variants/rules.ts';
import { Effects } from './effects.ts';
import { FmWriter } from './fm.ts';
import { Music } from './music.ts';
import { PSG_SILENT, PsgWriter, SILENCE_NOISE } from './psg.ts';
import { SamplePlayer } from './samples.ts';
import type { Track } from './track.ts';

/** What the tracks share: the chips, the music that is being played and the effects over it. */
export class Engine {
  readonly rules: Rules;
  readonly out: DriverOutput;
  readonly fm: FmWriter;
  readonly psg: PsgWriter;
  readonly samples: SamplePlayer;
  readonly effects: Effects;
  /** The song or, while one interrupts it, a jingle. */
  music: Music;
  /** Flags run so far, as a measure of the work that a song makes. */
  flagsRun = 0;

  constructor(program: SmpsProgram, out: DriverOutput) {
    this.rules = program.rules;
    this.out = out;
    this.fm = new FmWriter(program, out);
    this.psg = new PsgWriter(program, out);
    this.samples = new SamplePlayer(out);
    this.music = new Music(program);
    this.effects = new Effects(this, program);
  }

  /** The track that plays an entry of the opened song's header. */
  trackOfSong({ header, conduct }: SmpsProgram, index: number): Track {
    if (header.kind === 'music') return this.music.tracks[index];
    return this.effects.trackOn(header.tracks[index].lane, conduct.background);
  }

  writeAll(writes: Writes): void {
    for (let at = 0; at < writes.length; at += 3) {
      if (writes[at] === PSG_PORT) this.psg.write(writes[at + 2]);
      else this.out.writeFm(writes[at], writes[at + 1], writes[at + 2]);
    }
  }

  /** Writes a volume that has changed in the middle of a note. */
  writeVolume(track: Track): void {
    if (track.kind === 'fm') this.fm.writeLevels(track);
    else if (track.kind === 'psg' && !track.resting) {
      this.psg.writeVolume(track, Math.min((track.volume + track.envelopeLevel) & 0xff, PSG_SILENT));
    }
  }

  warn(track: Track, offset: number, cause: string): void {
    if (track.own) this.out.warn(track.lane, track.program.origin + offset, cause);
  }

  /** Ends a track as its stop flag does. */
  stop(track: Track): void {
    const isZ80 = this.rules.family.name === 'z80';
    track.playing = false;
    if (track.kind !== 'psg') {
      if (!(isZ80 && track.tied)) this.fm.keyOff(track);
    } else if (isZ80) {
      this.psg.silenceEvenIfMuted(track);
      this.psg.write(SILENCE_NOISE);
    } else this.psg.silence(track);
    track.tied = false;
    if (track.isEffect) this.effects.release(track);
  }

  /** Ends a track that the real driver would crash or hang on. */
  abandon(track: Track, offset: number, cause: string): void {
    this.warn(track, offset, cause);
    track.tied = false;
    this.stop(track);
  }
}
