import { Kind, type MidiEvents } from './events.ts';

const START_TEXT = /^(loop[\s_-]*(start|begin)?|start[\s_-]*loop|\[)$/i;
const END_TEXT = /^(loop[\s_-]*end|end[\s_-]*loop|\])$/i;
const LONGEST_MARK = 64;
const SPACE = 0x20;
/** RPG Maker marks a start with controller 111; XMIDI and EMIDI mark both ends with 116 and 117. */
const START_CONTROLLERS = [111, 116];
const END_CONTROLLERS = [117];

export const LOOP_CONTROLLERS = [...START_CONTROLLERS, ...END_CONTROLLERS];

function marks(events: MidiEvents, event: number, words: RegExp, controllers: readonly number[]): boolean {
  const kind = events.kind(event);
  if (kind === Kind.Control) return controllers.includes(events.first(event));
  return (kind === Kind.Marker || kind === Kind.Cue || kind === Kind.Text) && words.test(wordsOf(events, event));
}

/** Marks are short and in ASCII, so the file's many other texts need not be decoded. Some end in a zero, as in C. */
function wordsOf(events: MidiEvents, event: number): string {
  let words = '';
  if (events.size(event) <= LONGEST_MARK)
    for (const byte of events.data(event)) words += String.fromCharCode(byte || SPACE);
  return words.trim();
}

/** The marked loop. With one mark only, the file's own start or end is the other. It may have no length. */
export function findLoop(events: MidiEvents): { start: number; end: number } | null {
  const opening = events.find((event) => marks(events, event, START_TEXT, START_CONTROLLERS));
  const start = opening === undefined ? 0 : events.tick(opening);
  const closing = events.find(
    (event) => events.tick(event) >= start && marks(events, event, END_TEXT, END_CONTROLLERS),
  );
  if (opening === undefined && closing === undefined) return null;
  return { start, end: closing === undefined ? events.lastTick : events.tick(closing) };
}
