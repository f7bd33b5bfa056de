import { describe, expect, it } from 'vitest';
import { EventKind } from '../../../src/songs/events.ts';
import { format } from '../../../src/songs/saturn/format.ts';
import { bytes, corpusBytes, corpusFile, corpusFolder, hasCorpus, manifest } from '../../support/corpus.ts';
import { loadSong, perform, sourceOf, writtenIn } from '../score/support.ts';
import { sequenceBytes, toneBytes } from './files.ts';

const open = (file, number) => loadSong(format, sourceOf('TUNE.SEQ', file), number);
const song = (events) => open(sequenceBytes(events));
const notesOf = (tune, passes) => perform(tune, passes).plainNotes.join(' ');

describe('Saturn events', () => {
  // What Sega's driver gives, as start, key, velocity and length.
  it.each([
    ['60 3C 64 01 02 83', '258,60,100,257'],
    ['88 8B 00 3C 64 05 00 8C 8F 00 3E 64 06 07 83', '0,60,100,8709 4359,62,100,6'],
    ['88 B0 07 64 00 00 3C 64 05 00 83', '0,60,100,5'],
    [
      '00 3C 64 10 00 8C 00 3E 64 10 08 00 40 64 10 10 81 00 05 02 83',
      '0,60,100,16 264,62,100,16 280,64,100,16 544,62,100,16 560,64,100,16',
    ],
    ['82 05 00 3C 64 10 03 8C 82 04', '8,60,100,16'],
  ])('plays %s as the driver does', (events, notes) => {
    expect(notesOf(song(events))).toBe(notes);
  });

  it('lets deltas and waits pass before messages and loop marks', () => {
    const played = perform(song('8D C0 05 03 8C E0 40 01 E0 60 01 00 3C 64 01 00 83'));
    expect(played.values(EventKind.Voice)).toEqual([[515, 0]]);
    expect(played.values(EventKind.Bend)).toEqual([[773, 100]]);
    expect(song('8D C0 05 03 8C E0 40 01 83').endTick).toBe(772);
    expect(song('82 05 00 3C 64 10 03 8C 82 04')).toMatchObject({ loopTick: 5, endTick: 268 });
  });

  it('keeps only the time of events on channels 16-31', () => {
    const tune = song('10 3C 64 10 05 B0 87 64 01 C0 85 02 E0 C0 03 83');
    expect([perform(tune).events, tune.endTick]).toEqual([[], 11]);
  });

  it('rings across the loop, and carries a pending length into the next pass', () => {
    expect(notesOf(song('82 00 00 3C 64 01 00 00 3E 64 30 F0 8D 88 82 00'), 2)).toBe(
      '0,60,100,1 240,62,100,48 752,60,100,513 992,62,100,48',
    );
    expect(notesOf(song('82 00 00 3C 64 C8 00 82 64'))).toBe('0,60,100,200');
  });

  it('ends a key at the first end that is due on it', () => {
    expect(notesOf(song('00 3C 64 20 00 00 3C 50 40 10 83'))).toBe('0,60,100,16 16,60,80,16');
  });

  it('takes a reference of no events as a jump, which may loop', () => {
    const tune = song('00 3C 64 08 10 81 00 00 00');
    expect(tune).toMatchObject({ loopTick: 16, endTick: 32 });
    expect(notesOf(tune)).toBe('16,60,100,8 32,60,100,8');
  });

  it('ends every channel on controller 123 and on an invalid event', () => {
    expect(notesOf(song('01 3C 64 F0 00 B0 7B 00 10 83'))).toBe('0,60,100,16');
    const tune = song('00 3C 64 F0 00 D0 00 10 F0');
    expect(notesOf(tune)).toBe('0,60,100,16');
    expect(tune.warnings).toContain('The song stops at the invalid event $F0, at offset $001E.');
  });

  it('loses about 20 dB at volume 100 and 47 dB at 64, and passes on no effect controller', () => {
    const played = perform(song('B0 07 64 00 B0 07 40 01 B0 5B 01 00 B0 10 01 00 B0 01 05 00 83'));
    expect(played.values(EventKind.Level).map(([, level]) => Math.round(level / 100))).toEqual([21, 47]);
    expect(played.pairs(EventKind.Control)).toEqual([[1, 1, 5]]);
  });

  it("bends by each voice's own range", () => {
    const bank = {
      path: 'TUNE.TON',
      bytes: toneBytes([
        { layers: [{}], range: 12 },
        { layers: [{}], range: 13 },
      ]),
    };
    const tune = loadSong(format, sourceOf('TUNE.SEQ', sequenceBytes('C0 00 00 E0 00 00 C0 01 01 83'), [bank]));
    expect(perform(tune).values(EventKind.Bend).join(' ')).toBe('0,-1200 1,-2400');
  });
});

describe('the Saturn tempo list', () => {
  const tempos = [
    [480, 500000],
    [480, 250000],
  ];
  const temposOf = (header) => perform(song({ events: '8E 83', ...header })).tempos.join(' ');

  it('goes back to the entry that the header names, until the song ends', () => {
    expect(temposOf({ tempos, tempoLoop: 8 })).toBe('0,500000 480,250000 960,500000 1440,250000 1920,500000');
    expect(temposOf({ tempos, tempoLoop: 16 })).toBe('0,500000 480,250000');
    expect(temposOf({ tempos, tempoLoop: 0 })).toBe('0,500000 480,250000');
    expect(
      temposOf({
        tempos: [
          [1024, 500000],
          [1024, 250000],
        ],
        tempoLoop: 8,
      }),
    ).toBe('0,500000 1024,250000');
  });

  it('does not spin on entries without length', () => {
    expect(
      temposOf({
        tempos: [
          [0, 500000],
          [0, 400000],
        ],
        tempoLoop: 8,
      }),
    ).toBe('0,400000');
  });

  it('stops the song at a tempo that the driver refuses', () => {
    const tune = song({
      events: '89 00 3C 64 00 00 8E 83',
      tempos: [
        [100, 500000],
        [100, 100000],
      ],
    });
    expect([notesOf(tune), tune.endTick]).toEqual(['0,60,100,100', 100]);
    expect(tune.warnings).toContainEqual(expect.stringMatching(/stops the song/));
  });
});

describe('Saturn sequence banks', () => {
  it('lists every song, and opens the sound ones of a damaged bank', () => {
    const bank = sequenceBytes('83', { events: '83', resolution: 1000 }, '00 3C 64 10 00 83');
    const { entries } = format.open(sourceOf('TUNE.SEQ', bank));
    expect(entries.map(({ title }) => title)).toEqual(['TUNE song 0 (empty)', 'TUNE song 1 (empty)', 'TUNE song 2']);
    expect(open(bank, 0)).toMatchObject({ endTick: 0, channels: [], voices: [] });
    expect(() => open(bank, 1)).toThrow(/resolution, 1000/);
    expect(notesOf(open(bank, 2))).toBe('0,60,100,16');
  });

  it.each([
    ['a loop that takes no time', sequenceBytes('82 00 00 3C 64 10 00 82 00'), /loop takes no time/],
    ['a jump to itself', sequenceBytes('81 00 00 00'), /loop takes no time/],
    ['a reference to itself', sequenceBytes('81 00 00 05'), /loop takes no time/],
    ['a reference outside the file', sequenceBytes('81 7F 00 01 83'), /points outside/],
    ['a song without an end', sequenceBytes('00 3C 64 10'), /past the end/],
    ['a tone bank', toneBytes([[{}]]), /tone bank and holds no song/],
    ['a PlayStation sequence', bytes('70 51 45 53 00 00 00 01'), /PlayStation/],
  ])('refuses %s with the cause', (_, file, cause) => {
    expect(() => open(file)).toThrow(cause);
  });
});

describe.skipIf(!hasCorpus)('real Saturn files', () => {
  const source = (name) => ({ file: corpusFile(`saturn/${name}`), beside: corpusFolder('saturn'), options: {} });

  it.each(manifest('saturn'))("gives the driver's notes and tempos for $input", (entry) => {
    const { notes, tempos } = perform(loadSong(format, source(entry.input), entry.song));
    expect({ notes, tempos }).toEqual(writtenIn(corpusBytes(`saturn/${entry.expected}`)));
  });

  it('refuses the bank in the earlier format', () => {
    expect(() => format.open(source('bootse.bnk'))).toThrow(/earlier format/);
  });
});
