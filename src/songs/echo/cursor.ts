import { EFFECT_GROUPS, MUSIC_GROUPS, Op, SEMITONE_FORM, type StreamEvent, waitOf } from './events.ts';

/** Hundreds of times what the Z80 gets through in a tick. */
const MAX_EVENTS_PER_TICK = 4096;
const NO_LOOP = -1;

/** Where the real driver would run on or hang, the stream ends with one of these. */
export const Fault = {
  NoEnd: 'the stream is cut short',
  NoLoopStart: 'a loop ends that never began',
  EmptyLoop: 'a loop takes no time',
  NoDelay: 'thousands of events come with no delay',
} as const;

/** Walks a stream, through its loop, and is itself the event last read. The loader and the driver both use it. */
export class StreamCursor implements StreamEvent {
  offset = 0;
  size = 0;
  opcode = 0;
  op: Op = Op.Stop;
  first = 0;
  second = 0;
  #stream: Uint8Array = new Uint8Array();
  #groups = MUSIC_GROUPS;
  #next = 0;
  #loop = NO_LOOP;
  #loopWaits = false;
  #eventsInTick = 0;

  open(stream: Uint8Array, isEffect: boolean): void {
    this.#stream = stream;
    this.#groups = isEffect ? EFFECT_GROUPS : MUSIC_GROUPS;
    this.#next = 0;
    this.#loop = NO_LOOP;
    this.#eventsInTick = 0;
  }

  /** Reads the next event. Returns null, or the `Fault` that ends the stream at `offset`. */
  advance(): string | null {
    this.offset = this.#next;
    if (!this.#decode()) return Fault.NoEnd;
    this.#next += this.size;
    if (waitOf(this) > 0) {
      this.#loopWaits = true;
      this.#eventsInTick = 0;
      return null;
    }
    if (this.op === Op.LoopStart) {
      this.#loop = this.#next;
      this.#loopWaits = false;
    } else if (this.op === Op.LoopEnd) {
      if (this.#loop === NO_LOOP) return Fault.NoLoopStart;
      if (!this.#loopWaits) return Fault.EmptyLoop;
      this.#next = this.#loop;
    }
    return ++this.#eventsInTick > MAX_EVENTS_PER_TICK ? Fault.NoDelay : null;
  }

  #decode(): boolean {
    const stream = this.#stream;
    const left = stream.length - this.offset;
    if (left < 1) return false;
    this.opcode = stream[this.offset];
    const { op, operands } = this.#groups[this.opcode];
    this.op = op;
    this.first = operands > 0 && left > 1 ? stream[this.offset + 1] : 0;
    const isSemitone = (op === Op.FmPitch || op === Op.PsgPitch) && this.first >= SEMITONE_FORM;
    this.size = isSemitone ? 2 : 1 + operands;
    this.second = this.size > 2 && left > 2 ? stream[this.offset + 2] : 0;
    return this.size <= left;
  }
}
