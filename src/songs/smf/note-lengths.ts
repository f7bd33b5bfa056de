import { Controller, KEY_COUNT } from '../../basics/midi.ts';
import { CHANNEL_COUNT } from '../song.ts';
import { Kind, type MidiEvents } from './events.ts';

const NONE = -1;

/** The note-ons that wait for their note-offs: a queue for each key of each channel, linked by event number. */
class OpenNotes {
  readonly lengths: Int32Array;
  readonly #events: MidiEvents;
  readonly #oldest = new Int32Array(CHANNEL_COUNT * KEY_COUNT).fill(NONE);
  readonly #newest = new Int32Array(CHANNEL_COUNT * KEY_COUNT);
  readonly #next: Int32Array;

  constructor(events: MidiEvents) {
    this.#events = events;
    this.lengths = new Int32Array(events.length);
    this.#next = new Int32Array(events.length).fill(NONE);
  }

  begin(channel: number, key: number, event: number): void {
    const queue = channel * KEY_COUNT + key;
    if (this.#oldest[queue] === NONE) this.#oldest[queue] = event;
    else this.#next[this.#newest[queue]] = event;
    this.#newest[queue] = event;
  }

  /** Ends the key's oldest note. False if it has none. */
  end(channel: number, key: number, tick: number): boolean {
    const queue = channel * KEY_COUNT + key;
    const event = this.#oldest[queue];
    if (event === NONE) return false;
    this.lengths[event] = Math.max(1, tick - this.#events.tick(event));
    this.#oldest[queue] = this.#next[event];
    return true;
  }

  endAll(channel: number, tick: number): void {
    for (let key = 0; key < KEY_COUNT; ) if (!this.end(channel, key, tick)) key++;
  }
}

/** The mode messages after All Notes Off imply it. */
function endsAllNotes(controller: number): boolean {
  return controller === Controller.AllSoundOff || controller >= Controller.AllNotesOff;
}

/** By event number, the ticks from each note-on to its note-off. One that gets none lasts to the file's end. */
export function noteLengths(events: MidiEvents): Int32Array {
  const open = new OpenNotes(events);
  for (let event = 0; event < events.length; event++) {
    const kind = events.kind(event);
    const channel = events.channel(event);
    if (kind === Kind.NoteOn) open.begin(channel, events.first(event), event);
    else if (kind === Kind.NoteOff) open.end(channel, events.first(event), events.tick(event));
    else if (kind === Kind.Control && endsAllNotes(events.first(event))) open.endAll(channel, events.tick(event));
  }
  for (let channel = 0; channel < CHANNEL_COUNT; channel++) open.endAll(channel, events.lastTick);
  return open.lengths;
}
