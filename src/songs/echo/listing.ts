import { NOTE_NAMES } from '../../basics/key-names.ts';
import { hex, hexBytes } from '../../files/hex.ts';
import type { Listing } from '../song.ts';
import { fmSemitones, laneOf, NO_LANE, Op, psgSemitones, SEMITONE_FORM, type StreamEvent, waitOf } from './events.ts';
import type { Scan } from './scan.ts';

const MAX_LISTED_EVENTS = 100_000;
/** Events of no channel, such as the loop's marks, are shown in every listing. */
const MAX_SHARED_LINES = 1000;
const SPEAKERS = ['off', 'right', 'left', 'centre'];
const NOISE_RATES = ['high', 'medium', 'low', 'at PSG3’s pitch'];

const noteName = (semitones: number): string => `${NOTE_NAMES[semitones % 12]}${Math.floor(semitones / 12)}`;
const fmNote = (event: StreamEvent): string => noteName(fmSemitones(event));
const psgNote = (event: StreamEvent): string => noteName(36 + psgSemitones(event));
const noise = ({ first }: StreamEvent): string =>
  `${first & 4 ? 'white' : 'periodic'} noise, ${NOISE_RATES[first & 3]}`;

const WORDS: Readonly<Record<Op, (event: StreamEvent) => string>> = {
  [Op.FmNote]: (event) => `note ${fmNote(event)}`,
  [Op.FmOff]: () => 'note off',
  [Op.FmVolume]: ({ first }) => `volume ${first}`,
  [Op.FmPitch]: (event) =>
    event.first >= SEMITONE_FORM
      ? `legato to ${fmNote(event)}`
      : `block ${(event.first >> 3) & 7}, frequency ${((event.first & 7) << 8) | event.second}`,
  [Op.FmInstrument]: ({ first }) => `instrument ${hex(first)}`,
  [Op.FmPan]: ({ first }) => `pan ${SPEAKERS[first >> 6]}, AMS ${(first >> 4) & 3}, FMS ${first & 7}`,
  [Op.FmLock]: () => 'lock',
  [Op.PsgNote]: (event) => `note ${psgNote(event)}`,
  [Op.PsgOff]: () => 'note off',
  [Op.PsgVolume]: ({ first }) => `volume ${first}`,
  [Op.PsgPitch]: (event) =>
    event.first >= SEMITONE_FORM ? `legato to ${psgNote(event)}` : `period ${event.second * 16 + event.first}`,
  [Op.PsgInstrument]: ({ first }) => `envelope ${hex(first)}`,
  [Op.PsgLock]: () => 'lock',
  [Op.NoiseNote]: (event) => `note: ${noise(event)}`,
  [Op.NoiseType]: noise,
  [Op.Sample]: ({ first }) => `sample ${hex(first)}`,
  [Op.SampleOff]: () => 'sample off',
  [Op.SampleLock]: () => 'lock',
  [Op.Write]: ({ opcode, first, second }) => `register ${hex(first)} of port ${opcode & 1} = ${hex(second)}`,
  [Op.SetFlags]: ({ first }) => `set flags ${hex(first)}`,
  [Op.MaskFlags]: ({ first }) => `keep only flags ${hex(first)}`,
  [Op.ShortWait]: (event) => `wait ${waitOf(event)}`,
  [Op.Wait]: (event) => `wait ${waitOf(event)}`,
  [Op.LoopStart]: () => 'loop start',
  [Op.LoopEnd]: () => 'back to the loop start',
  [Op.Stop]: () => 'stop',
};

/** A stream interleaves all channels, so each listing gives its own events their tick, in place of the delays. */
export function listingsOf({ stream, events }: Scan, lanes: readonly number[]): Listing[] {
  const linesByLane = new Map(lanes.map((lane) => [lane, [] as Listing['lines'][number][]]));
  let sharedLines = 0;
  for (const event of events.slice(0, MAX_LISTED_EVENTS)) {
    const { offset, size, op, tick } = event;
    const lane = laneOf(event);
    if (waitOf(event) > 0 || (lane === NO_LANE && op < Op.LoopStart && ++sharedLines > MAX_SHARED_LINES)) continue;
    const bytes = hexBytes(stream.subarray(offset, offset + size));
    const line = { offset, bytes, text: `tick ${tick}: ${WORDS[op](event)}` };
    for (const listed of lane === NO_LANE ? lanes : [lane]) linesByLane.get(listed)?.push(line);
  }
  return [...linesByLane].map(([channel, lines]) => ({ channel, lines }));
}
