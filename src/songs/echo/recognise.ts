import { HIGHEST_PSG_NOTE, Op, SEMITONE_FORM, type StreamEvent } from './events.ts';
import { beginsWithLock, type Scan, scanStream } from './scan.ts';
import { usageOf } from './usage.ts';

const EVENTS_TO_JUDGE = 1000;
/** A stream of this many sound events is believed though it is cut short, or has one oddity to each such run. */
const CONVINCING_EVENTS = 40;
const MOST_ODDITIES = EVENTS_TO_JUDGE / CONVINCING_EVENTS;

/** Whether the operands are ones that a composer's tool would write. */
function isRegular({ op, first, second }: StreamEvent): boolean {
  switch (op) {
    case Op.FmNote:
      return (first & 1) === 1 && (first & 0x1f) < 24;
    case Op.PsgNote:
      return (first & 1) === 0 && first >> 1 <= HIGHEST_PSG_NOTE + 24;
    case Op.NoiseNote:
    case Op.NoiseType:
      return first < 8;
    case Op.FmVolume:
    case Op.PsgVolume:
      return first < 0x80;
    case Op.FmPitch:
      return first < 0x40 || (first >= SEMITONE_FORM && (first & 15) < 12);
    case Op.PsgPitch:
      return first >= SEMITONE_FORM || (first < 0x10 && second < 0x80);
    case Op.Write:
      return first >= 0x22 && first < 0xb8;
    default:
      return true;
  }
}

function oddities({ events, undefinedEvents }: Scan): number {
  return undefinedEvents.length + events.filter((event) => !isRegular(event)).length;
}

/**
 * ESF has no signature, so this asks whether the bytes do what a stream is for: choose an instrument, sound it and
 * wait, in regular events. The shorter the stream, the less is forgiven.
 */
export function looksLikeEsf(bytes: Uint8Array): boolean {
  const isEffect = beginsWithLock(bytes);
  // Most other files, and nearly all text, give themselves away at once.
  if (oddities(scanStream(bytes, isEffect, 'ntsc', 2 * MOST_ODDITIES)) > MOST_ODDITIES) return false;
  const scan = scanStream(bytes, isEffect, 'ntsc', EVENTS_TO_JUDGE);
  const { uses } = usageOf(scan);
  if (uses.length === 0 || scan.endTick === 0) return false;
  if (scan.events.length >= CONVINCING_EVENTS) return oddities(scan) * CONVINCING_EVENTS <= scan.events.length;
  // A PSG envelope can read as a sample event, a delay and a stop.
  const isPrepared = isEffect || uses.some(({ type }) => type !== 'pcm');
  return isPrepared && scan.fault === null && oddities(scan) === 0;
}
