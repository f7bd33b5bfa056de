import type { Fact } from '../song.ts';
import { Kind, type MidiEvents } from './events.ts';
import type { MidiFile } from './read.ts';

/** What a MIDI file says of itself, beside its music. */
export interface About {
  readonly title: string | undefined;
  /** For each channel that a named track has to itself. */
  readonly channelNames: ReadonlyMap<number, string>;
  readonly facts: readonly Fact[];
  readonly beatsPerBar?: number;
}

const SEVERAL = -1;

function namesOf({ events, trackCount }: MidiFile): Pick<About, 'title' | 'channelNames'> {
  const nameEvents = new Map<number, number>();
  const channels = new Map<number, number>();
  for (let event = 0; event < events.length; event++) {
    const track = events.track(event);
    if (events.kind(event) === Kind.TrackName && !nameEvents.has(track)) nameEvents.set(track, event);
    if (events.kind(event) !== Kind.NoteOn) continue;
    const channel = events.channel(event);
    channels.set(track, (channels.get(track) ?? channel) === channel ? channel : SEVERAL);
  }
  const nameOf = (track: number): string | undefined => {
    const event = nameEvents.get(track);
    return event === undefined ? undefined : events.text(event);
  };
  const channelNames = new Map<number, string>();
  for (const [track, channel] of trackCount > 1 ? channels : []) {
    const name = channel !== SEVERAL && !channelNames.has(channel) && nameOf(track);
    if (name) channelNames.set(channel, name);
  }
  // A first track that plays notes is named for its instrument, unless it is the only one.
  return { title: trackCount === 1 || !channels.has(0) ? nameOf(0) : undefined, channelNames };
}

function firstMetre(events: MidiEvents): { beats: number; unit: number } | undefined {
  const metre = events.find((event) => events.kind(event) === Kind.Metre && events.size(event) >= 2);
  if (metre === undefined) return undefined;
  const [beats, power] = events.data(metre);
  return { beats, unit: 2 ** power };
}

export function describeFile(file: MidiFile): About {
  const { events, format, trackCount } = file;
  const metre = firstMetre(events);
  const copyright = events.find((event) => events.kind(event) === Kind.Copyright);
  const facts = [{ label: 'Layout', text: `Format ${format}, ${trackCount} ${trackCount === 1 ? 'track' : 'tracks'}` }];
  if (metre) facts.push({ label: 'Time signature', text: `${metre.beats}/${metre.unit}` });
  if (copyright !== undefined) facts.push({ label: 'Copyright', text: events.text(copyright) });
  // A bar is counted in quarter notes, so 6/8 has three.
  const beatsPerBar = metre ? (4 * metre.beats) / metre.unit : 0;
  return { ...namesOf(file), facts, ...(beatsPerBar >= 1 && { beatsPerBar }) };
}

export function portCount(events: MidiEvents): number {
  const ports = new Set<number>();
  for (let event = 0; event < events.length; event++) {
    if (events.kind(event) === Kind.Port && events.size(event) > 0) ports.add(events.first(event));
  }
  return ports.size;
}
