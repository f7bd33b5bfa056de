import { Code, type SmpsProgram } from '../program.ts';
import { Track } from './track.ts';

/** Chaotix has the most: six FM, three PSG and four PWM. */
const MAX_TRACKS = 13;

export function anyPlaying(tracks: readonly Track[]): boolean {
  for (let index = 0; index < tracks.length; index++) if (tracks[index].playing) return true;
  return false;
}

export function stopTracks(tracks: readonly Track[]): void {
  for (let index = 0; index < tracks.length; index++) tracks[index].playing = tracks[index].halted = false;
}

/** A piece of music under way: its tracks and its tempo. */
export class Music {
  program: SmpsProgram;
  readonly tracks: readonly Track[];
  tempo = 0;
  counter = 0;
  /** Updates so far that were not delayed. */
  ticks = 0;
  /** It has reached the flag that ends a jingle. */
  handsBack = false;
  /** What a flag has added to the volume of all FM and all PSG tracks. */
  fmDuck = 0;
  psgDuck = 0;

  constructor(program: SmpsProgram) {
    this.program = program;
    this.tracks = Array.from({ length: MAX_TRACKS }, () => new Track(program));
  }

  reset(): void {
    stopTracks(this.tracks);
    this.ticks = this.fmDuck = this.psgDuck = 0;
    this.handsBack = false;
    this.tempo = this.program.header.tempo;
    this.counter = this.program.rules.counterStartsAtZero ? 0 : this.tempo;
  }

  begin(program: SmpsProgram, own: boolean): void {
    this.program = program;
    this.reset();
    const headers = program.header.tracks;
    for (let index = 0; index < headers.length; index++) this.tracks[index].begin(program, headers[index], own);
  }

  get usesFm6(): boolean {
    const headers = this.program.header.tracks;
    for (let index = 0; index < headers.length; index++) {
      if (headers[index].kind === 'fm' && headers[index].code === Code.Fm6) return true;
    }
    return false;
  }

  /** A delay holds only the duration timers. Envelopes, modulation and note fill go on. */
  stepTempo(tempo: number): void {
    if (!this.#isDelayed(tempo)) {
      this.ticks++;
      return;
    }
    for (let index = 0; index < MAX_TRACKS; index++) this.tracks[index].timer = (this.tracks[index].timer + 1) & 0xff;
  }

  #isDelayed(tempo: number): boolean {
    const mode = this.program.rules.tempoMode;
    if (mode === 'countdown') {
      this.counter = (this.counter - 1) & 0xff;
      if (this.counter !== 0) return false;
      this.counter = tempo;
      return true;
    }
    const carries = this.counter + tempo > 0xff;
    this.counter = (this.counter + tempo) & 0xff;
    return carries === (mode === 'carryDelays');
  }
}
