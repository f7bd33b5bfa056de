import { clamp } from '../../../../basics/clamp.ts';
import { signedByte } from '../../../../basics/integers.ts';
import type { Engine } from '../engine.ts';
import { SILENT_LEVEL } from '../fm.ts';
import { PSG_SILENT } from '../psg.ts';
import type { Track } from '../track.ts';
import type { Handlers } from './handler.ts';

function addVolumeLater(_engine: Engine, track: Track, change: number): void {
  track.volume = (track.volume + change) & 0xff;
}

function addVolume(engine: Engine, track: Track, change: number): void {
  addVolumeLater(engine, track, change);
  engine.fm.writeLevels(track);
}

function addFmVolume(engine: Engine, track: Track, change: number): void {
  if (track.kind !== 'psg') addVolume(engine, track, change);
}

function addLimitedVolume(engine: Engine, track: Track, change: number): void {
  if (track.kind === 'psg') return;
  track.volume = clamp(signedByte(track.volume) + signedByte(change), 0, SILENT_LEVEL);
  engine.fm.writeLevels(track);
}

function addToAll(engine: Engine, fmChange: number, psgChange: number): void {
  const { music } = engine;
  music.fmDuck += fmChange;
  music.psgDuck += psgChange;
  for (let index = 0; index < music.tracks.length; index++) {
    const track = music.tracks[index];
    if (!track.playing) continue;
    addVolumeLater(engine, track, track.kind === 'psg' ? psgChange : fmChange);
    engine.writeVolume(track);
  }
}

export const VOLUME_FLAGS = {
  addVolume,
  addVolumeLater,
  addFmVolume,
  addLimitedVolume,
  addVolumeByKind(engine, track, psgChange, at): void {
    addVolume(engine, track, track.kind === 'psg' ? psgChange : track.byteAt(at + 1));
  },
  addTwoVolumes(engine, track, change, at): void {
    addVolumeLater(engine, track, change);
    addFmVolume(engine, track, track.byteAt(at + 1));
  },
  addSecondVolume: (engine, track, _value, at): void => addLimitedVolume(engine, track, track.byteAt(at + 1)),
  /** Stepping the envelope back lets a tied note on a held envelope take the new volume. */
  addPsgVolume(_engine, track, change): void {
    if (track.kind !== 'psg') return;
    track.envelopePosition = (track.envelopePosition - 1) & 0xff;
    track.volume = Math.min((track.volume + change) & 0xff, PSG_SILENT);
  },
  setVolume(engine, track, loudness): void {
    track.volume = track.kind === 'psg' ? (~loudness >> 3) & PSG_SILENT : ~loudness & SILENT_LEVEL;
    engine.fm.writeLevels(track);
  },
  duck(engine, track, fmChange, at): void {
    if (engine.music.fmDuck === 0 && engine.music.psgDuck === 0) addToAll(engine, fmChange, track.byteAt(at + 1));
  },
  unduck: (engine): void => addToAll(engine, -engine.music.fmDuck, -engine.music.psgDuck),
} satisfies Handlers;
