import { describe, expect, it } from 'vitest';
import { EventKind } from '../../../src/songs/events.ts';
import { format } from '../../../src/songs/smdl/format.ts';
import { EnvelopeField, FIELD_COUNT, LfoField, Shape, UNSET } from '../../../src/voices/sampled.ts';
import { bytes, corpusBytes, corpusFile, corpusFolder, hasCorpus, manifest } from '../../support/corpus.ts';
import { loadSong, perform, sourceOf, writtenIn } from '../score/support.ts';
import { smdlBytes } from './files.ts';

const open = (file) => loadSong(format, sourceOf('tune.smd', file));
const song = (...tracks) => open(smdlBytes(tracks));
const notesOf = (tune, passes) => perform(tune, passes).plainNotes.join(' ');
const valuesOf = (kind, ...tracks) =>
  perform(song(...tracks))
    .values(kind)
    .join(' ');

describe('SMDL notes', () => {
  // What the game's own driver gives, as start, key, velocity and length.
  it.each([
    ['7F E5 00 01 10 94 00 02 00 98', '0,53,127,272'],
    ['A0 05 64 60 30 83 64 30 83 64 20 83 64 00 83 98', '0,60,100,48 48,72,100,48 96,72,100,48 144,48,100,48'],
    ['64 40 18 92 30 91 E8 64 22 90 98', '0,24,100,24 72,26,100,24'],
    [
      'A0 05 9C 03 64 70 06 89 9E 64 62 06 89 9D 64 24 89 98',
      '0,72,100,6 12,74,100,6 24,72,100,6 36,74,100,6 48,72,100,6 60,76,100,6',
    ],
    ['A0 05 BC 40 64 60 30 83 A1 FF 64 60 00 83 98', '0,60,100,24 48,48,100,1'],
    ['A0 05 64 60 60 86 50 60 18 80 98', '0,60,100,24 24,60,80,24'],
    ['A0 05 64 60 30 50 60 30 80 98', '0,60,80,48'],
    ['A0 05 64 60 18 C0 83 50 60 18 C0 83 50 62 18 80 98', '0,60,100,96 96,62,100,24'],
    ['A0 05 64 60 60 86 98', '0,60,100,24'],
  ])('plays %s as the driver does', (events, notes) => {
    expect(notesOf(song(events))).toBe(notes);
  });

  it('steps over the parameters of events that make no sound', () => {
    expect(notesOf(song('AB 98 CB 98 98 F8 98 98 C3 98 D8 98 98 F6 98 64 60 10 83 98'))).toBe('0,48,100,16');
  });

  it('waits for silence in steps, and not at all when there is none to wait for', () => {
    expect(notesOf(song('95 05 64 60 0C 95 05 64 21 83 98'))).toBe('0,48,100,12 15,49,100,12');
  });

  it('draws random keys from their range', () => {
    const keys = perform(song('D5 43 40 9C 28 64 60 01 8F 9D 98')).notes.map(([, key]) => key);
    expect([...new Set(keys)].sort()).toEqual([64, 65, 66, 67]);
  });

  it('lets a second track on the channel end a note on the same key', () => {
    expect(notesOf(song([3, '64 60 60 80 98'], [3, '86 50 60 06 81 98']))).toBe('0,48,100,24 24,48,80,6');
  });

  it('reads the earlier version, whose tracks begin sooner', () => {
    expect(notesOf(open(smdlBytes(['64 60 10 83 98'], { version: 0x402 })))).toBe('0,48,100,16');
  });
});

describe('SMDL loops', () => {
  it('lets each track go round on its own, and takes the longest for the song', () => {
    const tune = song('86 99 64 60 06 83 98', '99 50 61 06 86 98');
    expect(tune).toMatchObject({ loopTick: 24, endTick: 72 });
    expect(notesOf(tune, 2)).toBe('0,49,80,6 24,48,100,6 24,49,80,6 72,48,100,6');
  });

  it('carries octave and length into later passes', () => {
    expect(notesOf(song('99 64 30 83 64 61 10 83 98'), 3)).toBe(
      '0,60,100,1 48,61,100,16 96,72,100,16 144,73,100,16 192,84,100,16 240,85,100,16',
    );
  });

  it('rings across the jump, and ties across it for as long as it plays', () => {
    expect(notesOf(song('99 64 60 60 83 98'))).toBe('0,48,100,96');
    expect(notesOf(song('99 64 60 10 C0 83 98'))).toBe('0,48,100,48');
    expect(notesOf(song('99 64 60 10 C0 83 98'), 5)).toBe('0,48,100,240');
  });
});

describe('SMDL controls', () => {
  it('sets the tempo of the whole song', () => {
    expect(perform(song('83 A4 8C 83 98', '64 60 60 80 98')).tempos.join(' ')).toBe('0,500000 48,428571');
  });

  it('squares volume and expression, and fades in straight lines that land on their target', () => {
    expect(valuesOf(EventKind.Level, '64 60 01 8F E0 7F E3 40 8F E3 7F E2 03 00 1F 83 98')).toBe(
      '0,415 2,0 2,1190 4,0 5,504 6,1218 7,2450',
    );
    expect(valuesOf(EventKind.Pan, 'E8 00 EA 04 00 7F 8F E9 F0 83 98')).toBe('0,0 1,32 2,64 2,48');
  });

  it('fades the whole song by the clock', () => {
    const levels = perform(song('E0 7F AF F4 01 00 80 98')).events.filter(
      ({ kind, channel }) => kind === EventKind.Level && channel === 0,
    );
    expect(levels.at(-1)).toMatchObject({ tick: 48, a: 9600 });
  });

  it('adds bend and tuning, and keeps a new range for later notes until the program changes', () => {
    const events = 'D7 F0 00 8F DB 0C 8F 64 60 01 8F D0 01 D2 20 8F AC 01 64 20 8F 98';
    expect(valuesOf(EventKind.Bend, events)).toBe('0,-100 4,-600 6,-500 6,-450 8,50');
  });

  it('glides, and starts the next untied note at its own pitch', () => {
    expect(valuesOf(EventKind.Bend, 'D4 02 00 0C 64 60 30 83 64 20 83 98')).toBe('1,600 2,1200 48,0');
  });

  it('overrides envelope and LFO until the program changes', () => {
    const shapes = perform(song('B2 28 B4 FF 40 F2 01 01 F2 05 02 8F AC 01 99 8F 98')).pairs(EventKind.Shape);
    const settings = [
      Shape.Envelope + EnvelopeField.Attack,
      Shape.Envelope + EnvelopeField.Sustain,
      Shape.Lfo + FIELD_COUNT + LfoField.Depth,
    ];
    expect(shapes).toEqual([
      ...settings.map((setting, index) => [0, setting, [80, 64, -160][index]]),
      ...settings.map((setting) => [2, setting, UNSET]),
    ]);
  });
});

describe('bad SMDL', () => {
  it('stops a track at an unknown event, and says where', () => {
    const tune = song('64 60 60 83 96 64 20 98');
    expect(notesOf(tune)).toBe('0,48,100,48');
    expect(tune.warnings).toContain('A track stops at the unknown event $96, at offset $0098.');
  });

  it.each([
    ['a loop without a pause', smdlBytes(['83 99 64 20 98']), /loop takes no time/],
    ['repeats without end', smdlBytes(['9C 00 9C 00 9C 00 9C 00 9D 9D 9D 9D 98']), /limit of 500,000 events/],
    ['a file that is cut short', smdlBytes(['64 60 60 83 83 83 98']).subarray(0, 0x96), /past the end/],
    ['an unknown version', smdlBytes(['98']).with(0x0d, 9), /version, \$0915/],
    ['the big-endian kind', smdlBytes(['98']).with(3, 0x62), /big-endian/],
    ["a copier's ROM", bytes('40 03 00 00 00 00 00 00 AA BB 06 00'), /Mega Drive ROM/],
  ])('refuses %s with the cause', (_, file, cause) => {
    expect(() => open(file)).toThrow(cause);
  });
});

describe.skipIf(!hasCorpus)('real SMDL songs', () => {
  it.each(manifest('smdl'))("gives the driver's notes and tempos for $input, with its own sounds", (entry) => {
    const tune = loadSong(format, {
      file: corpusFile(`smdl/${entry.input}`),
      beside: corpusFolder('smdl'),
      options: {},
    });
    const { notes, tempos } = perform(tune);
    expect({ notes, tempos }).toEqual(writtenIn(corpusBytes(`smdl/${entry.expected}`)));
    expect(tune.warnings).toEqual([]);
    expect(tune.facts.at(-1).text).toContain(entry.bank);
  });
});
