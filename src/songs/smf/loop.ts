import type { MidiEvent } from 'midi-file';
import type { PlacedEvent } from './read.ts';

const START_TEXT = /^(loop[\s_-]*(start|begin)?|start[\s_-]*loop|\[)$/i;
const END_TEXT = /^(loop[\s_-]*end|end[\s_-]*loop|\])$/i;
/** RPG Maker marks a start with controller 111; XMIDI and EMIDI mark both ends with 116 and 117. */
const START_CONTROLLERS = [111, 116];
const END_CONTROLLERS = [117];

export const LOOP_CONTROLLERS = [...START_CONTROLLERS, ...END_CONTROLLERS];

function marks(event: MidiEvent, text: RegExp, controllers: readonly number[]): boolean {
  if (event.type === 'controller') return controllers.includes(event.controllerType);
  const worded = event.type === 'marker' || event.type === 'cuePoint' || event.type === 'text';
  return worded && text.test(event.text.trim());
}

/** The marked loop. With one mark only, the file's own start or end is the other. It may have no length. */
export function findLoop(events: readonly PlacedEvent[]): { start: number; end: number } | null {
  const start = events.find(({ event }) => marks(event, START_TEXT, START_CONTROLLERS))?.tick;
  const end = events.find(({ tick, event }) => tick >= (start ?? 0) && marks(event, END_TEXT, END_CONTROLLERS))?.tick;
  if (start === undefined && end === undefined) return null;
  return { start: start ?? 0, end: end ?? events[events.length - 1].tick };
}
