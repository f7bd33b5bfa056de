import { jumpTarget } from '../../program.ts';
import type { Engine } from '../engine.ts';
import { Fault } from '../faults.ts';
import { Group, SILENT_LEVEL } from '../fm.ts';
import { MAX_CALL_DEPTH, type Track } from '../track.ts';
import type { Handlers } from './handler.ts';

const END_OF_JINGLE = 0xff;

/** Follows the pointer that ends the flag just read. */
function jump(_engine: Engine, track: Track): void {
  track.jumps++;
  if (track.position <= track.program.data.length) track.position = jumpTarget(track.program, track.position - 2);
}

function stop(engine: Engine, track: Track): void {
  engine.stop(track);
}

function ignore(): void {}

export const FLOW_FLAGS = {
  jump,
  loop(engine, track, counter, at): void {
    track.countersUsed = Math.max(track.countersUsed, counter + 1);
    track.counters[counter] = (track.counters[counter] || track.byteAt(at + 1)) - 1;
    if (track.counters[counter] !== 0) jump(engine, track);
  },
  leaveLoop(engine, track, counter): void {
    if (track.counters[counter] !== 1) return;
    track.counters[counter] = 0;
    jump(engine, track);
  },
  jumpIfAsked: ignore,
  jumpIfExtended(engine, track): void {
    if (engine.effects.takeExtension()) jump(engine, track);
  },
  call(engine, track, _value, at): void {
    if (track.depth === MAX_CALL_DEPTH) {
      engine.abandon(track, at - 1, Fault.TooDeep);
      return;
    }
    track.returns[track.depth++] = track.position;
    jump(engine, track);
  },
  return(engine, track, _value, at): void {
    if (track.depth === 0) engine.abandon(track, at - 1, Fault.StrayReturn);
    else track.position = track.returns[--track.depth];
  },
  stop,
  stopBackground: stop,
  muteAndStop(engine, track): void {
    engine.fm.writeOperators(track, Group.Release, 0xff);
    engine.fm.writeOperators(track, Group.Level, SILENT_LEVEL);
    engine.fm.keyOff(track);
    engine.stop(track);
  },
  endJingle(engine, track): void {
    if (track.isEffect) engine.stop(track);
    else {
      engine.music.handsBack = true;
      track.playing = false;
    }
  },
  signalOrEndJingle(engine, track, value): void {
    if (value === END_OF_JINGLE && !track.isEffect) engine.music.handsBack = true;
  },
  signal: ignore,
  signalEnd: ignore,
  nothing: ignore,
  skipByte: ignore,
  requestSound: (engine, track, _value, at): void => engine.warn(track, at, Fault.OtherSound),
  copyMemory: (engine, track, _value, at): void => engine.warn(track, at, Fault.CopyMemory),
  rearm: (engine): void => engine.effects.rearm(),
  halt(engine, _track, halts): void {
    const { tracks } = engine.music;
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      if (!(halts ? track.playing : track.halted)) continue;
      track.tied = false;
      if (halts) engine.stop(track);
      track.halted = halts !== 0;
      track.playing = halts === 0;
    }
  },
} satisfies Handlers;
