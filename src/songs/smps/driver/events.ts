import { signedByte } from '../../../basics/integers.ts';
import { FIRST_FLAG, FIRST_NOTE, REST } from '../program.ts';
import { actionAt, opcodeSize, operandCount } from '../variants/actions.ts';
import { UNKNOWN_PERIOD } from '../variants/rules.ts';
import type { Engine } from './engine.ts';
import { Fault } from './faults.ts';
import { FLAG_HANDLERS } from './flags/handlers.ts';
import type { Track } from './track.ts';

const MAX_FLAGS_IN_A_ROW = 1000;

/** Begins an event: runs its flags, up to its note or duration. False if the track has stopped on the way. */
export function runFlags(engine: Engine, track: Track): boolean {
  const { data, origin } = track.program;
  const { flags } = engine.rules;
  track.tied = track.resting = false;
  for (let count = 0, previous = track.position; track.playing; count++) {
    const at = track.position;
    if (at < 0 || at >= data.length) engine.abandon(track, Math.max(0, previous), Fault.Outside);
    else if (data[at] < FIRST_FLAG) {
      if (track.own) engine.out.reading(track.lane, origin + at);
      return true;
    } else if (count === MAX_FLAGS_IN_A_ROW) engine.abandon(track, at, Fault.Timeless);
    else {
      const action = actionAt(flags, data, at);
      const operands = at + opcodeSize(flags, data[at]);
      if (action === null) engine.abandon(track, at, Fault.UnknownFlag);
      else {
        track.position = operands + operandCount(action, track.byteAt(operands));
        FLAG_HANDLERS[action](engine, track, track.byteAt(operands), operands);
        engine.flagsRun++;
      }
    }
    previous = at;
  }
  return false;
}

/** Multiplies by the dividing timing as the drivers do, in one byte, with 0 as 256. */
function readDuration(engine: Engine, track: Track): void {
  const ticks = track.next() * (track.divider || 256);
  if (ticks > 256) engine.warn(track, track.position - 1, Fault.Overflow);
  track.duration = ticks & 0xff;
}

/** Ends an event: takes a duration if one follows, and unless the event is tied restarts its fill and envelope. */
export function finishEvent(engine: Engine, track: Track, needsDuration = false): void {
  if (needsDuration || track.peek() < REST) readDuration(engine, track);
  track.timer = track.duration;
  if (track.reverseFill) {
    const { data } = track.program;
    const tiesOn = track.peek() >= FIRST_FLAG && actionAt(engine.rules.flags, data, track.position) === 'tie';
    track.fillTimer = tiesOn ? 0 : (track.duration - track.fill) & 0xff;
  } else if (!track.tied) track.fillTimer = track.fill;
  if (!track.tied) track.envelopePosition = track.envelopeLevel = 0;
}

/** The note's distance from the lowest C, before any wrapping. */
export function pitchOf(track: Track): number {
  return track.note - FIRST_NOTE + signedByte(track.transposition);
}

export function fmFrequency(engine: Engine, index: number): number {
  return ((Math.floor(index / 12) << 11) | engine.rules.fmOctave[index % 12]) & 0xffff;
}

export function psgPeriod(engine: Engine, track: Track, index: number): number {
  const periods = engine.rules.psgPeriods;
  if (index < periods.length && periods[index] !== UNKNOWN_PERIOD) return periods[index];
  engine.warn(track, track.position - 1, Fault.PsgRange);
  return 0;
}

/** A DAC or PWM track. Every event starts the remembered sample again; a rest lets the last one ring. */
export function updateDrums(engine: Engine, track: Track): void {
  if (!track.tick() || !runFlags(engine, track)) return;
  if (track.peek() >= REST) track.note = track.next();
  finishEvent(engine, track);
  if (track.note < FIRST_NOTE || track.muted) return;
  if (track.kind === 'dac') engine.samples.playDac(track.program, track.lane, track.note);
  else if (!track.tied) engine.samples.playPwm(track);
}
