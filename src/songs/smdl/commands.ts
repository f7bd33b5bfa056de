import { Controller } from '../../basics/midi.ts';
import type { ByteReader } from '../../files/byte-reader.ts';
import { EnvelopeField, LfoField, LfoMode, Shape } from '../../voices/sampled.ts';
import { Op, Setting } from '../score/score.ts';
import type { TrackState } from './track-state.ts';

/** `at` is the offset of its parameters, which the track has already stepped over. */
type Action = (track: TrackState, data: ByteReader, at: number) => void;
type Command = readonly [size: number, act: Action];

/** The ticks of events `80`-`8F`. */
export const PAUSES = [96, 72, 64, 48, 36, 32, 24, 18, 16, 12, 9, 8, 6, 4, 3, 2];
export const END = 0x98;

const SEMITONE = 256;

const level = (value: number): number => Math.min(127, value);
const bigWord = (data: ByteReader, at: number): number => (data.u8(at) << 8) | data.u8(at + 1);

const ignored = (size: number): Command => [size, () => {}];
const withByte = (act: (track: TrackState, value: number) => void): Command => [
  1,
  (track, data, at) => act(track, data.u8(at)),
];
const withSigned = (act: (track: TrackState, value: number) => void): Command => [
  1,
  (track, data, at) => act(track, data.s8(at)),
];
const set = (setting: Setting): Command => withByte((track, value) => track.add(Op.Set, setting, level(value)));
const add = (setting: Setting, scale = 1): Command =>
  withSigned((track, value) => track.add(Op.Add, setting, value * scale));
const fade = (setting: Setting): Command => [
  3,
  (track, data, at) => track.add(Op.Set, setting, level(data.u8(at + 2)), data.u16(at)),
];
const envelope = (field: number): Command => withByte((track, code) => track.shaper.envelope(field, code));
const tempo = withByte((track, bpm) => track.add(Op.Tempo, Math.floor(60_000_000 / Math.max(1, bpm))));

/** The pitch, volume and pan LFOs each have the same three events, at the same distances. */
function lfoCommands(first: number, index: number): Record<number, Command> {
  const setUp: Action = ({ shaper }, data, at) => {
    shaper.setUp(index, data, at);
    shaper.switch(index, LfoMode.On);
  };
  return {
    [first]: [5, setUp],
    [first + 1]: [4, ({ shaper }, data, at) => shaper.ease(index, data, at)],
    [first + 3]: withByte(({ shaper }, mode) => shaper.switch(index, mode)),
  };
}

const setDecay: Action = ({ shaper }, data, at) => {
  shaper.envelope(EnvelopeField.Decay, data.u8(at));
  shaper.envelope(EnvelopeField.Sustain, data.u8(at + 1));
};

const tie: Action = (track) => {
  track.add(Op.Tie);
  track.tied = true;
};

const setRandomKeys: Action = (track, data, at) => {
  const keys = data.slice(at, 2);
  track.randomKeys = { low: Math.min(...keys), high: Math.max(...keys) };
};

const routeLfo: Action = ({ shaper }, data, at) => {
  shaper.field(1, data.u8(at));
  shaper.lfo(shaper.selected, LfoField.Mode, data.u8(at + 1));
  shaper.lfo(shaper.selected, LfoField.Target, data.u8(at + 2));
};

/** The events from `90` up, but `END`. Any other stops its track. Source: the driver in pret/pmd-sky. */
// biome-ignore-start lint/complexity/useSimpleNumberKeys: opcodes are known by their hex
export const COMMANDS: Readonly<Record<number, Command | undefined>> = {
  0x90: [0, (track) => track.pause(track.lastPause)],
  0x91: withSigned((track, ticks) => track.pause(Math.max(0, track.lastPause + ticks))),
  0x92: withByte((track, ticks) => track.pause(ticks)),
  0x93: [2, (track, data, at) => track.pause(data.u16(at))],
  0x94: [3, (track, data, at) => track.pause(data.u16(at) | (data.u8(at + 2) << 16))],
  0x95: withByte((track, ticks) => track.awaitSilence(ticks)),
  0x99: [0, (track) => track.markLoop()],
  0x9c: withByte((track, passes) => track.beginRepeat(passes)),
  0x9d: [0, (track) => track.endRepeat()],
  0x9e: [0, (track) => track.leaveLastRepeat()],
  0xa0: withByte((track, octave) => track.shiftOctave(octave - track.octave)),
  0xa1: withSigned((track, steps) => track.shiftOctave(steps)),
  0xa4: tempo,
  0xa5: tempo,
  0xa8: [2, (track, data, at) => track.select(bigWord(data, at), track.program)],
  0xa9: withByte((track, high) => track.select((track.bank & 0xff) | (high << 8), track.program)),
  0xaa: withByte((track, low) => track.select((track.bank & 0xff00) | low, track.program)),
  0xab: ignored(1),
  0xac: withByte((track, program) => track.select(track.bank, program)),
  0xaf: [3, (track, data, at) => track.add(Op.FadeSong, 0, level(data.u8(at + 2)), data.u16(at))],
  0xb0: [0, (track) => track.shaper.clear(false)],
  0xb1: envelope(EnvelopeField.Start),
  0xb2: envelope(EnvelopeField.Attack),
  0xb3: envelope(EnvelopeField.Hold),
  0xb4: [2, setDecay],
  0xb5: envelope(EnvelopeField.Fade),
  0xb6: envelope(EnvelopeField.Release),
  0xbc: withByte((track, gate) => track.setGate(gate)),
  0xbe: withSigned((track, depth) => track.add(Op.Control, Controller.Wheel, Math.max(0, depth))),
  0xbf: withByte((track, value) => track.add(Op.Control, Controller.Sustain, level(value))),
  0xc0: [0, tie],
  0xc3: ignored(1),
  0xcb: ignored(2),
  0xd0: withSigned((track, semitones) => track.add(Op.Set, Setting.Tuning, semitones * SEMITONE)),
  0xd1: add(Setting.Tuning, SEMITONE),
  0xd2: add(Setting.Tuning, SEMITONE / 64),
  0xd3: [2, (track, data, at) => track.add(Op.Add, Setting.Tuning, data.s16(at))],
  0xd4: [3, (track, data, at) => track.add(Op.Glide, 0, data.s8(at + 2) * SEMITONE, data.u16(at))],
  0xd5: [2, setRandomKeys],
  0xd6: [2, (track, data, at) => track.add(Op.Shape, Shape.Detune, data.u16(at))],
  0xd7: [2, (track, data, at) => track.add(Op.Set, Setting.Wheel, (bigWord(data, at) << 16) >> 16)],
  0xd8: ignored(2),
  0xdb: withByte((track, semitones) => track.add(Op.NextRange, semitones * 100)),
  ...lfoCommands(0xdc, 0),
  0xe0: set(Setting.Volume),
  0xe1: add(Setting.Volume),
  0xe2: fade(Setting.Volume),
  0xe3: set(Setting.Expression),
  ...lfoCommands(0xe4, 1),
  0xe8: set(Setting.Pan),
  0xe9: add(Setting.Pan),
  0xea: fade(Setting.Pan),
  ...lfoCommands(0xec, 2),
  0xf0: [5, ({ shaper }, data, at) => shaper.setUp(shaper.selected, data, at)],
  0xf1: [4, ({ shaper }, data, at) => shaper.ease(shaper.selected, data, at)],
  0xf2: [2, ({ shaper }, data, at) => shaper.field(data.u8(at), data.u8(at + 1))],
  0xf3: [3, routeLfo],
  0xf6: ignored(1),
  0xf8: ignored(2),
};
// biome-ignore-end lint/complexity/useSimpleNumberKeys: end of the table
