import { parseMidi } from 'midi-file';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { createDriver } from '../../../src/songs/score/play.ts';

export const sourceOf = (path, bytes, others = [], options = {}) => ({
  file: { path, bytes },
  beside: fileSetOf([{ path, bytes }, ...others]),
  options,
});

export function loadSong(format, source, number = 0) {
  const album = format.open(source);
  return album.load(album.entries.find((entry) => entry.number === number));
}

const byStart = (a, b) => a[0] - b[0] || a[4] - b[4] || a[1] - b[1];

/** Keeps the last tempo of each tick, and only those that differ from the one before. */
const changesOf = (tempos) => [...new Map(tempos)].filter(([, tempo], index, all) => tempo !== all[index - 1]?.[1]);

/** Plays so many passes. Notes are [start, key, velocity, length, channel]; other events [tick, channel, a, b]. */
export function perform(song, passes = 1) {
  const events = [];
  const notes = [];
  const tempos = [];
  const held = new Map();
  const driver = createDriver(song.program, {
    emit(kind, channel, a, b) {
      events.push({ tick: driver.tick, kind, channel, a, b });
      const slot = channel * 128 + a;
      if (kind === EventKind.NoteOn) {
        if (held.has(slot)) throw new Error(`key ${a} is struck while held`);
        held.set(slot, [driver.tick, a, b, 0, channel]);
      } else if (kind === EventKind.NoteOff) {
        notes.push(held.get(slot).with(3, driver.tick - held.get(slot)[0]));
        held.delete(slot);
      }
    },
  });
  driver.finishAfter(passes);
  while (!driver.finished) {
    driver.step();
    if (!(driver.stepSeconds > 0 && Number.isFinite(driver.stepSeconds))) throw new Error('a step takes no time');
    tempos.push([driver.tick, Math.round((song.ticksPerQuarter * 1e6) / driver.tickRate)]);
  }
  if (held.size > 0) throw new Error('a note is left sounding');
  notes.sort(byStart);
  return {
    events,
    notes,
    plainNotes: notes.map((note) => note.slice(0, 4)),
    tempos: changesOf(tempos),
    /** [tick, a] of each event of a kind. */
    values: (kind) => events.filter((event) => event.kind === kind).map(({ tick, a }) => [tick, a]),
    /** [tick, a, b] */
    pairs: (kind) => events.filter((event) => event.kind === kind).map(({ tick, a, b }) => [tick, a, b]),
  };
}

/** The notes and tempos of a MIDI file, in the form of `perform`. */
export function writtenIn(bytes) {
  const notes = [];
  const tempos = [[0, 500000]];
  for (const track of parseMidi(bytes).tracks) {
    let tick = 0;
    const held = [];
    for (const { deltaTime, type, channel, noteNumber, velocity, microsecondsPerBeat } of track) {
      tick += deltaTime;
      if (type === 'setTempo') tempos.push([tick, microsecondsPerBeat]);
      if (type === 'noteOn') held.push([tick, noteNumber, velocity, 0, channel]);
      if (type !== 'noteOff') continue;
      const index = held.findIndex((note) => note[1] === noteNumber && note[4] === channel);
      const [note] = held.splice(index, 1);
      notes.push(note.with(3, tick - note[0]));
    }
  }
  return { notes: notes.sort(byStart), tempos: changesOf(tempos) };
}
