import { bytes } from '../../support/corpus.ts';

const text = (words) => [...words].map((letter) => letter.charCodeAt(0));
const u16 = (value) => [value & 0xff, (value >> 8) & 0xff];
const u32 = (value) => [...u16(value), ...u16(value >> 16)];

/** `size` zeros, with runs of bytes put at their offsets. */
function record(size, ...fields) {
  const data = new Array(size).fill(0);
  for (const [offset, values] of fields) data.splice(offset, values.length, ...values);
  return data;
}

function chunk(tag, body, alignment, padding = 0) {
  const spare = (alignment - (body.length % alignment)) % alignment;
  return [
    ...record(16, [0, text(tag)], [8, [alignment]], [12, u32(body.length)]),
    ...body,
    ...new Array(spare).fill(padding),
  ];
}

/** A song from each track's events in hex. Track n is on channel n, unless it is given as `[channel, events]`. */
export function smdlBytes(tracks, { id = 7, version = 0x415 } = {}) {
  const fields = [
    [0, text('smdl')],
    [0x0c, u16(version)],
    [0x0e, u16(id)],
    [0x20, text('TUNE')],
    [0x40, text('song')],
    [0x52, u16(48)],
  ];
  const chunks = tracks.flatMap((track, number) => {
    const [channel, events] = Array.isArray(track) ? track : [number, track];
    return chunk('trk ', [number, channel, 0, 0, ...bytes(events)], 4, 0x98);
  });
  return Uint8Array.from([...record(version === 0x415 ? 0x80 : 0x60, ...fields), ...chunks, ...chunk('eoc ', [], 4)]);
}

function table(entries, slots) {
  const pointers = new Array(slots).fill(0);
  const bodies = [];
  for (const [slot, body] of entries) {
    pointers[slot] = 2 * slots + bodies.length;
    bodies.push(...body);
  }
  return [...pointers.flatMap(u16), ...bodies];
}

/** Start, attack, decay, sustain, hold, fade and release. */
const ORGAN = [0, 0, 0, 127, 0, 127, 10];

function split({
  sample = 0,
  keys = [0, 127],
  velocities = [0, 127],
  range = 2,
  tuning = 0,
  transposition = 0,
  ...rest
}) {
  const { volume = 127, pan = 64, group = 0, envelope = ORGAN } = rest;
  const sound = [...u16(sample), ...u16(tuning), 60, transposition & 0xff, volume, pan, group];
  return record(48, [2, [range]], [4, keys], [8, velocities], [0x12, sound], [0x21, [1]], [0x28, envelope]);
}

/** Samples are `{ format, data, intro, loops, duty }`; programs, by number, `{ splits, volume, lfo }`. */
export function swdlBytes({ id = 7, kind = 0, samples = [], programs = {}, groups = [] }) {
  const pool = [];
  const sampleEntries = samples.map(({ format, data = [], intro = 0, loops = true, duty = 0 }, slot) => {
    const place = [...u32(22050), ...u32(pool.length), ...u32(intro), ...u32(data.length / 4 - intro)];
    pool.push(...data);
    return [
      slot,
      record(
        64,
        [6, [60, 0, 127, 64]],
        [0x13, [format, 0, Number(loops)]],
        [0x19, [duty]],
        [0x20, place],
        [0x38, ORGAN],
      ),
    ];
  });
  const programEntries = Object.entries(programs).map(([number, { splits, volume = 127, lfo = [] }]) => [
    number,
    [...record(0x60, [2, [splits.length, 0, volume]], [0x10, lfo]), ...splits.flatMap(split)],
  ]);
  const counts = [...u16(samples.length), ...u16(128), groups.length, kind];
  return Uint8Array.from([
    ...record(0x50, [0, text('swdl')], [0x0c, u16(0x415)], [0x0e, u16(id)], [0x46, counts]),
    ...chunk('wavi', table(sampleEntries, samples.length), 16),
    ...(kind === 1 ? [] : chunk('prgi', table(programEntries, 128), 16)),
    ...chunk(
      'kgrp',
      groups.flatMap(([group, limit]) => [...u16(group), limit, 8, 0, 15, 0, 0]),
      16,
    ),
    ...(kind === 2 ? [] : chunk('pcmd', pool, 16)),
    ...chunk('eod ', [], 16),
  ]);
}

/** One cycle in 32 samples of 16 bits, at half of full scale. */
export const SINE = {
  format: 1,
  data: Array.from({ length: 32 }, (_, at) => u16(Math.round(16384 * Math.sin((at * Math.PI) / 16)))).flat(),
};
