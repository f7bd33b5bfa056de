import type { PcmSample } from '../../chips/bus.ts';
import { NO_KEY } from './lane-writer.ts';
import { followsTone } from './psg-shadow.ts';

/** General MIDI keys. */
export const DrumKey = { Kick: 36, Stick: 37, Snare: 38, FloorTom: 41, ClosedHat: 42, Tom: 47 } as const;

const WHITE = 4;
/** The period of the noise's first fixed rate; the other two halve the rate. */
const FASTEST_FIXED_PERIOD = 16;
const LONGEST_SNARE_PERIOD = 160;

/** The drum that a noise sounds most like: bright hiss is a hi-hat, darker a snare, a rumble a tom. */
export function noiseDrum(control: number, tonePeriod: number): number {
  if ((control & WHITE) === 0) return DrumKey.Stick;
  const period = followsTone(control) ? tonePeriod : FASTEST_FIXED_PERIOD << (control & 3);
  if (period <= FASTEST_FIXED_PERIOD) return DrumKey.ClosedHat;
  return period <= LONGEST_SNARE_PERIOD ? DrumKey.Snare : DrumKey.FloorTom;
}

const EXAMINED_BYTES = 1024;
const MIDDLE = 0x80;
/** Swings smaller than this are not counted, so that hiss on a low drum does not raise its pitch. */
const DEAD_BAND = 6;
const KICK_HERTZ = 250;
const TOM_HERTZ = 450;
const SNARE_HERTZ = 2400;

/** A sample's own drum, or else a guess from how often its start crosses zero. Silence has none. */
export function sampleDrum({ drumKey, bytes, rate }: PcmSample): number {
  if (drumKey !== null) return drumKey;
  const count = Math.min(bytes.length, EXAMINED_BYTES);
  let crossings = 0;
  let side = 0;
  for (let index = 0; index < count; index++) {
    const swing = bytes[index] - MIDDLE;
    if (Math.abs(swing) <= DEAD_BAND || swing * side > 0) continue;
    side = swing > 0 ? 1 : -1;
    crossings++;
  }
  if (crossings === 0) return NO_KEY;
  const hertz = (crossings * rate) / (2 * count);
  if (hertz < KICK_HERTZ) return DrumKey.Kick;
  if (hertz < TOM_HERTZ) return DrumKey.Tom;
  return hertz < SNARE_HERTZ ? DrumKey.Snare : DrumKey.ClosedHat;
}
