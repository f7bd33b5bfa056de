import { KEY_COUNT } from '../score/score.ts';
import type { PlacedEvent } from './read.ts';

const ALL_SOUND_OFF = 120;
/** All Notes Off and the mode messages after it, which imply it. */
const ALL_NOTES_OFF = 123;

interface Waiting {
  readonly starts: PlacedEvent[];
  ended: number;
}

/** Pairs each note-on with the next note-off of its key, oldest first. One that gets none lasts to the file's end. */
export function noteLengths(events: readonly PlacedEvent[]): Map<PlacedEvent, number> {
  const lengths = new Map<PlacedEvent, number>();
  const channels = Array.from({ length: 16 }, () => new Map<number, Waiting>());
  const end = (waiting: Waiting, tick: number, count: number): void => {
    for (const start of waiting.starts.slice(waiting.ended, waiting.ended + count)) {
      lengths.set(start, Math.max(1, tick - start.tick));
      waiting.ended++;
    }
  };
  const endAll = (keys: Map<number, Waiting>, tick: number): void => {
    for (const waiting of keys.values()) end(waiting, tick, waiting.starts.length);
    keys.clear();
  };
  for (const placed of events) {
    const { tick, event } = placed;
    if (event.type === 'noteOn' || event.type === 'noteOff') {
      const key = event.noteNumber % KEY_COUNT;
      const waiting = channels[event.channel].get(key) ?? { starts: [], ended: 0 };
      channels[event.channel].set(key, waiting);
      if (event.type === 'noteOn') waiting.starts.push(placed);
      else end(waiting, tick, 1);
    } else if (event.type === 'controller') {
      const { controllerType, channel } = event;
      if (controllerType === ALL_SOUND_OFF || controllerType >= ALL_NOTES_OFF) endAll(channels[channel], tick);
    }
  }
  for (const keys of channels) endAll(keys, events.at(-1)?.tick ?? 0);
  return lengths;
}
