import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Lane } from '../../../src/chips/bus.ts';
import { ChannelStates } from '../../../src/engine/transcriber/channel-states.ts';
import { Transcriber } from '../../../src/engine/transcriber/transcriber.ts';
import { EventKind, SILENT } from '../../../src/songs/events.ts';
import { chipsOf, testVoice } from '../../support/tunes.ts';

const { NoteOn, NoteOff, Bend, Level, Pan, FmWrite, NoiseMode, Control, Shape, Voice } = EventKind;

function transcribe(frames, play) {
  const events = [];
  let frame = 0;
  const out = new Transcriber({ emit: (kind, channel, a, b) => events.push({ frame, kind, channel, a, b }) }, 'ntsc');
  const chips = chipsOf(out);
  chips.voice(0, testVoice());
  for (; frame < frames; frame++) {
    play(chips, frame, out);
    out.endStep();
  }
  const of = (kind) => events.filter((event) => event.kind === kind);
  return {
    events,
    of,
    values: (kind) => of(kind).map(({ a }) => a),
    at: (kind) => of(kind).map(({ frame, a }) => [frame, a]),
  };
}

const sample = (drumKey, bytes) => ({ kind: 'pcm', name: '', bytes: Uint8Array.from(bytes), rate: 6000, drumKey });

describe('FM', () => {
  it('gives a key-on its key, with level, pan and bend before it', () => {
    // Block 4, F-number 1083 is 440.1 Hz.
    const { events } = transcribe(1, (chips, _, out) => {
      for (const [register, value] of [
        [0xa4, 0x24],
        [0xa0, 0x3b],
        [0xb4, 0x80],
      ])
        chips.write(0, register, value);
      out.writeFm(0, 0x28, 0xf0);
    });
    const musical = events.filter(({ kind }) => kind !== FmWrite).map(({ kind, a }) => [kind, a]);
    expect(musical).toEqual([
      [Level, 600],
      [Pan, 0],
      [Bend, 0],
      [NoteOn, 69],
    ]);
  });

  it('takes a vibrato for a bend, even one wider than a semitone', () => {
    const { values } = transcribe(60, (chips, frame) =>
      frame ? chips.pitch(0, 60 + 1.4 * Math.sin(frame / 3)) : chips.note(0, 60),
    );
    expect(values(NoteOn)).toEqual([60]);
    expect(Math.max(...values(Bend))).toBeGreaterThan(130);
  });

  it('takes a legato step for a new note', () => {
    const { at } = transcribe(20, (chips, frame) => (frame ? chips.pitch(0, frame < 10 ? 60 : 62) : chips.note(0, 60)));
    expect(at(NoteOn)).toEqual([
      [0, 60],
      [10, 62],
    ]);
    expect(at(NoteOff)).toEqual([[10, 60]]);
  });

  it('keeps a step as a bend when the driver read no event for it', () => {
    const { values } = transcribe(20, (chips, frame, out) => {
      if (frame === 0) out.reading(0, 100);
      return frame ? chips.pitch(0, frame < 10 ? 60 : 62) : chips.note(0, 60);
    });
    expect(values(NoteOn)).toEqual([60]);
  });

  it('starts a new note when a slide passes an octave', () => {
    const { values } = transcribe(50, (chips, frame) =>
      frame ? chips.pitch(0, 48 + frame * 0.35) : chips.note(0, 48),
    );
    expect(values(NoteOn)).toEqual([48, 60]);
  });

  it('makes no note of a key-on that is taken back, or of one that cannot be heard', () => {
    const { of } = transcribe(2, (chips, frame) => {
      if (frame === 1) chips.write(0, 0x4c, 127);
      chips.note(0, 60);
      if (frame === 0) chips.off(0);
    });
    expect(of(NoteOn)).toEqual([]);
  });

  it('silences a channel that is panned to neither side', () => {
    const { values } = transcribe(2, (chips, frame) => (frame ? chips.write(0, 0xb4, 0) : chips.note(0, 60)));
    expect(values(Level)).toEqual([600, SILENT]);
  });

  it('reports only what a step changed, as key-off, registers, key-on', () => {
    const { of } = transcribe(2, (chips, frame) => {
      chips.write(0, 0x40, 127);
      chips.voice(0, testVoice());
      chips.note(0, 60 + frame);
    });
    const writes = of(FmWrite).filter(({ frame }) => frame === 1);
    expect(writes.map(({ a }) => a)).toEqual([0x28, 0xa4, 0xa0, 0x28]);
    expect([writes[0].b, writes[3].b]).toEqual([0x00, 0xf0]);
  });
});

describe('PSG and samples', () => {
  const envelope = [9, 5, 1, 0, 0, 2, 4, 6, 8, 10];

  it('keeps an envelope within one note, and finds the next note from its level alone', () => {
    const { at, values } = transcribe(21, (chips, frame) => {
      chips.tone(0, 69);
      chips.attenuate(0, frame === 20 ? 15 : envelope[frame % 10] >> (frame >= 10 ? 1 : 0));
    });
    expect(at(NoteOn)).toEqual([
      [0, 69],
      [10, 69],
    ]);
    expect(at(NoteOff).at(-1)).toEqual([20, 69]);
    expect(values(Level).slice(0, 4)).toEqual([1800, 1000, 200, 0]);
  });

  it('trusts a driver that tells of its strikes', () => {
    const { at } = transcribe(30, (chips, frame, out) => {
      chips.tone(0, 69);
      chips.attenuate(0, frame % 8 < 4 ? 0 : 6);
      if (frame % 20 === 0) out.strike(Lane.Psg);
    });
    expect(at(NoteOn)).toEqual([
      [0, 69],
      [20, 69],
    ]);
  });

  it('makes bright noise a hi-hat and darker noise a snare', () => {
    const { values } = transcribe(3, (chips, frame) => {
      chips.noise(frame ? 6 : 4);
      chips.attenuate(3, frame === 1 ? 15 : 0);
    });
    expect(values(NoteOn)).toEqual([42, 38]);
    expect(values(NoiseMode)).toEqual([4, 6]);
  });

  it('holds a drum for the length of its sample', () => {
    const { at } = transcribe(
      10,
      (_, frame, out) => frame || out.playSample(Lane.Dac, sample(39, new Array(600).fill(200)), 256, 256),
    );
    expect([at(NoteOn), at(NoteOff)]).toEqual([[[0, 39]], [[6, 39]]]);
  });

  it('guesses a kick from a low sample, and nothing from silence', () => {
    const thump = Array.from({ length: 600 }, (_, index) => 128 + 100 * Math.sin(index / 12));
    const { values } = transcribe(2, (_, frame, out) =>
      out.playSample(Lane.Dac, sample(null, frame ? [128, 128] : thump), 256, 256),
    );
    expect(values(NoteOn)).toEqual([36]);
  });
});

it('keeps keys in range and notes paired, whatever is written', () => {
  const byte = fc.integer({ min: 0, max: 255 });
  const register = fc.oneof(byte, fc.constantFrom(0x28, 0xa0, 0xa4));
  const writes = fc.array(fc.array(fc.tuple(fc.nat(2), register, byte), { maxLength: 12 }), {
    minLength: 20,
    maxLength: 60,
  });
  const property = fc.property(writes, (steps) => {
    const { events } = transcribe(steps.length, (_, frame, out) => {
      for (const [chip, address, value] of steps[frame])
        chip === 2 ? out.writePsg(value) : out.writeFm(chip, address, value);
    });
    const held = new Map();
    for (const { kind, channel, a } of events.filter(({ kind }) => kind <= NoteOff)) {
      expect(held.get(channel)).toBe(kind === NoteOn ? undefined : a);
      expect(a).toBe(a & 127);
      held.set(channel, kind === NoteOn ? a : undefined);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 60) });
});

describe('ChannelStates', () => {
  function after(events) {
    const states = new ChannelStates();
    for (const [kind, channel, a, b = 0] of events) states.emit(kind, channel, a, b);
    const said = [];
    states.restate({ emit: (...event) => said.push(event) });
    return said;
  }

  it('restates the last values, then the notes that are still held', () => {
    const events = [
      [NoteOn, 2, 60, 90],
      [Level, 2, 100],
      [Level, 2, 300],
      [Voice, 2, 4],
      [NoteOn, 2, 64, 80],
      [NoteOff, 2, 60],
    ];
    expect(after(events)).toEqual([
      [Voice, 2, 4, 0],
      [Level, 2, 300, 0],
      [NoteOn, 2, 64, 80],
    ]);
  });

  it('restates a pitch’s high byte first, keys last, and no drums', () => {
    const events = [
      [FmWrite, 0, 0x28, 0xf0],
      [FmWrite, 0, 0xa0, 1],
      [FmWrite, 0, 0xa4, 2],
      [NoteOn, Lane.Dac, 36, 100],
    ];
    expect(after(events).map(([, , a]) => a)).toEqual([0xa4, 0xa0, 0x28]);
  });

  it('restates shapes and controllers, but not commands', () => {
    expect(
      after([
        [Shape, 0, 9, 1],
        [Control, 0, 123],
        [Control, 0, 1, 50],
      ]),
    ).toEqual([
      [Control, 0, 1, 50],
      [Shape, 0, 9, 1],
    ]);
  });
});
