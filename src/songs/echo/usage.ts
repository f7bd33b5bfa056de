import type { Slot } from '../song.ts';
import { fmSemitones, laneOf, NO_LANE, Op, SEMITONE_FORM, WRITE_PORT_0 } from './events.ts';
import { DEFAULT_TIMER_A, timerAAfter } from './program.ts';
import type { Scan, ScannedEvent } from './scan.ts';

/** Real streams set the sample rate once, if at all. */
const MAX_SAMPLE_TIMERS = 32;

export type SlotType = Slot['takes'];

/** A slot that notes sound with. Its type is that of the events, for the list itself has none. */
export interface SlotUse {
  readonly type: SlotType;
  readonly slot: number;
  /** Of the event that first names it. */
  readonly offset: number;
  readonly notes: ScannedEvent[];
}

export interface Usage {
  /** In the order in which they first sound. */
  readonly uses: readonly SlotUse[];
  /** Every slot that is loaded as an FM instrument, heard or not. */
  readonly loadedFm: ReadonlySet<number>;
  readonly sampleTimers: readonly number[];
}

/** The type of instrument that an event starts a note on, if it does. */
export function soundedType({ op, first }: ScannedEvent): SlotType | undefined {
  if (op === Op.FmNote || (op === Op.FmPitch && first >= SEMITONE_FORM)) return 'fm';
  if (op === Op.PsgNote || op === Op.NoiseNote) return 'psg';
  return op === Op.Sample ? 'pcm' : undefined;
}

/** As a MIDI key, of an FM slot's notes. */
export function meanKey({ notes }: SlotUse): number {
  return 12 + notes.reduce((sum, note) => sum + fmSemitones(note), 0) / notes.length;
}

export function usageOf({ events, loop }: Scan): Usage {
  const uses = new Map<string, SlotUse>();
  const choiceByLane = new Map<number, ScannedEvent>();
  // The end of an effect loads slot 0 on a channel for which the music has chosen nothing.
  const loadedFm = new Set([0]);
  const timers = new Set<number>();
  let timer = DEFAULT_TIMER_A;
  // The loop's first notes may sound with what its last events chose.
  for (const event of loop ? events.concat(events.slice(events.indexOf(loop))) : events) {
    const { op, opcode, first, second } = event;
    const lane = laneOf(event);
    if (opcode === WRITE_PORT_0) timer = timerAAfter(timer, first, second);
    if (timers.size < MAX_SAMPLE_TIMERS) timers.add(timer);
    if (op === Op.FmInstrument) loadedFm.add(first);
    if (op === Op.FmInstrument || op === Op.PsgInstrument || op === Op.Sample) choiceByLane.set(lane, event);
    const type = soundedType(event);
    const choice = choiceByLane.get(lane);
    if (!type || !choice || lane === NO_LANE) continue;
    const key = type + choice.first;
    const use = uses.get(key) ?? { type, slot: choice.first, offset: choice.offset, notes: [] };
    use.notes.push(event);
    uses.set(key, use);
  }
  return { uses: [...uses.values()], loadedFm, sampleTimers: [...timers] };
}
