import { type MidiEvent, writeMidi } from 'midi-file';
import { BEND_CENTRE } from '../basics/midi.ts';
import { isPedal, isRelease, type Message, readMessage, Status } from './input/message.ts';

export interface Played {
  readonly bytes: Uint8Array;
  /** From the start of the recording. */
  readonly milliseconds: number;
}

/** At the default tempo of 120, a tick is then about half a millisecond. */
const TICKS_PER_QUARTER = 960;
const MICROSECONDS_PER_QUARTER = 500_000;

function eventOf({ status, channel, a, b }: Message, deltaTime: number): MidiEvent {
  const common = { deltaTime, channel };
  switch (status) {
    case Status.NoteOn:
    case Status.NoteOff:
      return { ...common, type: status === Status.NoteOn ? 'noteOn' : 'noteOff', noteNumber: a, velocity: b };
    case Status.KeyPressure:
      return { ...common, type: 'noteAftertouch', noteNumber: a, amount: b };
    case Status.Control:
      return { ...common, type: 'controller', controllerType: a, value: b };
    case Status.Program:
      return { ...common, type: 'programChange', programNumber: a };
    case Status.Pressure:
      return { ...common, type: 'channelAftertouch', amount: a };
    default:
      return { ...common, type: 'pitchBend', value: a - BEND_CENTRE };
  }
}

/** The messages that end the keys and pedals which are still down after these. */
function releases(messages: readonly Message[]): Message[] {
  const down = new Map<string, Message>();
  for (const message of messages) {
    const { status, channel, a } = message;
    const isKey = status === Status.NoteOn || status === Status.NoteOff;
    if (!isKey && !(status === Status.Control && isPedal(a))) continue;
    const release = { status: isKey ? Status.NoteOff : Status.Control, channel, a, b: 0 };
    const name = `${release.status} ${channel} ${a}`;
    if (isRelease(message)) down.delete(name);
    else down.set(name, release);
  }
  return [...down.values()];
}

function tickOf(milliseconds: number): number {
  return Math.round((1000 * milliseconds * TICKS_PER_QUARTER) / MICROSECONDS_PER_QUARTER);
}

/** A Standard MIDI File of what was played. Whatever is still held ends with the recording. */
export function performanceFile(played: readonly Played[], milliseconds: number): Uint8Array {
  const track: MidiEvent[] = [
    { deltaTime: 0, meta: true, type: 'setTempo', microsecondsPerBeat: MICROSECONDS_PER_QUARTER },
  ];
  const timed = played.flatMap(({ bytes, milliseconds: time }) => {
    const message = readMessage(bytes);
    return message ? { message, time } : [];
  });
  const endings = releases(timed.map(({ message }) => message)).map((message) => ({ message, time: milliseconds }));
  let last = 0;
  for (const { message, time } of [...timed, ...endings]) {
    const deltaTime = Math.max(0, tickOf(time) - last);
    track.push(eventOf(message, deltaTime));
    last += deltaTime;
  }
  track.push({ deltaTime: Math.max(0, tickOf(milliseconds) - last), meta: true, type: 'endOfTrack' });
  return Uint8Array.from(
    writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: TICKS_PER_QUARTER }, tracks: [track] }),
  );
}
