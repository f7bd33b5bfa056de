import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEVICES } from '../../../src/midi/devices/table.ts';
import { channelRoute, DEFAULT_ROUTING } from '../../../src/midi/live/routing.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { hasCorpus } from '../../support/corpus.ts';
import { corpusMusic } from '../../support/corpus-songs.ts';
import { bandFile, busiestSecond, notesLeftOn, openFile, testVoice, tune } from '../../support/tunes.ts';
import { port, prepare, Rig, START } from '../rig.ts';

const band = prepare(openFile(bandFile()));
const route = (id, change) => ({ ...channelRoute(DEFAULT_ROUTING, id), ...change });
const [BASS, LEAD, PAD] = [0, 1, 3];

describe('routing', () => {
  it('sends each note ahead of time, stamped with when it is heard plus the port’s delay', () => {
    const notes = new Rig(band, { delay: 30 }).playTo().halt().noteOns(BASS);
    expect(notes).toHaveLength(64);
    for (const [index, { time, sentAt }] of notes.entries()) {
      expect(Math.abs(time - (START + 0.03 + index * 0.2))).toBeLessThan(0.001);
      expect(time - sentAt).toBeGreaterThan(0.08);
    }
  });

  it('sends a channel to another port and MIDI channel, transposed, with that port’s profile', () => {
    const channels = [route(BASS, { port: 'B', channel: 4, transpose: 2 }), route(LEAD, { destination: 'here' })];
    const rig = new Rig(band, {}, { channels, ports: [port('B', { device: 'genmdm' })] }).playTo(1).halt();
    expect([rig.noteOns(BASS).length, rig.noteOns(LEAD).length, rig.noteOns(PAD).length]).toEqual([0, 0, 1]);
    expect(rig.noteOns(4, 'B')[0].bytes).toEqual([0x94, 36 + 2 - 12, 127]);
  });

  it('gives a one-voice synth the tune, or else the part that the user asks for', () => {
    const firstKey = (channels) =>
      new Rig(band, { device: 'dx7' }, { channels }).playTo(1).halt().noteOns(0)[0].bytes[1];
    expect([firstKey([]), firstKey([route(PAD, { destination: 'both' })])]).toEqual([72, 55]);
  });

  it.each(['genmdm', 'mdmi', 'dx7', 'tx81z'])('has %s’s voices there in time for their notes', (device) => {
    const rig = new Rig(band, { device }).playTo().halt();
    const notes = rig.noteOns(device.includes('x') ? 0 : LEAD);
    expect(notes).toHaveLength(16);
    for (const { time } of notes) expect(Math.abs(((time - START + 0.2) % 0.4) - 0.2)).toBeLessThan(0.012);
  });

  it('gives a port that joins in the middle its state, then the held notes', () => {
    const rig = new Rig(band).playTo(5);
    rig.route({ output: 'B' });
    const pad = rig
      .playTo(6)
      .messages('B')
      .filter(([status]) => status < 0xf0 && (status & 15) === PAD);
    expect([...new Set(pad.map(([status]) => status >> 4))]).toEqual([0xc, 0xb, 0xe, 0x9]);
    expect(notesLeftOn(rig.messages('A'))).toEqual([]);
  });

  it('sends no SysEx without permission', () => {
    const rig = new Rig(band);
    rig.set({ sysex: false });
    rig.log = [];
    rig.route({ ports: [port('A', { device: 'dx7' })] });
    expect(
      rig
        .playTo(1)
        .messages()
        .filter(([status]) => status === 0xf0),
    ).toEqual([]);
    expect(rig.noteOns(0)).not.toEqual([]);
  });
});

describe('no note is left on', () => {
  const interruptions = {
    halt: (rig) => rig.halt(),
    panic: (rig) => rig.bridge.panic(rig.now),
    mute: (rig) => rig.set({ audible: 0 }),
    'another port': (rig) => rig.route({ output: 'B' }),
    'no port': (rig) => rig.route({ output: null }),
    'another song': (rig) =>
      Object.assign(rig, { arrangement: { ...rig.arrangement, song: { ...rig.arrangement.song } } }).set({}),
  };

  it.each(DEVICES.flatMap(({ id }) => Object.keys(interruptions).map((name) => [id, name])))(
    '%s, %s',
    (device, name) => {
      const rig = new Rig(band, { device }).playTo(1.61);
      expect(notesLeftOn(rig.messages())).not.toEqual([]);
      interruptions[name](rig);
      expect(notesLeftOn(rig.playTo(2).wait().messages())).toEqual([]);
    },
  );

  it('when the page closes, whether or not what was queued still leaves', () => {
    const rig = new Rig(band).playTo(1.61);
    rig.bridge.close(rig.now);
    const departed = rig.sent().filter(({ time }) => time <= rig.now);
    expect(notesLeftOn(departed.map(({ bytes }) => bytes))).toEqual([]);
    expect(notesLeftOn(rig.messages())).toEqual([]);
  });

  it('when a port is unplugged and comes back, which also sets it up again', () => {
    const rig = new Rig(band, { device: 'mdmi' }).playTo(1.61);
    rig.set({ plugged: [] });
    rig.playTo(3).set({ plugged: ['A'] });
    rig.playTo(5).halt();
    expect(notesLeftOn(rig.messages())).toEqual([]);
    expect(rig.noteOns(PAD)).toHaveLength(2);
    expect(rig.messages().filter((bytes) => bytes[0] === 0xf0 && bytes[4] === 3)).toHaveLength(2);
  });

  it('after any series of changes', () => {
    const change = fc.oneof(
      fc
        .record({ device: fc.constantFrom(...DEVICES.map(({ id }) => id)), delay: fc.integer({ min: -50, max: 250 }) })
        .map((settings) => (rig) => rig.route({ ports: [port('A', settings)] })),
      fc
        .record({
          id: fc.constantFrom(0, 1, 3, 6, 9),
          channel: fc.nat(15),
          transpose: fc.integer({ min: -48, max: 48 }),
        })
        .map((wish) => (rig) => rig.route({ channels: [route(wish.id, wish)] })),
      fc.nat(0xffff).map((audible) => (rig) => rig.set({ audible })),
      fc.constantFrom([], ['A']).map((plugged) => (rig) => rig.set({ plugged })),
      fc.constant((rig) => rig.bridge.testNote('A', rig.now)),
    );
    const property = fc.property(fc.array(fc.tuple(fc.nat(30), change), { maxLength: 12 }), (changes) => {
      const rig = new Rig(band);
      let frame = 1;
      for (const [gap, act] of changes) {
        frame += gap;
        act(rig.playTo(frame / 60));
      }
      rig.set({ plugged: ['A'] });
      rig.halt();
      expect(notesLeftOn(rig.messages())).toEqual([]);
      expect(
        rig.messages().filter(([, ...data]) => data.some((byte) => byte !== (byte & 127) && byte !== 0xf7)),
      ).toEqual([]);
    });
    fc.assert(property, { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 60) });
  });
});

it.each(['genmdm', 'mdmi', 'mdmi-registers'])(
  'sends %s six new voices in the pre-roll, and their notes on time',
  (device) => {
    const chord = (variant) =>
      prepare(
        tune(30, (chips, frame) => {
          for (let lane = 0; lane < 6 && frame === 0; lane++) {
            chips.voice(lane, testVoice(variant));
            chips.note(lane, 60 + lane);
          }
        }),
      );
    // The synth was given other voices, as at the start of a song that is then moved.
    const rig = new Rig(chord(0), { device });
    const { lookAhead, preRoll } = rig.bridge;
    const time = rig.now + lookAhead + preRoll;
    rig.emit([{ kind: EventKind.Play, channel: 0, a: 0, b: 1000 * preRoll }, ...chord(2).steps[0].events], time);
    const isKeyOn = (bytes) => bytes[0] >> 4 === 9 || (bytes[4] === 8 && bytes[5] === 2 && bytes[6] === 8);
    const notes = rig
      .wait()
      .sent()
      .filter(({ bytes }) => isKeyOn(bytes));
    expect(notes).toHaveLength(6);
    for (const note of notes) expect(Math.abs(note.time - time)).toBeLessThan(0.005);
  },
);

it('lifts a song’s sostenuto pedal when the song is changed', () => {
  const rig = new Rig(band).playTo(1);
  rig.emit([{ kind: EventKind.Control, channel: PAD, a: 66, b: 127 }], START + 1);
  rig.wait(0.3).arrangement = { ...rig.arrangement, song: { ...rig.arrangement.song } };
  rig.set({});
  const pedal = rig
    .wait()
    .messages()
    .filter(([status, controller]) => status === 0xb0 + PAD && controller === 66);
  expect(pedal.map((bytes) => bytes[2])).toEqual([127, 0]);
});

describe('clock out', () => {
  function sync(first, count) {
    const rig = new Rig(band, { sendsClock: true });
    rig.signal(EventKind.Play, first, START);
    for (let index = 0; index < count; index++) rig.signal(EventKind.Clock, first + index, START + index / 60);
    return rig
      .halt()
      .sent()
      .filter(({ bytes }) => bytes[0] > 0xf0);
  }

  it('starts, clocks and stops', () => {
    expect(sync(0, 2).map(({ bytes }) => bytes)).toEqual([[0xfa], [0xf8], [0xf8], [0xfc]]);
  });

  it('continues from the next sixteenth', () => {
    const sent = sync(1000, 4);
    expect(sent.map(({ bytes }) => bytes)).toEqual([[0xf2, 39, 1], [0xfb], [0xf8], [0xf8], [0xfc]]);
    expect(sent[2].time).toBeCloseTo(START + 2 / 60, 4);
  });
});

it('sends an edit as the one controller that changed, but not over the song', () => {
  const rig = new Rig(band, { device: 'genmdm' });
  const edit = (feedback) => {
    rig.log = [];
    rig.bridge.followEditor(testVoice(3, { feedback }), rig.now);
    return rig.wait(0.1).messages();
  };
  expect(edit(1).length).toBeGreaterThan(30);
  expect(edit(2)).toEqual([[0xb0, 15, 32]]);
  rig.playTo(1);
  expect(edit(7)).not.toContainEqual([0xb0, 15, 112]);
});

describe.runIf(hasCorpus)('real songs keep to the budget and leave no note on', () => {
  // Each song with one profile in turn, for 20 seconds. WHOLE_CORPUS=1 plays every song whole with every profile.
  const isWhole = Boolean(process.env.WHOLE_CORPUS);
  it.each(corpusMusic().map((song, index) => ({ ...song, index })))('$name', ({ open, index }) => {
    const prepared = prepare(open(), isWhole ? {} : { frames: 1200 });
    for (const { id } of isWhole ? DEVICES : [DEVICES[index % DEVICES.length]]) {
      const rig = new Rig(prepared, { device: id }).playTo().halt();
      expect(busiestSecond(rig.sent()), id).toBeLessThanOrEqual(3125);
      expect(notesLeftOn(rig.messages()), id).toEqual([]);
    }
  });
});
