import { stemOf } from '../../files/paths.ts';
import type { Album, SongFormat, SongSource } from '../format.ts';
import { assembleSong, type Orchestra } from '../score/assemble.ts';
import { factoryVoiceFor, melodic, PLAIN_KIT } from '../score/stand-ins.ts';
import type { Song } from '../song.ts';
import { type About, describeFile, portCount } from './describe.ts';
import { DRUM_PATCH } from './part.ts';
import { headerOffset, type MidiFile, readMidiFile } from './read.ts';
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

function load(source: SongSource, file: MidiFile, about: About, title: string): Song {
  const sequence = sequenceOf(file);
  const ports = portCount(file.events);
  const { warnings } = sequence.writer;
  if (ports > 1) warnings.add(`The file is written for ${ports} MIDI ports, which here share 16 channels.`);
  if (file.cutShort) warnings.add('The file is cut short, and plays as far as it goes.');
  return assembleSong(source, sequence, GENERAL_MIDI, { ...NAMES, ...about, title });
}

export const format: SongFormat = {
  ids: [NAMES.format],
  extensions: ['mid', 'midi', 'smf', 'rmi', 'kar'],
  recognises: ({ file }) => headerOffset(file.bytes) !== undefined,
  open(source): Album {
    const file = readMidiFile(source.file.bytes);
    const about = describeFile(file);
    const title = about.title || stemOf(source.file.path);
    return {
      ...NAMES,
      entries: [{ title, kind: 'music', number: 0 }],
      load: () => load(source, file, about, title),
    };
  },
};
