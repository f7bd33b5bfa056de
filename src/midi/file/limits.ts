import { InputError } from '../../files/input-error.ts';
import type { Extent } from '../../songs/extent.ts';
import type { Device } from '../devices/device.ts';

/** In one pass. The busiest game song that we know has a tenth of the events. */
const MOST_EVENTS = 1_000_000;
/** A synth's whole voice is worked out for each note and each change of level, which is most of such an export's time. */
const MOST_VOICINGS = 200_000;
/** Whoever asks for several passes, or for frames, expects to wait; then it is the memory that must be bounded. */
const LONG_EXPORT = 8;

/** How much work a MIDI file may be. */
export interface Limits {
  readonly events: number;
  readonly voicings: number;
}

export function isOnePass({ loops = 1, frames }: Extent): boolean {
  return loops === 1 && frames === undefined;
}

export function limitsFor(extent: Extent): Limits {
  const scale = isOnePass(extent) ? 1 : LONG_EXPORT;
  return { events: scale * MOST_EVENTS, voicings: scale * MOST_VOICINGS };
}

export function overLimit(limit: number, what: string): InputError {
  return new InputError(`it has more than the limit of ${limit.toLocaleString('en')} ${what}`);
}

/** The same profile, which gives up after so many voicings. */
export function limited(device: Device, { voicings }: Limits): Device {
  if (!device.voices) return device;
  let left = voicings;
  return {
    ...device,
    timbre(part, line): void {
      if (--left < 0) throw overLimit(voicings, `notes and changes of level for the ${device.name}`);
      device.timbre(part, line);
    },
  };
}
