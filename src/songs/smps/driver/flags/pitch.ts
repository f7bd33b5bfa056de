import { Code } from '../../program.ts';
import { SWEEP } from '../modulation.ts';
import type { Handlers } from './handler.ts';

/** The transposition at which the spin dash stops rising. */
const HIGHEST_REV = 0x10;

export const PITCH_FLAGS = {
  detune(_engine, track, value): void {
    track.detune = value;
  },
  transpose(_engine, track, semitones): void {
    track.transposition = (track.transposition + semitones) & 0xff;
  },
  setTransposition(_engine, track, value): void {
    track.transposition = (value - 0x40) & 0xff;
  },
  spinDash({ effects }, track): void {
    track.transposition = (track.transposition + effects.revs) & 0xff;
    if (track.transposition !== HIGHEST_REV) effects.revs = (effects.revs + 1) & 0xff;
  },
  resetSpinDash({ effects }): void {
    effects.revs = 0;
  },
  modulate({ rules: { family } }, track, _value, at): void {
    const { modulation } = track;
    const { offset } = modulation;
    modulation.configure(track.program.data, at);
    modulation.control |= SWEEP;
    modulation.restart();
    if (track.tied && family.name === '68k' && family.modulationAtEvent === 'steps') modulation.offset = offset;
  },
  prepareModulation(_engine, track, _value, at): void {
    track.modulation.configure(track.program.data, at);
    track.modulation.control = SWEEP;
  },
  modulationOn(_engine, track): void {
    track.modulation.control |= SWEEP;
  },
  modulationOff(_engine, track): void {
    track.modulation.control &= ~SWEEP;
  },
  modulationControl(_engine, track, control): void {
    track.modulation.control = control;
  },
  modulationControlByKind(_engine, track, psgControl, at): void {
    track.modulation.control = track.kind === 'psg' ? psgControl : track.byteAt(at + 1);
  },
  slideMode(_engine, track, mode): void {
    track.slides = mode === 1;
    if (track.slides) return;
    track.tied = false;
    track.detune = 0;
  },
  rawMode(_engine, track, mode): void {
    track.raw = mode === 1;
  },
  specialMode(engine, track, _value, at): void {
    if (track.kind !== 'fm' || track.code !== Code.Fm3) return;
    track.specialModeAt = at;
    if (!track.muted) engine.fm.enterSpecialMode();
  },
} satisfies Handlers;
