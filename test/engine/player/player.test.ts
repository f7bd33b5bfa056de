import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { files as echoDemo } from '../../../demos/echo/index.ts';
import { files as v3Demo } from '../../../demos/v3/index.ts';
import { transposeFm, transposePsg } from '../../../src/engine/player/transpose.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { centsBetween, hertzOfKey, peak, pitchOf } from '../../support/signal.ts';
import { midiFile, sineSong, songOf } from '../../support/songs.ts';
import { RATE, Rig } from './rig.ts';

const KEYS = [60, 64, 67, 72];
const SILENT = 1e-3;
/** Both play `KEYS` in a loop, half a second each. */
const SONGS = {
  'a chip song': () => songOf(sineSong(KEYS)),
  'a note song': () =>
    songOf(
      midiFile(
        KEYS.map((key, beat) => [beat, 1, key]),
        { loopBeats: 4 },
      ),
    ),
};

const expectKey = (samples, key) =>
  expect(Math.abs(centsBetween(pitchOf(samples, RATE), hertzOfKey(key)))).toBeLessThan(20);

describe.each(Object.entries(SONGS))('%s', (_name, make) => {
  test('plays its notes in order, and loops', () => {
    const rig = new Rig(make(), 'play');
    for (const key of [...KEYS, 60]) expectKey(rig.run(0.5).subarray(0.15 * RATE, 0.4 * RATE), key);
    expect(rig.keysStruck.slice(0, 5)).toEqual([...KEYS, 60]);
  });

  test('stops after one pass when the loop is off', () => {
    const rig = new Rig(make(), { type: 'loop', on: false }, 'play');
    rig.run(4.3);
    expect(rig.keysStruck).toEqual(KEYS);
    expect(rig.report.position.isPlaying).toBe(false);
    expect(peak(rig.run(0.1))).toBeLessThan(SILENT);
  });

  test('pauses in silence, and goes on with the note that was held', () => {
    const rig = new Rig(make(), 'play');
    rig.run(0.6);
    rig.send('pause').run(0.3);
    expect(peak(rig.run(0.5))).toBeLessThan(SILENT);
    expect(rig.unmatched).toEqual([]);
    expectKey(
      rig
        .send('play')
        .run(0.3)
        .subarray(0.1 * RATE),
      64,
    );
    rig.run(0.3);
    expect(rig.keysStruck).toEqual([60, 64, 64, 67]);
  });

  test('seeks into a note, and says the voice before the note', () => {
    const rig = new Rig(make(), { type: 'seek', seconds: 1.1 }, 'play');
    expectKey(rig.run(0.35).subarray(0.1 * RATE), 67);
    const kinds = rig.events.map(({ kind }) => kind);
    expect(kinds[0]).toBe(EventKind.Play);
    expect(kinds.slice(0, kinds.indexOf(EventKind.NoteOn))).toContain(EventKind.Voice);
  });

  test('repeats from A to B with no stray note and no gap', () => {
    const rig = new Rig(make());
    const [from, to] = [rig.timeline.notes[1].start, rig.timeline.notes[3].start];
    rig.send({ type: 'seek', seconds: from }, { type: 'repeat', span: { from, to } }, 'play').run(3.2);
    expect(rig.keysStruck).toEqual([64, 67, 64, 67, 64, 67, 64]);
    const starts = rig.of(EventKind.NoteOn).map(({ time }) => time);
    expect(starts[6] - starts[0]).toBeCloseTo(3 * (to - from), 3);
  });

  test('changes speed and not pitch, and transposes without changing speed', () => {
    const rig = new Rig(make(), { type: 'speed', ratio: 2 }, { type: 'transpose', semitones: -5 }, 'play');
    expectKey(rig.run(0.24).subarray(0.08 * RATE), 55);
    rig.run(0.6);
    expect(rig.keysStruck).toEqual([55, 59, 62, 67]);
    const [first, second] = rig.of(EventKind.NoteOn);
    expect(second.time - first.time).toBeCloseTo(0.25, 2);
  });

  test('mutes the sound and not the events', () => {
    const rig = new Rig(make(), { type: 'mute', mask: 1 }, 'play');
    expect(peak(rig.run(0.6))).toBeLessThan(SILENT);
    expect(rig.keysStruck).toEqual([60, 64]);
    expectKey(
      rig
        .send({ type: 'mute', mask: 0 })
        .run(0.3)
        .subarray(0.05 * RATE),
      64,
    );
  });

  test('reports a note ahead of its sound, with the time at which it sounds', () => {
    const rig = new Rig(make(), { type: 'lookAhead', seconds: 0.1 }, 'play');
    const early = rig.run(0.05);
    expect([rig.keysStruck, peak(early)]).toEqual([[60], 0]);
    const heard = (early.length + rig.run(0.2).findIndex((sample) => Math.abs(sample) > 1e-4)) / RATE;
    // A chip song's start-up writes, and a soft attack, take a few milliseconds.
    expect(heard - rig.of(EventKind.NoteOn)[0].time).toBeGreaterThan(-0.001);
    expect(heard - rig.of(EventKind.NoteOn)[0].time).toBeLessThan(0.006);
  });

  test('sends 24 even clocks a beat', () => {
    const rig = new Rig(make(), 'play');
    rig.run(6);
    const clocks = rig.of(EventKind.Clock);
    const gaps = clocks
      .slice(1)
      .map(({ time }, index) => time - clocks[index].time)
      .slice(24);
    expect(clocks.map(({ a }) => a)).toEqual(clocks.map((_, index) => clocks[0].a + index));
    for (const gap of gaps) expect(gap).toBeCloseTo(60 / rig.timeline.bpm / 24, 4);
  });
});

test('a voice that never dies away is cut two seconds after the song ends', () => {
  const rig = new Rig(songOf(sineSong([60], { loops: false, release: 0 })), 'play');
  expect(peak(rig.run(2).subarray(1.5 * RATE))).toBeGreaterThan(0.01);
  rig.run(0.8);
  expect(peak(rig.run(0.2))).toBeLessThan(SILENT);
});

test('Panic also silences what was stepped ahead', () => {
  const rig = new Rig(songOf(sineSong(KEYS, { release: 0 })), { type: 'lookAhead', seconds: 0.15 }, 'play');
  rig.run(0.6);
  rig.mixer.handle({ type: 'silenceSongs' });
  expect(peak(rig.run(0.5).subarray(0.02 * RATE))).toBeLessThan(SILENT);
  expect(rig.unmatched).toEqual([]);
});

test('an edit of a voice reaches the held note, and outlasts a seek', () => {
  const song = songOf(sineSong(KEYS));
  const { voice } = song.voices[0];
  const octaveUp = { ...voice, operators: voice.operators.map((operator) => ({ ...operator, mul: 2 })) };
  const rig = new Rig(song, 'play');
  rig.run(0.1);
  expectKey(
    rig
      .send({ type: 'voice', index: 0, voice: octaveUp })
      .run(0.2)
      .subarray(0.02 * RATE),
    72,
  );
  expect(rig.keysStruck).toEqual([60]);
  expectKey(
    rig
      .send({ type: 'seek', seconds: 1.1 })
      .run(0.3)
      .subarray(0.1 * RATE),
    79,
  );
});

test('transposed pitches are right to a few cents, and fold into the chips’ ranges', () => {
  const hertz = (pitch) => (pitch & 0x7ff) * 2 ** (pitch >> 11);
  for (let semitones = -24; semitones <= 24; semitones++) {
    expect(Math.abs(centsBetween(hertz(transposeFm(0x2284, semitones)), hertz(0x2284)) - 100 * semitones)).toBeLessThan(
      2,
    );
  }
  expect(transposeFm(0x3c3c, 12)).toBe(0x3c3c);
  expect([transposePsg(254, 12), transposePsg(254, -12), transposePsg(800, -12)]).toEqual([127, 508, 800]);
});

test('whatever is done to it, Stop leaves no note on and no sound, and time never runs backwards', () => {
  const [echo, ...beside] = echoDemo();
  const songs = [...Object.values(SONGS).map((make) => make()), songOf(echo, {}, beside), songOf(v3Demo()[0])];
  const seconds = fc.double({ min: 0, max: 5, noNaN: true });
  const act = fc.oneof(
    fc.constantFrom('play', 'play', 'pause', 'stop'),
    fc.record({ type: fc.constant('seek'), seconds }),
    fc.record({ type: fc.constant('repeat'), span: fc.option(fc.record({ from: seconds, to: seconds })) }),
    fc.record({ type: fc.constant('speed'), ratio: fc.double() }),
    fc.record({ type: fc.constant('transpose'), semitones: fc.integer({ min: -24, max: 24 }) }),
    fc.record({ type: fc.constant('lookAhead'), seconds: fc.constantFrom(0, 0.08) }),
    fc.record({ type: fc.constant('loop'), on: fc.boolean() }),
  );
  const script = fc.array(fc.tuple(act, fc.constantFrom(0, 0.003, 0.05, 0.3)), { minLength: 5, maxLength: 25 });
  fc.assert(
    fc.property(fc.nat(songs.length - 1), script, (index, acts) => {
      const rig = new Rig(songs[index], 'play');
      for (const [message, wait] of acts) expect(rig.send(message).run(wait).every(Number.isFinite)).toBe(true);
      rig.send('stop').run(0.4);
      expect(rig.unmatched).toEqual([]);
      expect(peak(rig.run(0.05))).toBeLessThan(SILENT);
      expect(rig.events.filter(({ time }, at) => time < rig.events[at - 1]?.time - 1e-4)).toEqual([]);
    }),
    { seed: 2612, numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  );
});
