import { stemOf } from '../../files/paths.ts';
import type { Album, SongFormat, SongSource } from '../format.ts';
import { assembleSong, type Orchestra } from '../score/assemble.ts';
import { factoryVoiceFor, melodic, PLAIN_KIT } from '../score/stand-ins.ts';
import type { Fact, Song } from '../song.ts';
import { DRUM_PATCH } from './part.ts';
import { headerOffset, type MidiFile, readMidiFile, textOf } from './read.ts';
import { sequenceOf } from './sequence.ts';

const NAMES = { format: 'smf', formatName: 'Standard MIDI File' } as const;

const GENERAL_MIDI: Orchestra = {
  bendRange: () => null,
  voice(id) {
    const program = id % DRUM_PATCH;
    const generalMidi = id >= DRUM_PATCH ? PLAIN_KIT : melodic(program);
    const label = `${generalMidi.drums ? 'Kit' : 'Program'} ${program + 1}`;
    return { label, program, generalMidi, voice: factoryVoiceFor(generalMidi) };
  },
};

/** The song's name, and that of each channel which a track has to itself. */
function namesOf({ events, trackCount }: MidiFile): { title?: string; channelNames: Map<number, string> } {
  const names = new Map<number, string>();
  const channels = new Map<number, Set<number>>();
  for (const { track, event } of events) {
    if (event.type === 'trackName' && !names.has(track)) names.set(track, textOf(event.text));
    if (event.type === 'noteOn') channels.set(track, (channels.get(track) ?? new Set<number>()).add(event.channel));
  }
  const channelNames = new Map<number, string>();
  for (const [track, [channel, another]] of channels) {
    const name = names.get(track);
    if (name && trackCount > 1 && another === undefined && !channelNames.has(channel)) channelNames.set(channel, name);
  }
  return { title: trackCount === 1 || !channels.has(0) ? names.get(0) : undefined, channelNames };
}

function describe(file: MidiFile): { facts: Fact[]; beatsPerBar?: number } {
  const events = file.events.map(({ event }) => event);
  const metre = events.find((event) => event.type === 'timeSignature');
  const copyright = events.find((event) => event.type === 'copyrightNotice');
  const tracks = `${file.trackCount} ${file.trackCount === 1 ? 'track' : 'tracks'}`;
  const facts = [{ label: 'Layout', text: `Format ${file.format}, ${tracks}` }];
  if (metre) facts.push({ label: 'Time signature', text: `${metre.numerator}/${metre.denominator}` });
  if (copyright) facts.push({ label: 'Copyright', text: textOf(copyright.text) });
  // A bar is counted in quarter notes, so 6/8 has three.
  const beatsPerBar = metre ? (4 * metre.numerator) / metre.denominator : 0;
  return beatsPerBar >= 1 && Number.isFinite(beatsPerBar) ? { facts, beatsPerBar } : { facts };
}

function load(source: SongSource, file: MidiFile, title: string, channelNames: Map<number, string>): Song {
  const sequence = sequenceOf(file);
  const ports = new Set(file.events.flatMap(({ event }) => (event.type === 'portPrefix' ? [event.port] : [])));
  const { warnings } = sequence.writer;
  if (ports.size > 1) warnings.add(`The file is written for ${ports.size} MIDI ports, which here share 16 channels.`);
  if (file.cutShort) warnings.add('The file is cut short, and plays as far as it goes.');
  return assembleSong(source, sequence, GENERAL_MIDI, { ...NAMES, title, channelNames, ...describe(file) });
}

export const format: SongFormat = {
  ids: [NAMES.format],
  extensions: ['mid', 'midi', 'smf', 'rmi', 'kar'],
  recognises: ({ file }) => headerOffset(file.bytes) !== undefined,
  open(source): Album {
    const file = readMidiFile(source.file.bytes);
    const names = namesOf(file);
    const title = names.title || stemOf(source.file.path);
    return {
      ...NAMES,
      entries: [{ title, kind: 'music', number: 0 }],
      load: () => load(source, file, title, names.channelNames),
    };
  },
};
