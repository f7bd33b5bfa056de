import { writeMidi } from 'midi-file';
import { describe, expect, it } from 'vitest';
import { EventKind } from '../../../src/songs/events.ts';
import { format } from '../../../src/songs/smf/format.ts';
import { FACTORY_KIT, generalMidiVoice } from '../../../src/voices/factory.ts';
import { bytes, corpusBytes, hasCorpus } from '../../support/corpus.ts';
import { loadSong, perform, sourceOf, writtenIn } from '../score/support.ts';
import { ascii, midiBytes } from './files.ts';

const open = (file) => loadSong(format, sourceOf('tune.mid', file));
const song = (...tracks) => open(midiBytes(tracks));
const marker = (text) => `FF 06 0${text.length.toString(16)} ${ascii(text)}`;

describe('Standard MIDI Files', () => {
  it('merges the tracks of format 1, with running status and note-ons of velocity 0', () => {
    const tune = song('00 FF5103 07A120 60 FF5103 03D090', '00 90 3C 64 30 3C 00 00 3E 50 60 80 3E 00');
    const played = perform(tune);
    expect(played.plainNotes).toEqual([
      [0, 60, 100, 48],
      [48, 62, 80, 96],
    ]);
    expect(played.tempos).toEqual([
      [0, 500000],
      [96, 250000],
    ]);
    expect(tune).toMatchObject({ endTick: 144, loopTick: null, ticksPerQuarter: 96, title: 'tune', warnings: [] });
  });

  it('plays programs on the factory set, and channel 10 and GS or XG drum parts on its kit', () => {
    const gsPart11 = '00 F0 0A 41 10 42 12 40 1A 15 02 0F F7';
    const tune = song(`${gsPart11} 00 C0 21 00 90 28 64 00 99 24 64 00 9A 26 64 00 B1 00 7F 00 C1 00 00 91 26 64`);
    expect(tune.voices.map(({ voice }) => voice)).toEqual([generalMidiVoice(33), FACTORY_KIT]);
    const voices = perform(tune).events.filter(({ kind }) => kind === EventKind.Voice);
    expect(Object.fromEntries(voices.map(({ channel, a }) => [channel, a]))).toEqual({ 0: 0, 1: 1, 9: 1, 10: 1 });
  });

  it('turns volume and expression into decibels by the General MIDI curve', () => {
    const played = perform(song('00 90 3C 64 01 B0 07 7F 01 0B 40 01 07 40 01 07 00'));
    expect(played.values(EventKind.Level).map(([, level]) => level)).toEqual([415, 0, 1190, 2381, 9600]);
  });

  it('bends by the registered range and tuning, and ignores unregistered parameters', () => {
    const range12 = '01 B0 65 00 00 64 00 00 06 0C';
    const played = perform(
      song(`00 E0 00 60 ${range12} 01 63 01 00 62 08 00 06 02 01 65 00 00 64 02 00 06 3F 01 79 00`),
    );
    expect(played.values(EventKind.Bend).map(([, cents]) => cents)).toEqual([100, 600, 500, -100]);
  });

  it('loops between markers, rings across the jump and puts back what the loop changed', () => {
    const tune = song(
      `60 ${marker('loopStart')} 00 90 3C 64 10 80 3C 00 20 FF5103 03D090 00 B0 0A 00 00 90 40 64 30 ${marker('loopEnd')} 10 80 40 00 00 90 50 64`,
    );
    expect(tune).toMatchObject({ loopTick: 96, endTick: 192 });
    const played = perform(tune, 2);
    expect(played.notes.map(([start, key, , length]) => `${start} ${key} ${length}`)).toEqual([
      '96 60 16',
      '144 64 64',
      '192 60 16',
      '240 64 64',
    ]);
    expect(played.tempos.flat()).toEqual([0, 500000, 144, 250000, 192, 500000, 240, 250000]);
    expect(played.values(EventKind.Pan).flat()).toEqual([144, 0, 192, 64, 240, 0]);
  });

  it('loops from controller 111 to the end, and plays once if the loop is empty', () => {
    expect(song('10 B0 6F 00 00 90 3C 64 60 3C 00')).toMatchObject({ loopTick: 16, endTick: 112 });
    const empty = song(`00 90 3C 64 60 3C 00 00 ${marker('loopStart')}`);
    expect(empty).toMatchObject({ loopTick: null, warnings: [expect.stringMatching(/takes no time/)] });
  });

  it('ends overlapping, unended and silenced notes, and lifts the pedal', () => {
    const played = perform(
      song('00 B0 40 7F 00 90 3C 64 10 3C 50 10 3C 00 10 3C 00 00 3E 64 08 B0 7B 00 00 90 40 64 08 FF0100'),
    );
    expect(played.plainNotes.join(' ')).toBe('0,60,100,16 16,60,80,32 48,62,100,8 56,64,100,8');
    expect(played.pairs(EventKind.Control).at(-1)).toEqual([64, 64, 0]);
  });

  it('reads names in their encoding, and the time signature', () => {
    const tune = song('00 FF0304 43 61 66 E9 00 FF5804 06 03 18 08', `00 FF0304 ${ascii('Bass')} 00 92 24 64`);
    expect(tune).toMatchObject({ title: 'Café', beatsPerBar: 3, channels: [{ id: 2, name: 'Bass' }] });
  });

  it('reads RIFF wrapping, unknown chunks, SMPTE timing and a file that is cut short', () => {
    const plain = midiBytes(['00 90 3C 64 60 3C 00 00 3E 64 60 3E 00']);
    const { notes } = perform(open(plain));
    const riff = Uint8Array.of(...bytes(ascii('RIFF\0\0\0\0RMIDDISP\x01\0\0\0x\0data\x40\0\0\0')), ...plain);
    expect(perform(open(riff)).notes).toEqual(notes);
    const alien = Uint8Array.of(...plain.subarray(0, 14), ...bytes(ascii('XFIH\0\0\0\x01x')), ...plain.subarray(14));
    expect(perform(open(alien)).notes).toEqual(notes);
    expect(perform(open(plain.with(12, 0xe7).with(13, 40))).tempos).toEqual([[0, 1e6]]);
    expect(open(plain.with(12, 0xe7).with(13, 40)).ticksPerQuarter).toBe(1000);
    const cut = open(plain.subarray(0, 31));
    expect(perform(cut).notes).toEqual(notes.slice(0, 1));
    expect(cut.warnings).toEqual([expect.stringMatching(/cut short/)]);
  });

  it('plays what sloppy programs write: junk after the end, odd meta lengths, a long text, marks that end in zero', () => {
    const note = '00 90 3C 64 60 3C 00';
    const notes = [[0, 60, 100, 96]];
    expect(perform(song(`${note} 00 FF2F00 00 F4 F4`)).plainNotes).toEqual(notes);
    expect(perform(song(`00 FF0000 00 FF5901 00 00 FF2100 ${note}`)).plainNotes).toEqual(notes);
    expect(perform(song(`00 FF01 8C8000 ${'20'.repeat(12 << 14)} ${note}`)).plainNotes).toEqual(notes);
    expect(song(`10 ${marker('loopStart\0')} ${note}`).loopTick).toBe(16);
  });

  it('cuts a song at thirty minutes', () => {
    const tune = song('00 90 3C 64 FF FF 7F 3C 00');
    expect(tune).toMatchObject({ endTick: 1800 * 192, warnings: [expect.stringMatching(/30 minutes/)] });
    expect(perform(tune).plainNotes).toEqual([[0, 60, 100, 1800 * 192]]);
  });

  it.each([
    ['format 2', writeMidi({ header: { format: 2, numTracks: 1, ticksPerBeat: 96 }, tracks: [[]] }), /format 2/],
    ['no status', midiBytes(['00 3C 64']), /track 1 holds bytes/],
    ['a length that overflows', midiBytes(['00 F0 8F FF FF FF 79']), /track 1 holds bytes/],
    ['resets that each write six events', midiBytes([`00 B0 79 00 ${'017900'.repeat(90_000)}`]), /500,000 events/],
    ['another kind of file', bytes('00 01 02 03'), /MThd/],
  ])('refuses %s with the cause', (_, file, cause) => {
    expect(() => open(Uint8Array.from(file))).toThrow(cause);
  });

  it.skipIf(!hasCorpus)('plays a real file as it is written', () => {
    const file = corpusBytes('smdl/me0001.mid');
    expect(perform(open(file))).toMatchObject(writtenIn(file));
  });
});
