import { stepOf } from '../sounds.ts';

const CHANNELS = { FM1: 0, FM2: 1, FM3: 2, FM4: 4, FM5: 5, FM6: 6, PSG1: 8, PSG2: 9, PSG3: 10, Noise: 11, DAC: 12 };
const PANS = { left: 0x80, right: 0x40, centre: 0xc0 };
/** Channel events; the channel's number is added. */
const Event = { Off: 0x10, Volume: 0x20, Pitch: 0x30, Instrument: 0x40, Lock: 0xe0, Pan: 0xf0 };
const Flow = { ShortWait: 0xd0, LoopEnd: 0xfc, LoopStart: 0xfd, Stop: 0xff };
const WHITE_NOISE = 4;
const LOWEST_PSG_OCTAVE = 3;

/** A tracker column. A row is a note (`F#4`), a legato note (`~A5`), one of `hits`, `-` for note off, or `.`. */
export interface Part {
  readonly channel: keyof typeof CHANNELS;
  /** A part that is shorter than the longest repeats. */
  readonly rows: string;
  readonly instrument?: string;
  readonly hits?: Readonly<Record<string, string>>;
  /** Attenuation. */
  readonly volume?: number;
  readonly pan?: keyof typeof PANS;
  /** Rows by which it comes late. */
  readonly delay?: number;
}

/** Music loops; an effect locks its channels and plays once. */
export interface Piece {
  readonly kind: 'music' | 'effect';
  /** 1-16. */
  readonly ticksPerRow: number;
  readonly parts: readonly Part[];
}

function setUp({ channel, instrument, volume = 0, pan }: Part, slots: readonly string[]): number[] {
  const number = CHANNELS[channel];
  return [
    ...(instrument ? [Event.Instrument + number, slots.indexOf(instrument)] : []),
    ...(channel === 'DAC' ? [] : [Event.Volume + number, volume]),
    ...(pan ? [Event.Pan + number, PANS[pan]] : []),
  ];
}

function noteEvents(number: number, row: string): number[] {
  const [step, octave] = [stepOf(row.replace('~', '')), Number(row.at(-1))];
  if (number >= CHANNELS.PSG1) return [number, 24 * (octave - LOWEST_PSG_OCTAVE) + 2 * step];
  return row.startsWith('~') ? [Event.Pitch + number, 0x80 + 16 * octave + step] : [number, 32 * octave + 2 * step + 1];
}

function rowEvents({ channel, hits }: Part, row: string, slots: readonly string[]): number[] {
  const number = CHANNELS[channel];
  if (row === '.') return [];
  if (row === '-') return [Event.Off + number];
  if (!hits) return noteEvents(number, row);
  const slot = slots.indexOf(hits[row]);
  return channel === 'DAC' ? [number, slot] : [Event.Instrument + number, slot, number, WHITE_NOISE];
}

/** A piece as an ESF stream. `slots` names the instruments of the pointer list. */
export function compile({ kind, ticksPerRow, parts }: Piece, slots: readonly string[]): Uint8Array {
  const columns = parts.map(({ rows }) => rows.trim().split(/\s+/));
  const rows = Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, row) => [
    ...parts.flatMap((part, index) => {
      const column = columns[index];
      return rowEvents(part, column[(row + column.length - (part.delay ?? 0)) % column.length], slots);
    }),
    Flow.ShortWait + ticksPerRow - 1,
  ]).flat();
  const setUps = parts.flatMap((part) => setUp(part, slots));
  if (kind === 'music') return Uint8Array.from([...setUps, Flow.LoopStart, ...rows, Flow.LoopEnd]);
  return Uint8Array.from([
    ...parts.map(({ channel }) => Event.Lock + CHANNELS[channel]),
    ...setUps,
    ...rows,
    Flow.Stop,
  ]);
}
