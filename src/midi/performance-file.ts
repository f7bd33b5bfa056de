import { type MidiEvent, writeMidi } from 'midi-file';

export interface Played {
  readonly bytes: Uint8Array;
  /** From the start of the recording. */
  readonly milliseconds: number;
}

/** At the default tempo of 120, a tick is then about half a millisecond. */
const TICKS_PER_QUARTER = 960;
const MICROSECONDS_PER_QUARTER = 500_000;
const SUSTAIN_PEDAL = 64;

function eventOf([status, first, second]: Uint8Array, deltaTime: number): MidiEvent | null {
  const common = { deltaTime, channel: status & 15 };
  switch (status >> 4) {
    case 0x8:
    case 0x9:
      return {
        ...common,
        type: status >> 4 === 0x9 && second > 0 ? 'noteOn' : 'noteOff',
        noteNumber: first,
        velocity: second,
      };
    case 0xa:
      return { ...common, type: 'noteAftertouch', noteNumber: first, amount: second };
    case 0xb:
      return { ...common, type: 'controller', controllerType: first, value: second };
    case 0xc:
      return { ...common, type: 'programChange', programNumber: first };
    case 0xd:
      return { ...common, type: 'channelAftertouch', amount: first };
    case 0xe:
      return { ...common, type: 'pitchBend', value: first + (second << 7) - 0x2000 };
    default:
      return null;
  }
}

/** The messages that end the keys and pedals which are still down after these. */
function releases(played: readonly Played[]): Uint8Array[] {
  const down = new Map<string, Uint8Array>();
  for (const { bytes } of played) {
    const [kind, channel, first, second] = [bytes[0] >> 4, bytes[0] & 15, bytes[1], bytes[2]];
    const isPedal = kind === 0xb && first === SUSTAIN_PEDAL;
    if (!isPedal && kind !== 0x8 && kind !== 0x9) continue;
    const release = Uint8Array.of((isPedal ? 0xb0 : 0x80) | channel, first, 0);
    if (kind !== 0x8 && second > 0) down.set(release.join(), release);
    else down.delete(release.join());
  }
  return [...down.values()];
}

/** A Standard MIDI File of what was played. Whatever is still held ends with the recording. */
export function performanceFile(played: readonly Played[], milliseconds: number): Uint8Array {
  const track: MidiEvent[] = [
    { deltaTime: 0, meta: true, type: 'setTempo', microsecondsPerBeat: MICROSECONDS_PER_QUARTER },
  ];
  const tickOf = (time: number): number => Math.round((1000 * time * TICKS_PER_QUARTER) / MICROSECONDS_PER_QUARTER);
  let last = 0;
  for (const message of [...played, ...releases(played).map((bytes) => ({ bytes, milliseconds }))]) {
    const event = eventOf(message.bytes, Math.max(0, tickOf(message.milliseconds) - last));
    if (!event) continue;
    track.push(event);
    last += event.deltaTime;
  }
  track.push({ deltaTime: Math.max(0, tickOf(milliseconds) - last), meta: true, type: 'endOfTrack' });
  return Uint8Array.from(
    writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: TICKS_PER_QUARTER }, tracks: [track] }),
  );
}
