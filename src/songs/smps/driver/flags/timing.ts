import type { Engine } from '../engine.ts';
import type { Track } from '../track.ts';
import type { Handlers } from './handler.ts';

function setFill(track: Track, frames: number): void {
  track.fill = track.fillTimer = frames & 0xff;
  track.reverseFill = false;
}

function tempoAndCounter(engine: Engine, _track: Track, tempo: number): void {
  engine.music.tempo = engine.music.counter = tempo;
}

export const TIMING_FLAGS = {
  tie(_engine, track): void {
    track.tied = true;
  },
  fill: (_engine, track, frames): void => setFill(track, frames),
  dividedFill: (_engine, track, frames): void => setFill(track, frames * track.divider),
  reverseFill(_engine, track, frames): void {
    track.fill = frames;
    track.fillTimer = 0;
    track.reverseFill = frames !== 0;
  },
  tempo(engine, _track, tempo): void {
    engine.music.tempo = tempo;
  },
  tempoAndCounter,
  palTempo(engine, track, tempo): void {
    if (track.program.region === 'pal') tempoAndCounter(engine, track, tempo);
  },
  palDuration(_engine, track, ticks): void {
    if (track.program.region === 'pal') track.duration = ticks;
  },
  divider(_engine, track, divider): void {
    track.divider = divider;
  },
  allDividers(engine, _track, divider): void {
    const { tracks } = engine.music;
    for (let index = 0; index < tracks.length; index++) tracks[index].divider = divider;
  },
} satisfies Handlers;
