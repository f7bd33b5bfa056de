// Small songs whose notes and times are known by construction.
import { writeMidi } from 'midi-file';
import { openSongFile } from '../../src/songs/open.ts';

export function songOf(file, options = {}, beside = []) {
  const album = openSongFile(file, options, beside);
  return album.load(album.entries[0]);
}

/** At 120 BPM: `notes` are `[beat, beats, key, channel]`. With `loopBeats` the whole of it loops. */
export function midiFile(notes, { loopBeats = 0, name = 'tune.mid' } = {}) {
  const timed = notes.flatMap(([beat, beats, noteNumber, channel = 0]) => [
    [beat + beats, { type: 'noteOff', channel, noteNumber, velocity: 0 }],
    [beat, { type: 'noteOn', channel, noteNumber, velocity: 100 }],
  ]);
  if (loopBeats)
    timed.push([0, { type: 'marker', text: 'loopStart' }], [loopBeats, { type: 'marker', text: 'loopEnd' }]);
  timed.sort(([a, first], [b, second]) => a - b || Number(first.type === 'noteOn') - Number(second.type === 'noteOn'));
  const events = timed.map(([beat, event], index) => ({
    ...event,
    deltaTime: 96 * (beat - (timed[index - 1]?.[0] ?? 0)),
  }));
  const track = [
    { deltaTime: 0, type: 'programChange', channel: 0, programNumber: 73 },
    ...events,
    { deltaTime: 0, type: 'endOfTrack' },
  ];
  return {
    path: name,
    bytes: Uint8Array.from(writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 96 }, tracks: [track] })),
  };
}

const word = (value) => [value & 255, value >> 8];

/**
 * A Sonic 1 song of one FM track and one sine voice, at one tick a frame less one in 256.
 * `keys` are MIDI keys of 30 ticks each, 0 for a rest. `release` is the voice's release rate; 0 all but never ends.
 */
export function sineSong(keys, { loops = true, release = 15, name = 'sine.smp' } = {}) {
  const events = keys.flatMap((key) => [key ? 0x81 + key - 12 : 0x80, 30]);
  const ending = loops ? [0xf6, ...word((-events.length - 2) & 0xffff).reverse()] : [0xf2];
  const track = [0xef, 0, ...events, ...ending];
  const header = [...word(15 + track.length).reverse(), 2, 0, 1, 0, 0, 14, 0, 0, 0, 15, 0, 0];
  const voice = [7, 1, 1, 1, 1, 31, 31, 31, 31, 0, 0, 0, 0, 0, 0, 0, 0, 15, 15, 15, release, 127, 127, 127, 0];
  return { path: name, bytes: Uint8Array.from([...header, 0xf2, ...track, ...voice]) };
}
