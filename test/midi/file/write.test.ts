import { writeMidi as writeFile } from 'midi-file';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/files/input-error.ts';
import { DEVICES } from '../../../src/midi/devices/table.ts';
import { writeMidi } from '../../../src/midi/file/write.ts';
import { hasCorpus } from '../../support/corpus.ts';
import { corpusSong } from '../../support/corpus-songs.ts';
import { bandFile, fileEvents, openFile } from '../../support/tunes.ts';

const band = openFile(bandFile());

function exported(song, device, options = {}) {
  const events = fileEvents(writeMidi(song, { device, extent: {}, ...options }));
  return (type, channel) =>
    events.filter((event) => event.type === type && (channel === undefined || event.channel === channel));
}

it('has the song’s tempo and bars, named tracks and loop markers', () => {
  const of = exported(band, 'raw');
  expect(of('setTempo').map(({ microsecondsPerBeat }) => microsecondsPerBeat)).toEqual([400_000]);
  expect(of('timeSignature')).toMatchObject([{ numerator: 4, denominator: 4 }]);
  expect(of('trackName').map(({ text }) => text)).toEqual(['tune', 'FM1', 'FM2', 'FM4', 'PSG1', 'Noise']);
  expect(of('marker').map(({ text, beat }) => [text, beat])).toEqual([
    ['loopStart', 0],
    ['loopEnd', 32],
  ]);
  expect(of('noteOn', 0).map(({ beat }) => beat)).toEqual(Array.from({ length: 64 }, (_, index) => index / 2));
  expect(new Set(of('noteOn', 9).map(({ noteNumber }) => noteNumber))).toEqual(new Set([42]));
});

it('gives a synth a bar for its set-up, and restates program and volume at the loop', () => {
  const of = exported(band, 'gm', { extent: { loops: 2 }, programs: { 0: 19 } });
  expect(of('sysEx')[0].beat).toBe(0);
  expect(of('noteOn', 0)[0].beat).toBe(4);
  expect(of('marker').map(({ beat }) => beat)).toEqual([36, 68]);
  expect(of('programChange', 0).map(({ beat, programNumber }) => [Math.floor(beat), programNumber])).toEqual([
    [0, 19],
    [36, 19],
  ]);
  expect(
    of('controller', 0)
      .filter(({ beat }) => beat === 36)
      .map(({ controllerType }) => controllerType),
  ).toContain(7);
});

it.each(DEVICES.map(({ id }) => id))('%s ends every note', (device) => {
  const of = exported(band, device);
  expect(of('noteOn').length).toBeGreaterThan(10);
  expect(of('noteOff')).toHaveLength(of('noteOn').length);
});

it('keeps only the channels asked for', () => {
  expect(exported(band, 'gm', { channels: 0b10 })('trackName').map(({ text }) => text)).toEqual(['tune', 'FM2']);
});

it('names the devices when given an unknown one', () => {
  expect(() => exported(band, 'theremin')).toThrow(InputError);
  expect(() => exported(band, 'theremin')).toThrow(/theremin is not a MIDI device.*genmdm/);
});

it('plays a note song’s chord on a one-note channel as its last note, and keeps its pedal for General MIDI', () => {
  const event = (deltaTime, type, noteNumber) => ({ deltaTime, type, channel: 0, noteNumber, velocity: 100 });
  const pedal = (value) => ({ deltaTime: 0, type: 'controller', channel: 0, controllerType: 64, value });
  const track = [
    pedal(127),
    event(0, 'noteOn', 60),
    event(48, 'noteOn', 64),
    event(48, 'noteOff', 60),
    event(96, 'noteOff', 64),
    pedal(0),
  ];
  const header = { format: 0, numTracks: 1, ticksPerBeat: 96 };
  const song = openFile({
    path: 'chord.mid',
    bytes: Uint8Array.from(writeFile({ header, tracks: [[...track, { deltaTime: 0, type: 'endOfTrack' }]] })),
  });
  expect(exported(song, 'mdmi')('noteOff').map(({ beat }) => beat)).toEqual([4.5, 6]);
  expect(
    exported(
      song,
      'gm',
    )('controller')
      .filter(({ controllerType }) => controllerType === 64)
      .map(({ value }) => value),
  ).toEqual([127, 0]);
});

describe.runIf(hasCorpus)('real songs', () => {
  it('gives a pickup a bar of its own, or the end of the set-up bar', () => {
    const song = corpusSong('smps', 'sonic1/03 Marble Zone.smp');
    expect(exported(song, 'raw')('timeSignature').map(({ beat, numerator }) => [beat, numerator])).toEqual([
      [0, 1],
      [1, 4],
    ]);
    expect(exported(song, 'gm')('noteOn')[0].beat % 4).toBeGreaterThanOrEqual(3);
  });

  it('keeps melodies off channel 10 for General MIDI', () => {
    const song = corpusSong('smdl', 'bgm0016.smd');
    expect(exported(song, 'raw')('programChange', 9).some(({ programNumber }) => programNumber !== 127)).toBe(true);
    expect(exported(song, 'gm')('programChange', 9).every(({ programNumber }) => programNumber === 0)).toBe(true);
    expect(exported(song, 'gm')('noteOn')).toHaveLength(exported(song, 'raw')('noteOn').length);
  });
});
