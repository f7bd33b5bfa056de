import fc from 'fast-check';
import { writeMidi } from 'midi-file';
import { describe, expect, test } from 'vitest';
import { files as echoDemo } from '../../../demos/echo/index.ts';
import { files as v3Demo } from '../../../demos/v3/index.ts';
import { transposeFm, transposePsg } from '../../../src/engine/player/transpose.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { writeVgm } from '../../../src/songs/vgm/write.ts';
import { hasCorpus } from '../../support/corpus.ts';
import { corpusSong } from '../../support/corpus-songs.ts';
import { centsBetween, hertzOfKey, peak, pitchOf, rms } from '../../support/signal.ts';
import { midiFile, sineSong, songOf } from '../../support/songs.ts';
import { testVoice, tune } from '../../support/tunes.ts';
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

describe('while a game changes the pace', () => {
  const SHOES = { type: 'control', name: 'speedUp', value: 1 };
  /** With a main tempo of `tempo`, the driver waits one frame in that many. */
  const songAt = (tempo) => {
    const file = sineSong(KEYS);
    file.bytes[5] = tempo;
    return songOf(file);
  };
  const middleTwo = ({ timeline: { notes } }) => [
    { type: 'seek', seconds: notes[1].start },
    { type: 'repeat', span: { from: notes[1].start, to: notes[3].start } },
  ];

  test.each([0, 3, 4])('speed shoes leave B on its note, at tempo %i', (tempo) => {
    const rig = new Rig(songAt(tempo));
    rig.send(...middleTwo(rig), SHOES, 'play').run(4.5);
    expect(rig.keysStruck.slice(0, 6)).toEqual([64, 67, 64, 67, 64, 67]);
  });

  test('a game pause holds the A-B loop, which then plays to B', () => {
    const rig = new Rig(songAt(0));
    rig.send(...middleTwo(rig), 'play').run(0.2);
    rig.send({ type: 'control', name: 'pause', value: 1 }).run(1.5);
    expect(rig.of(EventKind.Play)).toHaveLength(1);
    rig.send({ type: 'control', name: 'pause', value: 0 }).run(1);
    expect(rig.keysStruck.slice(-2)).toEqual([67, 64]);
  });

  test.each([3, 4])('a frame that runs twice does not carry the song past its end, at tempo %i', (tempo) => {
    for (const frames of [0, 1, 2, 3]) {
      const rig = new Rig(songAt(tempo), { type: 'loop', on: false }, 'play');
      rig.run(0.1 + frames / 60);
      rig.send(SHOES).run(3.5);
      expect(rig.keysStruck).toEqual(KEYS);
    }
  });
});

describe('at a new place', () => {
  /** One note that never dies away, and is held from frame 30. */
  const lateNote = () =>
    tune(120, (chips, frame) => {
      if (frame === 29) chips.voice(0, testVoice(0, { algorithm: 7, operators: testVoice().operators.map(endless) }));
      if (frame === 30) chips.note(0, 60);
    });
  const endless = (operator) => ({ ...operator, tl: 20, ar: 31, d1r: 0, d2r: 0, rr: 0 });

  test('a seek does not bring back the note that it ended', () => {
    const rig = new Rig(lateNote(), 'play');
    expect(peak(rig.run(0.8).subarray(0.7 * RATE))).toBeGreaterThan(0.01);
    expect(
      peak(
        rig
          .send({ type: 'seek', seconds: 0 })
          .run(0.45)
          .subarray(0.15 * RATE),
      ),
    ).toBeLessThan(SILENT);
  });

  test('nor does the turn of an A-B loop', () => {
    const rig = new Rig(lateNote(), { type: 'repeat', span: { from: 0, to: 0.8 } }, 'play');
    const held = peak(rig.run(0.79));
    const turn = rig.run(0.45);
    expect(peak(turn)).toBeLessThan(1.5 * held);
    expect(peak(turn.subarray(0.15 * RATE))).toBeLessThan(SILENT);
  });

  test('a note song leaves its bend, wheel and pedals behind', () => {
    const control = (controllerType) => ({ deltaTime: 0, type: 'controller', channel: 0, controllerType, value: 127 });
    const note = (deltaTime, type) => ({ deltaTime, type, channel: 0, noteNumber: 69, velocity: 100 });
    const bend = { deltaTime: 96, type: 'pitchBend', channel: 0, value: 8191 };
    const end = { deltaTime: 0, type: 'endOfTrack' };
    const track = [note(0, 'noteOn'), bend, control(1), control(66), note(192, 'noteOff'), end];
    const bytes = Uint8Array.from(
      writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 96 }, tracks: [track] }),
    );
    const rig = new Rig(songOf({ path: 'bend.mid', bytes }), { type: 'repeat', span: { from: 0, to: 1 } }, 'play');
    expectKey(rig.run(1.4).subarray(1.15 * RATE), 69);
    for (const controller of [1, 66]) expect(rig.of(EventKind.Control).findLast(({ a }) => a === controller).b).toBe(0);
  });

  test('a seek into the last note still ends the song when the loop is off', () => {
    const rig = new Rig(SONGS['a note song'](), { type: 'loop', on: false }, { type: 'seek', seconds: 1.7 }, 'play');
    rig.run(1);
    expect([rig.keysStruck, rig.report.position.isPlaying]).toEqual([[72], false]);
  });

  test.each(Object.entries(SONGS))('%s waits out the pre-roll, but not after a pause or for a clock', (_name, make) => {
    const rig = new Rig(make(), { type: 'lookAhead', seconds: 0.15, preRoll: 0.3 });
    const delayOf = (...messages) => {
      const asked = rig.time;
      rig.send(...messages).run(0.7);
      const delay = rig.of(EventKind.Play).at(-1).time - asked;
      rig.send('pause').run(0.3);
      return Math.round(delay * 20) / 20;
    };
    expect([delayOf('play'), delayOf('play'), delayOf('stop', { type: 'play', promptly: true })]).toEqual([
      0.45, 0.15, 0,
    ]);
    expect(rig.of(EventKind.Play).map(({ b }) => Math.round(b / 10))).toEqual([30, 0, 0]);
  });

  test.each(Object.entries(SONGS))('%s drops what it had stepped ahead, when a clock restarts it', (_name, make) => {
    const rig = new Rig(make(), { type: 'lookAhead', seconds: 0.15 }, 'play');
    rig.run(1.3);
    const asked = rig.time;
    const sound = rig.send('pause', { type: 'seek', seconds: 0 }, { type: 'play', promptly: true }).run(0.6);
    expectKey(sound.subarray(0.06 * RATE, 0.14 * RATE), 60);
    expectKey(sound.subarray(0.16 * RATE, 0.3 * RATE), 60);
    expect(rig.of(EventKind.NoteOn).at(-1).time - asked).toBeCloseTo(rig.timeline.notes[1].start, 2);
  });

  test('a place before the start is waited for in silence', () => {
    const rig = new Rig(SONGS['a chip song'](), { type: 'seek', seconds: -0.4 }, 'play');
    expect(peak(rig.run(0.39))).toBeLessThan(SILENT);
    rig.run(0.1);
    expect(rig.of(EventKind.NoteOn)[0].time).toBeCloseTo(0.4 + rig.timeline.notes[0].start, 2);
  });
});

describe.runIf(hasCorpus).each([
  ['smps', 'sonic1/03 Marble Zone.smp'],
  ['smps', 'chaotix/01 Door Into Summer.skc'],
  ['echo', 'lics/bgm2.esf'],
  ['smdl', 'bgm0016.smd'],
  ['saturn', 'BGM01.SEQ'],
  ['smps', 'sonic1/01 Green Hill Zone.smp', 'as a log'],
])('%s %s', (suite, input, asLog) => {
  test('after a seek has the clocks, notes and loudness of playing straight through', () => {
    const original = corpusSong(suite, input);
    const song = asLog ? songOf({ path: 'log.vgm', bytes: writeVgm(original, {}) }) : original;
    const [from, to] = [2.31, 4.3];
    const straight = new Rig(song, 'play');
    const heard = straight.run(to).subarray(Math.round((from + 0.5) * RATE), to * RATE);
    const sought = new Rig(song, 'play');
    sought.run(0.3);
    const sound = sought.send({ type: 'seek', seconds: from }).run(to - from + 0.2);
    const shift = sought.of(EventKind.Play)[1].time - from - straight.of(EventKind.Play)[0].time;
    const window = (rig, by) =>
      rig.events
        .filter(({ kind, time }) => (kind === EventKind.Clock || kind === EventKind.NoteOn) && time - by > from + 0.05)
        .filter(({ time }) => time - by < to - 0.05 && time > 0.31);
    const [wanted, found] = [window(straight, 0), window(sought, shift)];
    expect(found.map(({ kind, a }) => [kind, a]).sort()).toEqual(wanted.map(({ kind, a }) => [kind, a]).sort());
    for (const [index, { time }] of wanted.entries()) expect(found[index].time - shift).toBeCloseTo(time, 3);
    const start = Math.round((from + 0.5 + shift - 0.3) * RATE);
    expect(Math.abs(20 * Math.log10(rms(sound.subarray(start, start + heard.length)) / rms(heard)))).toBeLessThan(1);
  });
});
