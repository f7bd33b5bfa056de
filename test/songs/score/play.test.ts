import { describe, expect, it } from 'vitest';
import { EventKind } from '../../../src/songs/events.ts';
import { createDriver } from '../../../src/songs/score/play.ts';
import { format } from '../../../src/songs/smdl/format.ts';
import { format as smf } from '../../../src/songs/smf/format.ts';
import { samplesOf } from '../../../src/voices/sampled.ts';
import { SINE, smdlBytes, swdlBytes } from '../smdl/files.ts';
import { midiBytes } from '../smf/files.ts';
import { loadSong, perform, sourceOf } from './support.ts';

const song = (tracks, others) => loadSong(format, sourceOf('tune.smd', smdlBytes(tracks), others));

function listen({ program }) {
  const heard = [];
  const driver = createDriver(program, { emit: (...event) => heard.push([driver.tick, ...event]) });
  const steps = (count) =>
    Array.from({ length: count }, () => {
      driver.step();
      return [driver.tick, driver.stepSeconds];
    });
  return { driver, heard, steps };
}

describe('the score driver', () => {
  it('steps only where something happens, and times each step by the tempo that it leaves', () => {
    const { steps } = listen(song(['83 64 60 18 83 A4 3C 83 98']));
    expect(steps(4)).toEqual([
      [0, 0.5],
      [48, 0.25],
      [72, 0.25],
      [96, 1],
    ]);
  });

  it('goes round for ever, each track at its own length', () => {
    const { driver, heard, steps } = listen(song(['99 64 60 01 92 05 98', '99 64 60 01 92 07 98']));
    steps(2000);
    const starts = (id) =>
      heard.filter(([, kind, channel]) => kind === EventKind.NoteOn && channel === id).map(([tick]) => tick);
    expect([starts(0)[300], starts(1)[300], driver.finished]).toEqual([1500, 2100, false]);
  });

  it('starts again as at power-on, silently, and forgets where it was to finish', () => {
    const { driver, heard, steps } = listen(song(['E2 10 00 20 99 D1 01 64 60 60 C0 83 98']));
    steps(30);
    const first = heard.splice(0);
    driver.finishAfter(1);
    driver.start();
    expect(heard).toEqual([]);
    steps(30);
    expect(heard).toEqual(first);
  });

  it('keeps time after the end, and says nothing more', () => {
    const { driver, heard, steps } = listen(song(['64 60 10 83 98']));
    steps(3);
    expect(driver.finished).toBe(true);
    heard.length = 0;
    expect([steps(2), heard]).toEqual([
      [
        [96, 0.5],
        [144, 0.5],
      ],
      [],
    ]);
  });

  it('ends every note of a tick that overflows its outbox', () => {
    const chord = Array.from(
      { length: 16 * 128 },
      (_, at) => `00 ${(0x9000 + ((at >> 7) << 8) + (at & 127)).toString(16)} 40`,
    );
    const tune = loadSong(
      smf,
      sourceOf('a.mid', midiBytes([`${chord} 01 FF0100 ${chord} ${chord.slice(0, 900)} 01 FF0100`])),
    );
    expect(perform(tune).notes.length).toBeGreaterThanOrEqual(2 * chord.length);
  });

  it('plays a song that has crossed to another thread, with its waves still shared', () => {
    const programs = { 0: { splits: [{}] }, 1: { splits: [{}] } };
    const tune = song(
      ['64 60 10 83 AC 01 64 20 83 98'],
      [{ path: 'tune.swd', bytes: swdlBytes({ samples: [SINE], programs }) }],
    );
    const copy = structuredClone(tune);
    expect(perform(copy).events).toEqual(perform(tune).events);
    expect(samplesOf(copy.voices[0].voice)[0]).toBe(samplesOf(copy.voices[1].voice)[0]);
  });
});
